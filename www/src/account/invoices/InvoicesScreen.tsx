import type { StoredInvoice } from "buttonsmith/tools";
import { useState } from "preact/hooks";
import { useStore } from "../../app/store";
import { type Account, SIMULATOR_ACCOUNT } from "../connection/connection";
import { Dialog, DialogButtons } from "../parts/Dialog";
import { Heading } from "../parts/pieces";
import { blankItem, desk, sender } from "./draft";
import { InvoiceEditor } from "./InvoiceEditor";
import { InvoiceList } from "./InvoiceList";
import { InvoiceView } from "./InvoiceView";

function Unfinished() {
  const [asking, setAsking] = useState(false);
  return (
    <div class="message neutral spread">
      <p>You have an invoice that is not saved yet.</p>
      <button type="button" class="quiet" onClick={() => setAsking(true)}>
        Discard it
      </button>
      {asking && (
        <Dialog title="Discard what you typed?" onClose={() => setAsking(false)}>
          <DialogButtons dismiss="Keep it" onDismiss={() => setAsking(false)}>
            <button type="button" class="primary danger" onClick={() => desk.set({ draft: undefined })}>
              Discard
            </button>
          </DialogButtons>
        </Dialog>
      )}
    </div>
  );
}

export function InvoicesScreen({ account }: { account: Account }) {
  const { draft: unsaved, writing } = useStore(desk);
  const [open, setOpen] = useState<{ id: string; written?: StoredInvoice }>();
  const merchantEmail =
    sender.get().merchantEmail || (account.status.upstream === "simulator" ? SIMULATOR_ACCOUNT : "");

  function write() {
    const blank = { currencyCode: "USD", payerEmail: "", paymentTerms: "DueOnReceipt" as const, items: [blankItem()] };
    desk.set({ draft: unsaved ?? { invoice: { ...blank, ...sender.get(), merchantEmail } }, writing: true });
  }
  function saved(written: StoredInvoice) {
    setOpen({ id: written.id, written });
    desk.set({ draft: undefined, writing: false });
  }
  function leaveEditor() {
    setOpen(undefined);
    desk.set({ writing: false });
  }

  if (unsaved && writing) return <InvoiceEditor account={account} {...unsaved} onSaved={saved} onBack={leaveEditor} />;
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
