import { extname } from "node:path";
import { InputError, utf16Of } from "./input.js";

/** A string with the colon that makes it a key, a number, or a brace. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.eE+-]*|[{}]/g;
/** A double keeps any decimal of this many digits. */
const EXACT_DIGITS = 15;

const invalid = (message: string) => new InputError("json-invalid", message);
const lineAt = (text: string, offset: number) => text.slice(0, offset).split(/\r\n?|\n/).length;

/** By the name, or else by the first characters. */
export function isJson(path: string, bytes: Uint8Array): boolean {
  const extension = extname(path).toLowerCase();
  if ([".json", ".csv", ".tsv", ".xlsx"].includes(extension)) return extension === ".json";
  return /^\s*(\{|\[\s*[{\]])/.test(new TextDecoder(utf16Of(bytes)).decode(bytes.subarray(0, 4096)));
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(utf16Of(bytes), { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(utf16Of(bytes)).decode(bytes);
    throw invalid(`Line ${lineAt(text, text.indexOf("\ufffd"))} is not UTF-8 or UTF-16. Save the file as UTF-8.`);
  }
}

/** `JSON.parse` rounds long numbers and keeps the last of two equal keys. Either could change a price unseen. */
function withoutLoss(json: string): string {
  const objects: Set<string>[] = [];
  return json.replace(TOKEN, (token, string: string | undefined, colon: string | undefined, offset: number) => {
    if (token === "{") objects.push(new Set());
    else if (token === "}") objects.pop();
    else if (string === undefined) return token.replace(/\D/g, "").length > EXACT_DIGITS ? `"${token}"` : token;
    else if (colon) {
      const key = JSON.parse(string);
      if (objects.at(-1)?.has(key)) throw invalid(`Line ${lineAt(json, offset)} sets ${string} again. Keep one.`);
      objects.at(-1)?.add(key);
    }
    return token;
  });
}

/** The value of a JSON file in UTF-8 or UTF-16. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  try {
    JSON.parse(text);
  } catch (error) {
    const inLines = (_: string, offset: string) => `on line ${lineAt(text, Number(offset))}`;
    const cause = (error as Error).message
      .replace(/(?:in JSON )?at position (\d+).*/, inLines)
      .replace(/ is not valid JSON$/, "")
      .replace(/\s+/g, " ");
    throw invalid(`It is not valid JSON: ${cause}.`);
  }
  return JSON.parse(withoutLoss(text));
}
