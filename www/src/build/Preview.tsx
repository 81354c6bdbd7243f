import { type Button, mount, validate } from "buttonsmith";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { withValueAt } from "../form/path";
import { withStandInPayee } from "./standIn";

export function Preview({ button }: { button: Button }) {
  const stage = useRef<HTMLDivElement>(null);
  const [pressed, setPressed] = useState<Button>();
  // An image would be a request to another site, so the plain button stands in for it.
  const shown = useMemo(() => withValueAt(withStandInPayee(button), "appearance.image", undefined), [button]);
  const valid = useMemo(() => validate(shown).valid, [shown]);

  useLayoutEffect(() => {
    if (!valid || !stage.current) return;
    const form = mount(stage.current, shown);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      setPressed(shown);
    });
    return () => form.remove();
  }, [shown, valid]);

  const { item_name } = button.variables;
  return (
    <section class="panel stack">
      <h2>Preview {button.environment === "sandbox" && <span class="badge retiring">Sandbox: no real money</span>}</h2>
      <div class="stage">
        {valid && item_name && <p class="stage-title">{item_name}</p>}
        <div ref={stage} />
        {!valid && <p class="hint">Your button appears here once the steps below are done.</p>}
      </div>
      {button.appearance?.image && (
        <p class="hint">Your site will show the image instead. This page loads nothing from other sites.</p>
      )}
      <p class="hint" role="status">
        {pressed === shown && "This is only a preview. On your site, the button opens PayPal."}
      </p>
    </section>
  );
}
