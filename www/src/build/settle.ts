import { type Button, type Finding, validate } from "buttonsmith/tools";
import { valueAt, withValueAt } from "../form/path";

/** Their suggestion is the same amount spelt PayPal's way. Any other is a guess, and stays the user's to take. */
const EXACT = ["amount-has-symbol", "amount-has-separator"];

/** The button that is meant by what was typed, with its findings. What was typed is left as it is. */
export function settle(typed: Button): { button: Button; valid: boolean; findings: Finding[] } {
  const first = validate(typed);
  const readings: Finding[] = [];
  let button = typed;
  for (const { code, path, suggestion } of first.findings) {
    if (!EXACT.includes(code) || !path || suggestion === undefined) continue;
    if (typeof valueAt(typed, path) !== "string") continue;
    button = withValueAt(button, path, suggestion);
    readings.push({ code: "amount-read", severity: "notice", path, message: `Read as ${suggestion}.` });
  }
  const { valid, findings } = button === typed ? first : validate(button);
  return { button, valid, findings: [...readings, ...findings] };
}
