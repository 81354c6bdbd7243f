import type { InvoiceStatus } from "buttonsmith/tools";
import type { Tone } from "../parts/pieces";
import { spelledOut } from "../words";

export const UNPAID: InvoiceStatus[] = ["sent", "partially-paid"];

const STATUSES: Record<string, [Tone, string]> = {
  sent: ["warning", "Awaiting payment"],
  "partially-paid": ["warning", "Partly paid"],
  paid: ["good", "Paid"],
  "marked-as-paid": ["good", "Marked as paid"],
  canceled: ["neutral", "Cancelled"],
};

export function describeStatus(status: string): [Tone, string] {
  return STATUSES[status] ?? ["neutral", spelledOut(status)];
}
