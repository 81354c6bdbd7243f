import { useId, useMemo } from "preact/hooks";
import { createStore, useStore } from "../app/store";
import { Checkbox } from "../ui/Checkbox";
import { FileDrop, type ReadFile } from "../ui/FileDrop";
import { isError } from "../ui/findings";
import { Pager } from "../ui/Pager";
import { count } from "../ui/text";
import { FoundCard } from "./FoundCard";
import { type Found, scan } from "./scan";

const PAGE_SIZE = 20;

const EXAMPLE = `<form action="https://www.paypal.com/cgi-bin/webscr" method="post">
  <input type="hidden" name="cmd" value="_xclick">
  <input type="hidden" name="business" value="shop@example.com">
  <input type="hidden" name="item_name" value="Stoneware mug">
  <input type="hidden" name="amount" value="18,50">
  <input type="hidden" name="curency_code" value="EUR">
  <input type="submit" value="Buy now">
</form>
`;

const input = createStore({ text: "", files: [] as ReadFile[], template: false, start: 0 });
const paste = (text: string) => input.set({ text, files: [], start: 0 });

function tally(found: Found[]): string {
  const broken = found.filter(({ findings }) => findings.some(isError)).length;
  return `${count(found.length, "button")} found, ${broken === 0 ? "with no errors" : `${broken} with errors`}.`;
}

export function CheckScreen() {
  const id = useId();
  const { text, files, template, start } = useStore(input);
  const { found, refusals } = useMemo(() => {
    const dropped = files.map(({ name, bytes }) => ({ name, content: bytes }));
    return scan(dropped.length > 0 ? dropped : [{ content: text }], template);
  }, [text, files, template]);
  const isEmpty = files.length === 0 && text.trim() === "";

  return (
    <div class="check">
      <div class="stack">
        <div>
          <h1>Check your buttons</h1>
          <p class="lead">Find mistakes in the buttons you have. Nothing is uploaded.</p>
        </div>
        <div class="field">
          <label for={id}>Paste HTML or a PayPal link</label>
          <textarea
            id={id}
            rows={11}
            wrap="off"
            spellcheck={false}
            value={text}
            onInput={(event) => paste(event.currentTarget.value)}
          />
        </div>
        <FileDrop
          label="Or choose files"
          hint={
            files.length > 0 ? `Showing ${files.map(({ name }) => name).join(", ")}` : "You can also drop them here."
          }
          multiple
          onFiles={(chosen) => input.set({ files: chosen, start: 0 })}
        />
        <Checkbox
          label="This is a template (PHP, JSX, Liquid and the like), so skip the values that it computes"
          checked={template}
          onChange={(on) => input.set({ template: on, start: 0 })}
        />
      </div>
      <div class="stack found">
        <p role="status" class="tally">
          {!isEmpty && (found.length > 0 ? tally(found) : refusals.length === 0 && "No PayPal button found.")}
        </p>
        {refusals.map((message) => (
          <p key={message} class="finding error" role="alert">
            {message}
          </p>
        ))}
        {found.length === 0 && (
          <div class="blank">
            <p>
              To check a page of your site, open it, choose “View page source” and paste all of that here. The page's
              address is not enough.
            </p>
            {isEmpty && (
              <button type="button" class="quiet" onClick={() => paste(EXAMPLE)}>
                Try an example
              </button>
            )}
          </div>
        )}
        <Pager start={start} size={PAGE_SIZE} total={found.length} onChange={(next) => input.set({ start: next })} />
        {found.slice(start, start + PAGE_SIZE).map((one, index) => (
          <FoundCard key={start + index} found={one} />
        ))}
      </div>
    </div>
  );
}
