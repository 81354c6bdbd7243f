import type { Contact, Invoice } from "buttonsmith/tools";
import { day, money } from "../words";
import { totalsOf } from "./figures";
import { TERMS } from "./terms";

function Party({ label, email, contact }: { label: string; email: string; contact?: Contact }) {
  const person = [contact?.firstName, contact?.lastName].filter(Boolean).join(" ");
  return (
    <>
      <dt>{label}</dt>
      <dd>{[contact?.businessName, person, email].filter(Boolean).join("\n") || "…"}</dd>
    </>
  );
}

/** The invoice as its payer will read it. For a stored one, `total` is PayPal's, which is what is charged. */
export function InvoicePaper({ invoice, total }: { invoice: Invoice; total?: string | null }) {
  const totals = totalsOf(invoice);
  const { currencyCode, dueDate, paymentTerms, invoiceDate } = invoice;
  const extras =
    totals &&
    [
      { label: "Discount", amount: `−${totals.discount}` },
      ...totals.taxes.map(({ name, rate, amount }) => ({ label: `${name} (${rate}%)`, amount })),
      { label: "Shipping", amount: totals.shipping },
      { label: invoice.customAmountLabel ?? "Other", amount: totals.custom },
    ].filter(({ amount }) => /[1-9]/.test(amount));
  const sums = totals && extras?.length ? [{ label: "Subtotal", amount: totals.subtotal }, ...extras] : [];

  return (
    <div class="paper stack">
      <dl class="particulars">
        <Party label="From" email={invoice.merchantEmail} contact={invoice.merchantInfo} />
        <Party label="To" email={invoice.payerEmail} contact={invoice.billingInfo} />
        <dt>Date</dt>
        <dd>{invoiceDate ? day(invoiceDate) : "Today"}</dd>
        <dt>Due</dt>
        <dd>{dueDate ? day(dueDate) : (TERMS.find(({ value }) => value === paymentTerms)?.label ?? paymentTerms)}</dd>
      </dl>
      <table>
        <thead>
          <tr>
            <th scope="col">Item</th>
            <th scope="col">Amount</th>
          </tr>
        </thead>
        <tbody>
          {invoice.items.map((item, index) => (
            <tr key={index}>
              <td>
                {item.name || `Item ${index + 1}`}
                <span class="hint">{item.unitPrice !== "" && `${item.quantity} × ${item.unitPrice}`}</span>
                <span class="hint">{item.description}</span>
              </td>
              <td>{(totals?.lines[index] ?? totalsOf({ ...invoice, items: [item] })?.lines[0]) || "…"}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          {sums.map(({ label, amount }) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              <td>{amount}</td>
            </tr>
          ))}
          <tr class="total">
            <th scope="row">Total</th>
            <td>{money(total ?? totals?.total ?? null, currencyCode) || "…"}</td>
          </tr>
        </tfoot>
      </table>
      {!totals && !total && <p class="hint">The total appears once every quantity, price and rate can be read.</p>}
      {[invoice.note, invoice.terms].map((text) => text && <p key={text}>{text}</p>)}
    </div>
  );
}
