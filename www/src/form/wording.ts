import type { Finding } from "buttonsmith/tools";

/** For variables whose label says too little in a sentence ("Every", "Unit"), and those that other messages mention. */
const PLAIN_NAMES = new Map(
  Object.entries({
    a1: "the trial's price",
    p1: "the trial's length",
    t1: "the trial's unit",
    a2: "the second trial's price",
    p2: "the second trial's length",
    t2: "the second trial's unit",
    a3: "the price",
    p3: "the time between payments",
    t3: "the billing unit",
    src: "“Renew automatically”",
    srt: "the number of payments",
    currency_code: "the currency",
    item_name: "the name",
    tax_rate: "the tax rate",
  }),
);

/** The finding with PayPal's names put into plain words. `label` is that of the field at fault. */
export function inPlainWords(finding: Finding, label?: string): Finding {
  const { variable, message } = finding;
  // A field that goes by PayPal's name is for people who know those names.
  if (label !== undefined && label === variable) return finding;
  const opens = variable !== undefined && message.startsWith(`${variable} `);
  const subject = opens ? (PLAIN_NAMES.get(variable) ?? label) : undefined;
  const rest = message.slice(opens ? variable.length : 0);
  // The user's own text stands in quotes, so nothing from the first quote to the last is touched.
  const plain = rest.replace(/".*"|\w+/gs, (word) => PLAIN_NAMES.get(word) ?? word);
  if (subject === undefined) return { ...finding, message: (opens ? variable : "") + plain };
  return { ...finding, message: subject.charAt(0).toUpperCase() + subject.slice(1) + plain };
}
