import type { Button } from "buttonsmith/tools";
import { writeLink } from "../storage/link";
import { CopyBox } from "../ui/CopyBox";

export function Share({ button }: { button: Button }) {
  return (
    <details class="panel more">
      <summary>Share this design</summary>
      <div class="stack">
        <p class="hint">This link opens a copy of the design, with your PayPal email in it. It is not for buyers.</p>
        <CopyBox label="Link to this design" action="Copy design link" text={writeLink(button)} />
      </div>
    </details>
  );
}
