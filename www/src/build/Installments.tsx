import type { Choice, Installment } from "buttonsmith/tools";
import { Field } from "../form/Field";
import { List } from "../form/List";
import { Row, Section } from "../ui/layout";
import { PERIODS } from "./layouts";

function newInstallment(): Installment {
  return { amount: "", count: "1", frequency: "1", period: "M" };
}

/** The plans are the choices of the button's one menu. */
export function Installments() {
  return (
    <Section title="Payment plans">
      <Row>
        <Field path="menus[0].name" label="Name of the menu of plans" />
      </Row>
      <List<Choice>
        path="menus[0].choices"
        noun="Plan"
        addLabel="Add a plan"
        cards
        create={() => ({ value: "", installments: [newInstallment()] })}
      >
        {(plan) => (
          <>
            <Row>
              <Field path={`${plan.path}.label`} of={plan.name} label="Name" />
              <Field path={`${plan.path}.value`} of={plan.name} label="Short code" />
            </Row>
            <List
              path={`${plan.path}.installments`}
              noun="Stage"
              of={plan.name}
              addLabel="Add further payments"
              create={newInstallment}
            >
              {({ path, name }) => (
                <Row>
                  <Field path={`${path}.count`} of={name} label="Payments" inputMode="numeric" />
                  <Field path={`${path}.amount`} of={name} label="Amount" inputMode="decimal" />
                  <Field path={`${path}.frequency`} of={name} label="Every" inputMode="numeric" />
                  <Field path={`${path}.period`} of={name} label="Unit" options={PERIODS} />
                </Row>
              )}
            </List>
          </>
        )}
      </List>
    </Section>
  );
}
