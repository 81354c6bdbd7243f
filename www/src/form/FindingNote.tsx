import type { Finding } from "buttonsmith";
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
  onSuggestion?: (value: string) => void;
}

export function FindingNotes({ id, findings, onSuggestion }: Props) {
  return (
    <div id={id} class="findings" aria-live="polite">
      {findings.map((finding) => {
        const { suggestion } = finding;
        return (
          <FindingNote key={finding.code + finding.message} finding={finding}>
            {onSuggestion && suggestion !== undefined && (
              <button type="button" class="suggestion" onClick={() => onSuggestion(suggestion)}>
                Use {suggestion}
              </button>
            )}
          </FindingNote>
        );
      })}
    </div>
  );
}
