import { useRef, useState } from "preact/hooks";

interface Props {
  label: string;
  action: string;
  text: string;
}

export function CopyBox({ label, action, text }: Props) {
  const box = useRef<HTMLTextAreaElement>(null);
  const [last, setLast] = useState<{ text: string; outcome: string }>();

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setLast({ text, outcome: "Copied." });
    } catch {
      // Browsers withhold the clipboard from pages that are served over plain http.
      box.current?.focus();
      box.current?.select();
      setLast({ text, outcome: "The text is selected. Press Ctrl+C, or ⌘C, to copy it." });
    }
  }

  return (
    <>
      <textarea
        ref={box}
        class="code"
        aria-label={label}
        readOnly
        rows={7}
        wrap={text.includes("\n") ? "off" : "soft"}
        value={text}
      />
      <div class="actions">
        <button type="button" class="primary" onClick={copy}>
          {action}
        </button>
        <span role="status">{last?.text === text && last.outcome}</span>
      </div>
    </>
  );
}
