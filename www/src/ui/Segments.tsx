import { useId } from "preact/hooks";

interface Props<T> {
  legend: string;
  options: readonly T[];
  value: T;
  onChange(value: T): void;
}

/** A choice among a few options. Radio buttons give it the arrow keys. */
export function Segments<T extends { label: string }>({ legend, options, value, onChange }: Props<T>) {
  const name = useId();
  return (
    <fieldset class="segments">
      <legend class="visually-hidden">{legend}</legend>
      {options.map((option) => (
        <label key={option.label}>
          <input
            type="radio"
            class="covering"
            name={name}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {option.label}
        </label>
      ))}
    </fieldset>
  );
}
