import { buttonTypes } from "buttonsmith/reference";
import type { Button } from "buttonsmith/tools";
import { printable } from "../ui/text";

/** "Buy Now: Stoneware mug" */
export function titleOf({ type, variables }: Button): string {
  const kind = buttonTypes.find(({ name }) => name === type)?.label ?? "Button";
  const name = variables.item_name || variables.hosted_button_id;
  return name ? `${kind}: ${name}` : kind;
}

const PAYEE_VARIABLES = ["business", "alias"];

/** Every account that the button names, a menu's included. */
export function payeesOf({ variables, menus = [] }: Button): string[] {
  const offered = menus
    .filter(({ variable }) => PAYEE_VARIABLES.includes(variable ?? ""))
    .flatMap(({ choices }) => choices.map((choice) => (typeof choice === "object" ? choice.value : choice)));
  const named = [...PAYEE_VARIABLES.map((name) => variables[name]), ...offered].filter(Boolean);
  return [...new Set(named.map((payee) => printable(String(payee))))];
}
