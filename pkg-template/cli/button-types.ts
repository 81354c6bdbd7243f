import { type ButtonTypeReference, buttonTypes } from "../reference.js";
import type { Button } from "../types.js";

/** The button's type or, where only `cmd` is given, each type that has this `cmd`. */
export function possibleTypes({ type, variables }: Button): ButtonTypeReference[] {
  return buttonTypes.filter(({ name, cmd }) => (type ? name === type : cmd === variables.cmd));
}

/** Whether the button's terms are out of sight, at PayPal or in a cipher. */
export function isOpaque(button: Button): boolean {
  return possibleTypes(button).some(({ name }) => name === "hosted" || name === "encrypted");
}
