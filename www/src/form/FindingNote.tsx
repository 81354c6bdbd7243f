import type { Finding } from "buttonsmith/tools";
import type { ComponentChildren } from "preact";

const SEVERITY_WORDS = { error: "Error", warning: "Warning", notice: "Note" };

export function FindingNote({ finding, children }: { finding: Finding; children?: ComponentChildren }) {
  return (
    <p class={`finding ${finding.severity}`}>
      <span class="visually-hidden">{SEVERITY_WORDS[finding.severity]}: </span>
      {finding.message} {children}
    </p>
  );
}

interface Props {
  id?: string;
  findings: Finding[];
  /** Gives what takes a finding's suggestion, where it can be taken. */
  taker?: (finding: Finding) => (() => void) | undefined;
}

export function FindingNotes({ id, findings, taker }: Props) {
  return (
    <div id={id} class="findings" aria-live="polite">
      {findings.map((finding, index) => {
        const take = taker?.(finding);
        return (
          <FindingNote key={index} finding={finding}>
            {take && (
              <button type="button" class="suggestion" onClick={take}>
                Use {finding.suggestion}
              </button>
            )}
          </FindingNote>
        );
      })}
    </div>
  );
}
