import type { Place } from "./form";

/** Moves to a control, opening any folded section around it. */
function goTo(id: string): void {
  const control = document.getElementById(id);
  for (let fold = control?.closest("details"); fold; fold = fold.parentElement?.closest("details")) {
    fold.open = true;
  }
  control?.focus({ preventScroll: true });
  control?.scrollIntoView({ block: "center" });
}

/** The way to a field that needs attention. It goes in a list of class `steps`. */
export function Step({ place: { id, label, waiting }, severity }: { place: Place; severity: "error" | "warning" }) {
  const verb = severity === "error" ? "Correct" : "Check";
  return (
    <li>
      <button type="button" class={waiting ? "step" : `step ${severity}`} onClick={() => goTo(id)}>
        {waiting ? "Fill in" : verb} “{label}”
      </button>
    </li>
  );
}
