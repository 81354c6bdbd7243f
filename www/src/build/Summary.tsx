import { FindingNote } from "../form/FindingNote";
import { goTo, type Place, useForm } from "../form/form";

function Steps({ title, severity }: { title: string; severity: "error" | "warning" }) {
  const { findings, places } = useForm();
  const steps = new Set<Place>(
    findings.filter((finding) => finding.severity === severity).flatMap(({ path }) => places.get(path ?? "") ?? []),
  );
  if (steps.size === 0) return null;

  const verb = severity === "error" ? "Correct" : "Check";
  return (
    <>
      <p class="hint">{title}</p>
      <ul class="steps">
        {[...steps].map(({ id, label, waiting }) => (
          <li key={id}>
            <button type="button" class={waiting ? "step" : `step ${severity}`} onClick={() => goTo(id)}>
              {waiting ? "Fill in" : verb} “{label}”
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

/** The way to each field that needs attention, folded away or not, and the findings that no field shows. */
export function Summary() {
  const { findings, places } = useForm();
  const unshown = findings.filter(({ path, severity }) => {
    const place = places.get(path ?? "");
    return !place || (place.waiting && severity === "notice");
  });

  return (
    <>
      <Steps title="Before you can copy it:" severity="error" />
      <Steps title="Worth a look:" severity="warning" />
      <div class="findings" aria-live="polite">
        {unshown.map((finding) => (
          <FindingNote key={finding.code + finding.path + finding.message} finding={finding} />
        ))}
      </div>
    </>
  );
}
