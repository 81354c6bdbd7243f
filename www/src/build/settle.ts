import { type Button, type Choice, type Finding, validate } from "buttonsmith/tools";
import { exactAmount, isRespelling } from "../form/amounts";
import { valueAt, withValueAt } from "../form/path";

/** The amounts that are meant at `path`, each with the path of what was typed. */
function readingsAt(typed: Button, findings: Finding[], path: string): { path: string; amount?: string }[] {
  const value = valueAt(typed, path);
  if (typeof value === "string") return [{ path, amount: exactAmount(findings, path) }];
  if (!Array.isArray(value)) return [];
  // A finding on a menu that sets an amount does not say which choice it is about, so each is judged alone.
  return value.map((choice: string | Choice, index) => ({
    path: typeof choice === "object" ? `${path}[${index}].value` : `${path}[${index}]`,
    amount: exactAmount(validate(withValueAt(typed, path, [choice])).findings, path),
  }));
}

/** The button that is meant by what was typed, with its findings. What was typed is left as it is. */
export function settle(typed: Button): { button: Button; valid: boolean; findings: Finding[] } {
  const first = validate(typed);
  const misspelt = new Set(first.findings.filter(isRespelling).flatMap(({ path }) => path ?? []));
  const notes: Finding[] = [];
  let button = typed;
  for (const { path, amount } of [...misspelt].flatMap((path) => readingsAt(typed, first.findings, path))) {
    if (amount === undefined) continue;
    button = withValueAt(button, path, amount);
    notes.push({ code: "amount-read", severity: "notice", path, message: `Read as ${amount}.` });
  }
  const { valid, findings } = button === typed ? first : validate(button);
  return { button, valid, findings: [...notes, ...findings] };
}
