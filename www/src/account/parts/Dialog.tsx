import type { WriteOptions } from "buttonsmith/tools";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { ConnectionLabel } from "../connection/ConnectionLabel";
import { useWrite } from "../requests";
import { WriteFailure } from "./Failure";

interface Props {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. It covers the header, so it repeats the connection. */
export function Dialog({ title, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  // The event also comes after the dialog is taken away, when it would close the one that was opened next.
  const closed = () => dialog.current && onClose();
  return (
    <dialog ref={dialog} class="account-dialog" aria-labelledby={id} onClose={closed}>
      <div class="stack">
        <div class="spread">
          <h2 id={id}>{title}</h2>
          <ConnectionLabel />
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface ButtonsProps {
  dismiss?: string;
  onDismiss(): void;
  children?: ComponentChildren;
}

/** A dialog's last row. The harmless answer comes first, and so has the focus where nothing above takes it. */
export function DialogButtons({ dismiss = "Close", onDismiss, children }: ButtonsProps) {
  return (
    <div class="buttons end">
      <button type="button" class="quiet" onClick={onDismiss}>
        {dismiss}
      </button>
      {children}
    </div>
  );
}

interface ConfirmProps extends Props {
  /** What is being changed, and how: see `useWrite`. */
  subject: string;
  input: unknown;
  action: string;
  dismiss?: string;
  danger?: boolean;
  write(options: WriteOptions): Promise<void>;
}

/** Asks before a write. */
export function Confirm({ subject, input, action, dismiss, danger, write, children, ...dialog }: ConfirmProps) {
  const request = useWrite(subject);
  return (
    <Dialog {...dialog}>
      {children}
      <WriteFailure title="That did not work" write={request} />
      <DialogButtons dismiss={dismiss ?? "Go back"} onDismiss={dialog.onClose}>
        <button
          type="button"
          class={danger ? "primary danger" : "primary"}
          aria-disabled={request.busy}
          onClick={() => request.run(input, write)}
        >
          {action}
        </button>
      </DialogButtons>
    </Dialog>
  );
}
