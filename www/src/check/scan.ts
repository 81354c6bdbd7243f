import { type FoundButton, findButtons } from "buttonsmith/tools";
import { attempt } from "../app/attempt";

interface Source {
  /** None for pasted text. */
  name?: string;
  content: string | Uint8Array;
}

export interface Found extends FoundButton {
  file?: string;
  /** The lines of its page, for showing where a finding is. */
  lines: string[];
}

/** For excerpts only: the core is given the bytes. Nothing where the encoding is in doubt, so that no excerpt misleads. */
function linesOf(content: string | Uint8Array): string[] {
  try {
    const text = typeof content === "string" ? content : new TextDecoder("utf-8", { fatal: true }).decode(content);
    return text.split(/\r\n?|\n/);
  } catch {
    return [];
  }
}

export function scan(sources: Source[], template: boolean): { found: Found[]; refusals: string[] } {
  const refusals: string[] = [];
  const found = sources.flatMap(({ name, content }) => {
    const { value: buttons = [], refusal } = attempt(() => findButtons(content, { template }));
    for (const { message } of refusal?.findings ?? []) refusals.push(name ? `${name}: ${message}` : message);
    const lines = buttons.length > 0 ? linesOf(content) : [];
    return buttons.map((button) => ({ ...button, file: name, lines }));
  });
  return { found, refusals };
}
