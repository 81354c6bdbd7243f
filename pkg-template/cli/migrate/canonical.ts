import { convert } from "../../tools.js";
import type { Button } from "../../types.js";

type Node = Record<string, unknown>;

const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null;

/** JSON with its keys in order. */
export function stableJson(value: unknown): string {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);
  return JSON.stringify(value, (_, item: unknown) =>
    isNode(item) && !Array.isArray(item) ? Object.fromEntries(Object.entries(item).sort(byKey)) : item,
  );
}

/** Equal for buttons that share a successor. */
export function identityOf(button: Button): string {
  const { target, requests } = convert(button);
  return stableJson([target, requests]);
}

/** Other ways to write a value, the plainest first. Undefined leaves it out. */
function plainer(key: string, value: unknown): unknown[] {
  if (key === "type") return value === "add-to-cart" ? ["buy-now"] : [];
  if (isNode(value)) return [undefined];
  const text = String(value).trim();
  const decimal = /^0*(\d*)(?:\.(\d*?)0*)?$/.exec(text);
  if (!decimal) return [undefined, text.toUpperCase(), text];
  return [undefined, (decimal[1] || "0") + (decimal[2] ? `.${decimal[2]}` : "")];
}

/**
 * The plainest button that converts to the same requests. The proxy replays a key only for the same body, so
 * this is what lets a later run find the link from another spelling. `convert` alone decides what matters.
 */
export function canonical(original: Button): Button {
  const identity = identityOf(original);
  const button: Button = JSON.parse(stableJson(original));
  const simplify = (node: Node) => {
    for (const [key, value] of Object.entries(node)) {
      const holds = (candidate: unknown) => {
        if (candidate === undefined) delete node[key];
        else node[key] = candidate;
        return candidate === value || identityOf(button) === identity;
      };
      if (Array.isArray(node) || !plainer(key, value).some(holds)) node[key] = value;
      if (isNode(node[key])) simplify(node[key]);
    }
  };
  // One change can make room for another, as when the type can change once `cmd` is gone.
  for (let before = ""; before !== stableJson(button); ) {
    before = stableJson(button);
    simplify(button as unknown as Node);
  }
  return JSON.parse(stableJson(button));
}
