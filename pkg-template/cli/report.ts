import type { Finding } from "../types.js";
import { printable } from "./portable/text.js";
import type { Output, Style } from "./terminal.js";

const COLOURS: Record<Finding["severity"], Style> = { error: "red", warning: "yellow", notice: "cyan" };

/** `place: severity: message [code]`, as compilers print it and editors follow it, with the suggestion below. */
export function formatFinding(output: Output, place: string, finding: Finding): string {
  const { severity, message, code, suggestion } = finding;
  const head = `${output.paint("bold", printable(place))}: ${output.paint(COLOURS[severity], severity)}`;
  const line = `${head}: ${printable(message)} ${output.paint("dim", `[${code}]`)}\n`;
  return suggestion === undefined ? line : `${line}  suggestion: ${output.paint("green", printable(suggestion))}\n`;
}
