import type { PaymentTerms } from "buttonsmith/tools";

export const TERMS: { value: PaymentTerms; label: string }[] = [
  { value: "DueOnReceipt", label: "On receipt" },
  { value: "Net10", label: "In 10 days" },
  { value: "Net15", label: "In 15 days" },
  { value: "Net30", label: "In 30 days" },
  { value: "Net45", label: "In 45 days" },
  { value: "DueOnDateSpecified", label: "On a set date" },
  { value: "NoDueDate", label: "No due date" },
];

/** An invoice made elsewhere may have a due date and no terms. */
export function takesDueDate(terms: unknown): boolean {
  return !terms || terms === "DueOnDateSpecified";
}
