import type { StoredInvoice } from "buttonsmith/tools";
import { useState } from "preact/hooks";
import { type Account, SIMULATOR_ACCOUNT } from "../connection/connection";
import { Dialog } from "../parts/Dialog";
import { Heading } from "../parts/pieces";
import { blankItem, draft, sender, writing } from "./draft";
import { InvoiceEditor } from "./InvoiceEditor";
import { InvoiceList } from "./InvoiceList";
import { InvoiceView } from "./InvoiceView";

function Unfinished() {
  const [asking, setAsking] = useState(false);
  return (
    <div class="notice plain spread">
      <p>You have an invoice that is not saved yet.</p>
      <button type="button" class="quiet" onClick={() => setAsking(true)}>
        Discard it
      </button>
      {asking && (
        <Dialog title="Discard what you typed?" onClose={() => setAsking(false)}>
          <div class="buttons end">
            <button type="button" class="quiet" onClick={() => setAsking(false)}>
              Keep it
            </button>
            <button type="button" class="primary danger" onClick={() => draft.set(undefined)}>
              Discard
            </button>
          </div>
        </Dialog>
      )}
    </div>
  );
}

export function InvoicesScreen({ account }: { account: Account }) {
  const unsaved = draft.use();
  const isWriting = writing.use();
  const [open, setOpen] = useState<{ id: string; written?: StoredInvoice }>();
  const merchantEmail =
    sender.get().merchantEmail || (account.status.upstream === "simulator" ? SIMULATOR_ACCOUNT : "");

  function write() {
    const blank = { currencyCode: "USD", payerEmail: "", paymentTerms: "DueOnReceipt" as const, items: [blankItem()] };
    if (!unsaved) draft.set({ invoice: { ...blank, ...sender.get(), merchantEmail } });
    writing.set(true);
  }
  function saved(written: StoredInvoice) {
    setOpen({ id: written.id, written });
    draft.set(undefined);
    writing.set(false);
  }
  function leaveEditor() {
    setOpen(undefined);
    writing.set(false);
  }

  if (unsaved && isWriting)
    return <InvoiceEditor account={account} {...unsaved} onSaved={saved} onBack={leaveEditor} />;
  if (open) return <InvoiceView client={account.client} {...open} onBack={() => setOpen(undefined)} />;
  return (
    <div class="account">
      <Heading title="Invoices" lead="Ask someone for a payment by email, and see who has paid.">
        <button type="button" class="primary" onClick={write}>
          {unsaved ? "Continue writing" : "Write an invoice"}
        </button>
      </Heading>
      {unsaved && <Unfinished />}
      <InvoiceList account={account} merchantEmail={merchantEmail} onOpen={(id) => setOpen({ id })} />
    </div>
  );
}
