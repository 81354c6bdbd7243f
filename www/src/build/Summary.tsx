import { FindingNote } from "../form/FindingNote";
import { goTo, useForm } from "../form/form";

/** The fields that stand between the user and a finished button, and the findings that no field shows. */
export function Summary() {
  const { findings, places } = useForm();
  const located = findings.map((finding) => ({ finding, place: places.get(finding.path ?? "") }));
  const steps = new Set(
    located.flatMap(({ finding, place }) => (place && finding.severity === "error" ? [place] : [])),
  );
  const unshown = located.filter(({ finding, place }) => !place || (place.waiting && finding.severity !== "error"));

  return (
    <>
      {steps.size > 0 && (
        <>
          <p class="hint">Before you can copy it:</p>
          <ul class="steps">
            {[...steps].map(({ id, label, waiting }) => (
              <li key={id}>
                <button type="button" class={waiting ? "step" : "step error"} onClick={() => goTo(id)}>
                  {waiting ? "Fill in" : "Correct"} “{label}”
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
      <div class="findings" aria-live="polite">
        {unshown.map(({ finding }) => (
          <FindingNote key={finding.code + finding.path + finding.message} finding={finding} />
        ))}
      </div>
    </>
  );
}
