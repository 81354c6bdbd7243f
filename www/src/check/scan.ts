import { ButtonError, type FoundButton, findButtons } from "buttonsmith/tools";

export interface Source {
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
    try {
      const buttons = findButtons(content, { template });
      const lines = buttons.length > 0 ? linesOf(content) : [];
      return buttons.map((button) => ({ ...button, file: name, lines }));
    } catch (error) {
      if (!(error instanceof ButtonError)) throw error;
      refusals.push(...error.findings.map(({ message }) => (name ? `${name}: ${message}` : message)));
      return [];
    }
  });
  return { found, refusals };
}
