import type { Finding } from "../types.js";
import { type Output, printable, type Style } from "./terminal.js";

const COLOURS: Record<Finding["severity"], Style> = { error: "red", warning: "yellow", notice: "cyan" };

export const isError = ({ severity }: Finding): boolean => severity === "error";

/** `1 file`, `1,200 files`. */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;
}

/** `place: severity: message [code]`, as compilers print it and editors follow it, with the suggestion below. */
export function formatFinding(output: Output, place: string, finding: Finding): string {
  const { severity, message, code, suggestion } = finding;
  const head = `${output.paint("bold", printable(place))}: ${output.paint(COLOURS[severity], severity)}`;
  const line = `${head}: ${printable(message)} ${output.paint("dim", `[${code}]`)}\n`;
  return suggestion === undefined ? line : `${line}  suggestion: ${output.paint("green", printable(suggestion))}\n`;
}

/** JSON on one line, safe to print on a terminal. */
export const toJson = (value: unknown): string => printable(JSON.stringify(value));

/** Spells a JSON list an item at a time, since the whole may be longer than a string can be. */
export function jsonItems(): (item: unknown) => string {
  let written = 0;
  return (item) => `${written++ === 0 ? "" : ","}\n${toJson(item)}`;
}
