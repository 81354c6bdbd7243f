import { type Place, useForm } from "../../form/form";
import { Step } from "../../form/Step";
import { isError } from "../../ui/findings";

function inPageOrder(one: Place, other: Place): number {
  const [first, second] = [one, other].map(({ id }) => document.getElementById(id));
  return first && second && first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** What stands between a form and saving it: the way to each field, and the errors that have no field. */
export function Steps() {
  const { findings, places } = useForm();
  const errors = findings.filter(isError);
  if (errors.length === 0) return null;
  const fields = new Set(errors.flatMap(({ path }) => places.get(path ?? "") ?? []));
  return (
    <div class="stack" role="alert">
      <p class="hint">Before it can be saved:</p>
      <ul class="steps">
        {[...fields].sort(inPageOrder).map((place) => (
          <Step key={place.id} place={place} severity="error" />
        ))}
        {errors
          .filter(({ path }) => !places.has(path ?? ""))
          .map(({ path, message }) => (
            <li key={path + message} class="finding error">
              {message}
            </li>
          ))}
      </ul>
    </div>
  );
}
