/**
 * @typedef {{ text: string, holds(ratio: number): boolean }} Target
 * @typedef {object} Row
 * @property {string} what
 * @property {number} figure
 * @property {string} beside
 * @property {number} baseline
 * @property {(value: number) => string} unit
 * @property {boolean} [speedUp] The ratio is the baseline over the figure, and not the reverse.
 * @property {Target} [target]
 */

/** @param {number} value */
const rounded = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** @param {number} ms */
export const duration = (ms) => (ms < 1 ? `${rounded(ms * 1000)} µs` : `${rounded(ms)} ms`);
/** @param {number} count */
export const bytes = (count) => (count < 1e6 ? `${count.toLocaleString("en")} B` : `${rounded(count / 1e6)} MB`);
/** @param {number} count */
export const perSecond = (count) => `${rounded(count)}/s`;

/** @type {(limit: number) => Target} */
export const atMost = (limit) => ({ text: `≤ ${limit}×`, holds: (ratio) => ratio <= limit });
/** @type {(limit: number) => Target} */
export const atLeast = (limit) => ({ text: `≥ ${limit}×`, holds: (ratio) => ratio >= limit });

const WIDTHS = [46, 10, 30, 14, 10, 5];

/** @param {string[]} cells */
const line = (cells) => `| ${cells.map((cell, index) => cell.padEnd(WIDTHS[index] ?? 0)).join(" | ")} |`;

/** The table is Markdown, to be pasted into docs/performance.md. */
export const HEADER = [
  line(["What", "Figure", "Beside", "Ratio", "Target", "Holds"]),
  line(WIDTHS.map((width) => "-".repeat(width))),
].join("\n");

/** @param {Row} row */
export function formatRow({ what, figure, beside, baseline, unit, speedUp, target }) {
  const ratio = speedUp ? baseline / figure : figure / baseline;
  return line([
    what,
    unit(figure),
    `${beside}: ${unit(baseline)}`,
    `${rounded(ratio)}×${speedUp ? " as fast" : ""}`,
    target?.text ?? "",
    target ? (target.holds(ratio) ? "yes" : "NO") : "",
  ]);
}
