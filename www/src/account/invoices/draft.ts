import { type Invoice, type InvoiceItem, type InvoiceTotals, invoiceTotals, validate } from "buttonsmith/tools";
import { attempt } from "../../app/attempt";
import { createStore } from "../../app/store";
import { exactAmount } from "../../form/amounts";

export interface Draft {
  /** As it was typed. */
  invoice: Invoice;
  /** Set when a stored invoice is being edited. */
  id?: string;
}

interface Desk {
  /** The invoice being written. It holds other people's details, so it is never put in the browser's storage. */
  draft?: Draft;
  /** Whether the editor is on show, rather than the list. */
  writing?: boolean;
}

export const desk = createStore<Desk>({});

/** What the last invoice had that the next is likely to share. */
export const sender = createStore<Partial<Pick<Invoice, "merchantEmail" | "merchantInfo" | "currencyCode">>>({});

export function blankItem(): InvoiceItem {
  return { name: "", quantity: "1", unitPrice: "" };
}

/** `12,50` or `€ 12` as the exact value that the core suggests. Anything doubtful stays as typed, and gets its finding. */
function readPrice(typed: string | number, currency_code: string): string | number {
  const { findings } = validate({ type: "buy-now", variables: { amount: typed, currency_code } });
  return exactAmount(findings, "variables.amount") ?? typed;
}

export function withExactPrices(typed: Invoice): Invoice {
  const { currencyCode, items } = typed;
  const invoice = {
    ...typed,
    items: items.map((item) => ({ ...item, unitPrice: readPrice(item.unitPrice, currencyCode) })),
  };
  for (const key of ["discountAmount", "shippingAmount"] as const) {
    const amount = typed[key];
    if (amount) invoice[key] = readPrice(amount, currencyCode);
  }
  return invoice;
}

/** Undefined while a number is missing or wrong. */
export function totalsOf(invoice: Invoice): InvoiceTotals | undefined {
  return attempt(() => invoiceTotals(invoice)).value;
}

export function warnBeforeLosingDraft(): void {
  addEventListener("beforeunload", (event) => {
    if (desk.get().draft) event.preventDefault();
  });
}
