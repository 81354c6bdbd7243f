import { buttonTypes } from "buttonsmith/reference";
import type { Button } from "buttonsmith/tools";
import { printable } from "../ui/text";

/** "Buy Now: Stoneware mug" */
export function titleOf({ type, variables }: Button): string {
  const kind = buttonTypes.find(({ name }) => name === type)?.label ?? "Button";
  const name = variables.item_name || variables.hosted_button_id;
  return name ? `${kind}: ${name}` : kind;
}

/** Every value that the button may send under one of the names, a menu's included. */
function valuesOf({ variables, menus = [] }: Button, names: string[]): string[] {
  const offered = menus
    .filter(({ variable }) => names.includes(variable ?? ""))
    .flatMap(({ choices }) => choices.map((choice) => (typeof choice === "object" ? choice.value : choice)));
  return [...names.map((name) => variables[name]), ...offered].filter(Boolean).map(String);
}

export function payeesOf(button: Button): string[] {
  return [...new Set(valuesOf(button, ["business", "alias"]).map(printable))];
}

/** Whether only PayPal can tell who is paid. */
export function hidesPayee(button: Button): boolean {
  return valuesOf(button, ["hosted_button_id", "encrypted"]).length > 0;
}
