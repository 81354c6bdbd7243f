import type { PaymentMethod, ProxyClient, StoredInvoice } from "buttonsmith/tools";
import { useState } from "preact/hooks";
import { Confirm } from "../parts/Dialog";
import { Loaded, Warnings } from "../parts/Failure";
import { Done, Heading, OutsideLink, Tag } from "../parts/pieces";
import { useRead } from "../requests";
import { day, facts, money, spelledOut } from "../words";
import { desk } from "./draft";
import { InvoicePaper } from "./InvoicePaper";
import { describeStatus, UNPAID } from "./status";

const METHODS: PaymentMethod[] = ["bank-transfer", "cash", "check", "credit-card", "debit-card", "other"];

function Invoice({ client, first }: { client: ProxyClient; first: StoredInvoice }) {
  const [{ stored, news }, setState] = useState({ stored: first, news: "" });
  const [asking, setAsking] = useState<"send" | "cancel" | "paid">();
  const [method, setMethod] = useState<PaymentMethod>("bank-transfer");
  const { id, status, payerEmail } = stored;
  const [tone, label] = describeStatus(status);
  const total = money(stored.total, stored.currencyCode);
  const unpaid = UNPAID.some((other) => other === status);
  const dialog = { subject: `invoice ${id}`, onClose: () => setAsking(undefined) };
  const report = (news: string) => (stored: StoredInvoice) => {
    setAsking(undefined);
    setState({ stored, news });
  };
  const button = (text: string, style: string, onClick: () => void) => (
    <button type="button" class={style} onClick={onClick}>
      {text}
    </button>
  );
  function edit() {
    desk.set({ draft: { id, invoice: stored.invoice }, writing: true });
  }

  return (
    <>
      <Heading
        title={`Invoice ${stored.number ?? id}`}
        lead={status === "draft" ? "Saved, but not sent yet." : undefined}
      >
        <Tag tone={tone}>{label}</Tag>
      </Heading>
      {news && <Done text={news} />}
      <Warnings warnings={stored.warnings} />
      <div class="buttons">
        {status === "draft" && button("Send", "primary", () => setAsking("send"))}
        {status === "draft" && !desk.get().draft && button("Edit", "quiet", edit)}
        {unpaid && button("Mark as paid", "primary", () => setAsking("paid"))}
        {(status === "sent" || status === "scheduled") && button("Cancel invoice", "quiet", () => setAsking("cancel"))}
        {status !== "draft" && <OutsideLink href={stored.url}>See it as the payer</OutsideLink>}
      </div>
      {status === "draft" && desk.get().draft && (
        <p class="hint">To edit it, first save or discard the invoice you are writing.</p>
      )}
      <InvoicePaper invoice={stored.invoice} total={stored.total} />
      {stored.payments.map(({ amount, method, date, viaPayPal }, index) => (
        <p key={index} class="hint">
          {facts(
            `Received ${money(amount, stored.currencyCode)}`,
            viaPayPal ? "PayPal" : method && spelledOut(method),
            date && day(date),
          )}
        </p>
      ))}
      {asking === "send" && (
        <Confirm
          {...dialog}
          title="Send this invoice?"
          action="Send invoice"
          input="send"
          write={(options) =>
            client.invoices.send(id, options).then(report(`The invoice is on its way to ${payerEmail}.`))
          }
        >
          <p>
            PayPal will email {payerEmail} and ask for {total}.
          </p>
        </Confirm>
      )}
      {asking === "cancel" && (
        <Confirm
          {...dialog}
          title="Cancel this invoice?"
          action="Yes, cancel it"
          dismiss="Keep it"
          danger
          input="cancel"
          write={(options) => client.invoices.cancel(id, options).then(report("The invoice is cancelled."))}
        >
          <p>{payerEmail} will no longer be able to pay it. This cannot be undone.</p>
        </Confirm>
      )}
      {asking === "paid" && (
        <Confirm
          {...dialog}
          title="Mark this invoice as paid?"
          action="Yes, it is paid"
          input={["paid", method]}
          write={(options) =>
            client.invoices.markPaid(id, { ...options, method }).then(report("The payment is recorded."))
          }
        >
          <p>This records that {payerEmail} has paid all that is due, outside PayPal. No money moves.</p>
          <label class="field">
            Paid by
            <select value={method} onChange={(event) => setMethod(event.currentTarget.value as PaymentMethod)}>
              {METHODS.map((value) => (
                <option key={value} value={value}>
                  {spelledOut(value)}
                </option>
              ))}
            </select>
          </label>
        </Confirm>
      )}
    </>
  );
}

interface Props {
  client: ProxyClient;
  id: string;
  /** The answer to saving it, whose warnings a later read would not repeat. */
  written?: StoredInvoice;
  onBack(): void;
}

export function InvoiceView({ client, id, written, onBack }: Props) {
  const read = useRead(async () => written ?? client.invoices.get(id), [client, id]);
  return (
    <div class="account slim">
      <button type="button" class="add" onClick={onBack}>
        <span aria-hidden="true">←</span> All invoices
      </button>
      <Loaded what="the invoice" read={read}>
        {(stored) => <Invoice client={client} first={stored} />}
      </Loaded>
    </div>
  );
}
