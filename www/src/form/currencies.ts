import { currencies } from "buttonsmith/reference";
import type { Option } from "./Field";

const names = new Intl.DisplayNames("en", { type: "currency" });

export const CURRENCIES: Option[] = currencies.map(({ code }) => ({
  value: code,
  label: `${code} – ${names.of(code)}`,
}));
