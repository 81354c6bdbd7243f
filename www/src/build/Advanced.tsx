import type { ButtonType } from "buttonsmith";
import { variables } from "buttonsmith/reference";
import { Field } from "../form/Field";
import { useForm } from "../form/form";
import { Checkbox } from "../ui/Checkbox";
import { Fold, Row } from "../ui/layout";

type Variable = (typeof variables)[number];

function VariableField({ name, help, values }: Variable) {
  const options = values && [{ value: "", label: "Not set" }, ...values.map((value) => ({ value, label: value }))];
  return (
    <Row>
      <Field path={`variables.${name}`} label={name} hint={help} options={options} />
    </Row>
  );
}

/** Every un-numbered variable of the type that has no field elsewhere. The type itself sets `cmd`. */
export function Advanced({ type, except }: { type: ButtonType; except: string[] }) {
  const form = useForm();
  const rest = variables.filter(
    ({ name, numbered, types }) => !numbered && types.includes(type) && name !== "cmd" && !except.includes(name),
  );
  const groups = [...new Set(rest.map(({ group }) => group))];

  return (
    <Fold title="Advanced" summary="Testing, and PayPal's other settings under their own names">
      <Checkbox
        label="Send payments to PayPal's sandbox, where no real money moves"
        checked={form.get("environment") === "sandbox"}
        onChange={(on) => form.set("environment", on ? "sandbox" : undefined)}
      />
      {groups.map((group) => (
        <details key={group} class="more variables">
          <summary>{group}</summary>
          <div class="stack">
            {rest
              .filter((variable) => variable.group === group)
              .map((variable) => (
                <VariableField key={variable.name} {...variable} />
              ))}
          </div>
        </details>
      ))}
    </Fold>
  );
}
