import type { Screen } from "../app/App";
import { needingProxy } from "./connection/ConnectForm";
import { resumeConnection } from "./connection/connection";
import { warnBeforeLosingDraft } from "./invoices/draft";
import { InvoicesScreen } from "./invoices/InvoicesScreen";
import { PaymentsScreen } from "./payments/PaymentsScreen";
import { SavedScreen } from "./saved/SavedScreen";

function screen(title: string, lead: string, View: Parameters<typeof needingProxy>[2]): Screen {
  return { id: title.toLowerCase(), title, View: needingProxy(title, lead, View) };
}

/** Connects if a proxy is known, and gives the screens that need one. */
export function startAccount(): Screen[] {
  resumeConnection();
  warnBeforeLosingDraft();
  return [
    screen("Saved", "Keep buttons and links at PayPal, and count your stock.", SavedScreen),
    screen("Invoices", "Ask someone for a payment by email, and see who has paid.", InvoicesScreen),
    screen("Payments", "See each payment arrive, checked against your price.", PaymentsScreen),
  ];
}
