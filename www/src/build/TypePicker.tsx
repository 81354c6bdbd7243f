import { buttonTypes } from "buttonsmith/reference";
import type { ButtonType } from "buttonsmith/tools";
import { useId } from "preact/hooks";
import { FindingNotes } from "../form/FindingNote";
import { useFindings } from "../form/form";
import { Section } from "../ui/layout";

type TypeInfo = (typeof buttonTypes)[number];

const PURPOSES: Partial<Record<ButtonType, string>> = {
  "buy-now": "Sell one thing.",
  "add-to-cart": "Sell several things.",
  subscribe: "Charge regularly.",
  donate: "Collect gifts.",
};

const BADGES: Partial<Record<TypeInfo["status"], string>> = { retiring: "Retiring", retired: "Retired" };

const common = buttonTypes.filter(({ name }) => name in PURPOSES);
const others = buttonTypes
  .filter(({ name }) => !(name in PURPOSES))
  .sort((a, b) => Number(a.status === "retired") - Number(b.status === "retired"));

interface Props {
  value: ButtonType | undefined;
  onChange(type: ButtonType): void;
}

export function TypePicker({ value, onChange }: Props) {
  const id = useId();
  const findings = useFindings("type", { id, label: "Type of button", waiting: false });
  const retiring = buttonTypes.some(({ name, status }) => name === value && status === "retiring");
  const chosenOther = others.find(({ name }) => name === value);

  const tile = ({ name, label, status, help }: TypeInfo) => (
    <label key={name} class="tile">
      <input
        type="radio"
        class="covering"
        id={name === value ? id : undefined}
        name={name in PURPOSES ? "common-type" : "other-type"}
        value={name}
        checked={name === value}
        onChange={() => onChange(name)}
      />
      <span class="tile-name">
        {label} {BADGES[status] && <span class={`badge ${status}`}>{BADGES[status]}</span>}
      </span>
      <span class="hint">{PURPOSES[name] ?? help}</span>
    </label>
  );

  return (
    <Section title="Type of button">
      <fieldset class="tiles" aria-label="Common types">
        {common.map(tile)}
      </fieldset>
      <details class="more">
        <summary>More types{chosenOther && `: ${chosenOther.label}`}</summary>
        <fieldset class="tiles" aria-label="More types">
          {others.map(tile)}
        </fieldset>
      </details>
      {retiring && (
        <p class="hint">PayPal is retiring this type, and may switch it off at any time after 1 January 2027.</p>
      )}
      <FindingNotes findings={findings} />
    </Section>
  );
}
