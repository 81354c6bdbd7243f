import type { Finding } from "buttonsmith/tools";
import type { Form } from "./form";

const SUGGESTS_A_NAME = ["variable-misspelt", "key-unknown"];

/** What takes a finding's suggestion, if that can be done without losing anything else. */
export function suggestionTaker(form: Form, { code, path, suggestion }: Finding): (() => void) | undefined {
  if (path === undefined || suggestion === undefined) return undefined;
  const value = form.get(path);
  if (typeof value === "object") return undefined;
  if (!SUGGESTS_A_NAME.includes(code)) return () => form.set(path, suggestion);

  const renamed = /^(?:items\[\d+\]\.)?variables\./.exec(path)?.[0].concat(suggestion);
  if (!renamed || value === undefined || (form.get(renamed) ?? "") !== "") return undefined;
  return () => {
    form.set(renamed, value);
    form.set(path, undefined);
  };
}
