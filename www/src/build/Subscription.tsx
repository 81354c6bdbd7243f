import { Field } from "../form/Field";
import { useForm } from "../form/form";
import { Checkbox } from "../ui/Checkbox";
import { Row, Section } from "../ui/layout";
import { PERIODS } from "./layouts";
import { usePricedMenu } from "./Options";

export const SUBSCRIPTION_VARIABLES = ["a1", "p1", "t1", "a2", "p2", "t2", "a3", "p3", "t3", "src", "srt"];

const TRIALS = {
  1: { name: "Trial", offer: "Start with a trial", start: { a: "0", p: "7", t: "D" } },
  2: { name: "Second trial", offer: "Follow it with a second trial", start: { a: "", p: "1", t: "M" } },
};

function useHasTrial(number: 1 | 2): boolean {
  const form = useForm();
  return Object.keys(TRIALS[number].start).some((letter) => form.get(`variables.${letter}${number}`) !== undefined);
}

function Trial({ number }: { number: 1 | 2 }) {
  const form = useForm();
  const { name, offer, start } = TRIALS[number];
  const offered = useHasTrial(number);

  function setOffered(on: boolean) {
    for (const [letter, value] of Object.entries(start))
      form.set(`variables.${letter}${number}`, on ? value : undefined);
  }

  return (
    <>
      <Checkbox label={offer} checked={offered} onChange={setOffered} />
      {offered && (
        <div class="indented">
          <Row>
            <Field path={`variables.a${number}`} of={name} label="Price" inputMode="decimal" />
            <Field path={`variables.p${number}`} of={name} label="Lasts" inputMode="numeric" />
            <Field path={`variables.t${number}`} of={name} label="Unit" options={PERIODS} />
          </Row>
        </div>
      )}
    </>
  );
}

export function Subscription() {
  const form = useForm();
  const pricedMenu = usePricedMenu();
  const hasTrial = [useHasTrial(1), useHasTrial(2)].includes(true);
  const renews = String(form.get("variables.src")) === "1";

  function setRenews(on: boolean) {
    form.set("variables.src", on ? "1" : "0");
    if (!on) form.set("variables.srt", undefined);
  }

  return (
    <Section title="Billing">
      {pricedMenu ? (
        <p class="hint">Each choice of the menu below has its own price and period.</p>
      ) : (
        <Row>
          <Field path="variables.a3" label="Price" inputMode="decimal" />
          <Field path="variables.p3" label="Every" inputMode="numeric" />
          <Field path="variables.t3" label="Unit" options={PERIODS} />
        </Row>
      )}
      <Checkbox label="Renew automatically" checked={renews} onChange={setRenews} />
      {renews && (
        <div class="indented">
          <Row>
            <Field path="variables.srt" label="Number of payments" placeholder="Until cancelled" inputMode="numeric" />
          </Row>
        </div>
      )}
      <Trial number={1} />
      {hasTrial && <Trial number={2} />}
    </Section>
  );
}
