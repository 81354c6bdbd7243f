import type { ButtonType } from "./generated/names.js";

export interface ButtonTypeReference {
  name: ButtonType;
  label: string;
  /** The `cmd` that the type implies. */
  cmd: string;
  status: "archived" | "retiring" | "retired";
  help: string;
}

export interface VariableReference {
  /** In a numbered name, `N` and `M` stand for the numbers: `option_amountN`. */
  name: string;
  numbered: boolean;
  /** A heading, for display. Its wording may change. */
  group: string;
  /** Such as "price" or "text". Later releases may add kinds. */
  kind: string;
  /** In characters. */
  maxLength?: number;
  /** Every allowed value, where they can be listed. */
  values?: readonly string[];
  /** The button types that use it. */
  types: readonly ButtonType[];
  help: string;
}

export interface CurrencyReference {
  code: string;
  decimals: number;
}
