import type { Button } from "buttonsmith/tools";

/** The button with a made-up payee, so that it can be shown while the real one is typed. Never for copying. */
export function withStandInPayee(button: Button): Button {
  if (button.variables.business === undefined) return button;
  return { ...button, variables: { ...button.variables, business: "preview@example.com" } };
}
