import { useState } from "preact/hooks";
import { CopyBox } from "../../ui/CopyBox";
import { Segments } from "../../ui/Segments";
import { OutsideLink } from "../parts/pieces";

export interface Shareable {
  html?: string;
  link: string | null;
}

const HTML = { label: "HTML" };
const LINK = { label: "Link" };

/** PayPal gives no link for a button with menus. This one sends what its form would, with the first choices. */
function trialLink(html: string): string | null {
  // A parsed document is inert: it runs no script and loads no image.
  const form = new DOMParser().parseFromString(html, "text/html").querySelector("form");
  const action = form?.getAttribute("action");
  if (!form || !action || !URL.canParse(action)) return null;
  const url = new URL(action);
  for (const [name, value] of new FormData(form)) url.searchParams.append(name, String(value));
  return url.href;
}

export function Share({ html, link }: Shareable) {
  const [format, setFormat] = useState(HTML);
  return (
    <>
      {html && link && <Segments legend="Saved format" options={[HTML, LINK]} value={format} onChange={setFormat} />}
      {html && (format === HTML || !link) ? (
        <CopyBox label="The saved button’s HTML" action="Copy saved HTML" text={html} />
      ) : (
        link && (
          <div class="stack short-code">
            <CopyBox label="The saved link" action="Copy saved link" text={link} />
          </div>
        )
      )}
      <div class="buttons">
        <OutsideLink href={link ?? trialLink(html ?? "")}>Try it as a buyer</OutsideLink>
      </div>
    </>
  );
}
