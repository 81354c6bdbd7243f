import type { Button } from "buttonsmith";

/** The button with a made-up payee if it has none yet. For showing only, never for copying. */
export function withStandInPayee(button: Button): Button {
  if (button.variables.business !== "") return button;
  return { ...button, variables: { ...button.variables, business: "preview@example.com" } };
}
