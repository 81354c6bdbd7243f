import type { Button } from "buttonsmith/tools";
import { Field } from "../form/Field";
import { type Form, FormContext } from "../form/form";
import { leavesOf } from "../form/path";
import { Checkbox } from "../ui/Checkbox";
import { Row, Section } from "../ui/layout";
import { RemoveButton } from "../ui/RemoveButton";
import type { Layout } from "./layouts";

const WORDS = new Map(
  Object.entries({
    menus: "Menu",
    choices: "choice",
    items: "Item",
    installments: "stage",
    textBoxes: "Text box",
    editable: "Filled in by the buyer",
    labels: "label for",
    selected: "chosen at first",
    endpoint: "PayPal's page (webscr or donate)",
  }),
);

/** `items[0].variables.shipping` reads "Item 1, shipping". */
function labelOf(keys: (string | number)[]): string {
  if (keys[0] === "variables") return String(keys[1]) || "(no name)";
  const words = keys
    .filter((key) => key !== "variables")
    .map((key) => (typeof key === "number" ? ` ${key + 1}` : `, ${WORDS.get(key) ?? key}`));
  return words.join("").slice(2);
}

/** Whether a checkbox or a picker shows it. Those claim no path. */
function isPicked(layout: Layout | null, path: string, value: unknown): boolean {
  if (path === "type") return true;
  if (!layout) return false;
  if (path === "environment") return value === "live" || value === "sandbox";
  if (path === "variables.src") return layout.terms === "subscription" && ["0", "1"].includes(String(value));
  if (path.startsWith("editable[")) return Object.hasOwn(layout.editable ?? {}, String(value));
  return path === "appearance.image";
}

interface Props {
  button: Button;
  layout: Layout | null;
  /** The form of the other editors. Whatever they have not claimed is shown here. */
  claimed: Form["places"];
  form: Form;
}

/** Whatever a found or shared button holds that no other editor shows. */
export function Extras({ button, layout, claimed, form }: Props) {
  // An empty value sends nothing. It is shown only while it is being retyped, or has a finding.
  const matters = (path: string) => form.places.has(path) || form.findings.some((finding) => finding.path === path);
  const leaves = leavesOf(button).filter(
    ({ path, value }) => !claimed.has(path) && !isPicked(layout, path, value) && (value !== "" || matters(path)),
  );
  if (leaves.length === 0) return null;

  return (
    <FormContext.Provider value={form}>
      <Section title="Also in this button">
        <p class="hint">These settings are part of the button too, and stay in it unless you remove them.</p>
        {leaves.map(({ path, keys, value }) => {
          const label = labelOf(keys);
          if (typeof value === "boolean") {
            return <Checkbox key={path} label={label} checked={value} onChange={(on) => form.set(path, on)} />;
          }
          return (
            <div key={path} class="entry">
              <Row>
                <Field path={path} label={label} multiline={String(value).includes("\n")} />
              </Row>
              <RemoveButton what={label} onClick={() => form.set(path, undefined)} />
            </div>
          );
        })}
      </Section>
    </FormContext.Provider>
  );
}
