import { validate } from "buttonsmith";
import { useMemo } from "preact/hooks";
import { FormContext, useNewForm } from "../form/form";
import { Editor } from "./Editor";
import { LAYOUTS } from "./layouts";
import { NoForm, Output } from "./Output";
import { Preview } from "./Preview";
import { Summary } from "./Summary";
import { TypePicker } from "./TypePicker";
import { useDrafts } from "./useDrafts";

export function BuildScreen() {
  const { type, button, update, setType } = useDrafts("buy-now");
  const { valid, findings } = useMemo(() => validate(button), [button]);
  const form = useNewForm(button, update, findings);
  const layout = LAYOUTS[type];

  return (
    <FormContext.Provider value={form}>
      <div class="build">
        <div class="editor">
          <h1>Make a PayPal button</h1>
          <p class="lead">It is checked as you type. Nothing you enter leaves this page.</p>
          <TypePicker value={type} onChange={setType} />
          {layout && <Editor key={type} type={type} layout={layout} />}
        </div>
        <div class="result">
          {layout ? (
            <>
              <Preview button={button} />
              <section class="panel stack">
                <h2>Use your button</h2>
                <Summary />
                {valid && <Output button={button} />}
              </section>
            </>
          ) : (
            <NoForm button={button} />
          )}
        </div>
      </div>
    </FormContext.Provider>
  );
}
