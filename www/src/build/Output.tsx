import { type Button, ButtonError, type Finding, toHtml, toLink } from "buttonsmith";
import { useState } from "preact/hooks";
import { FindingNotes } from "../form/FindingNote";
import { CopyBox } from "../ui/CopyBox";
import { Segments } from "../ui/Segments";
import { withStandInPayee } from "./standIn";

interface Format {
  label: string;
  action: string;
  hint: string;
  write(button: Button): string;
}

const HTML: Format = {
  label: "HTML",
  action: "Copy HTML",
  hint: "Paste this into your site, where the button should be.",
  write: toHtml,
};
const LINK: Format = {
  label: "Link",
  action: "Copy link",
  hint: "Paste this into an email or a message.",
  write: toLink,
};

/** The text, or the reasons why this button has no such form. */
function attempt(format: Format, button: Button): string | Finding[] {
  try {
    return format.write(button);
  } catch (error) {
    if (!(error instanceof ButtonError)) throw error;
    return error.findings.filter(({ severity }) => severity === "error");
  }
}

export function Output({ button }: { button: Button }) {
  const [format, setFormat] = useState(HTML);
  const result = attempt(format, button);
  return (
    <>
      <Segments legend="Format" options={[HTML, LINK]} value={format} onChange={(next) => setFormat(next)} />
      {typeof result === "string" ? (
        <>
          <p class="hint">{format.hint}</p>
          <CopyBox label={`Your button's ${format.label}`} action={format.action} text={result} />
        </>
      ) : (
        <FindingNotes findings={result} />
      )}
    </>
  );
}

/** The core's own account of why a type cannot be made here. */
export function NoForm({ button }: { button: Button }) {
  const result = attempt(HTML, withStandInPayee(button));
  return (
    <section class="panel stack">
      <h2>This type has no form to copy</h2>
      {typeof result !== "string" && result.map(({ message }) => <p key={message}>{message}</p>)}
    </section>
  );
}
