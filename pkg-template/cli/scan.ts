import { ButtonError, findButtons } from "../tools.js";
import type { Finding } from "../types.js";
import { UsageError } from "./command.js";
import { LARGE_BYTES, STDIN } from "./input.js";
import { count } from "./portable/text.js";
import { isTemplate } from "./templates.js";
import { progress } from "./terminal.js";
import { type Visit, walk } from "./walk.js";

export type Found = ReturnType<typeof findButtons>[number];

export type Scanned =
  | { kind: "page"; file: string; bytes: Uint8Array; template: boolean; buttons: Found[] }
  | Exclude<Visit, { kind: "page" }>;

export type Unreadable = Finding & { file: string };

/** A path that the user typed wrongly is misuse. One that vanished from a folder is not. */
export const namesMissingPath = (paths: string[], unreadable: Unreadable[]): boolean =>
  unreadable.some(({ code, file }) => code === "file-missing" && paths.includes(file));

export const describeIgnored = (ignored: number): string =>
  `Skipped ${count(ignored, "path")} because of .gitignore. To read everything, add --no-ignore.`;

/** The options of every command that searches a site. */
export const SCAN_OPTIONS = {
  template: { type: "boolean" },
  "no-template": { type: "boolean" },
  "no-ignore": { type: "boolean" },
} as const;

export const SCAN_HELP = `  --template     Treat every file as a template, whose computed values are unknown
  --no-template  Treat no file as a template. Default: by extension (.php, .jsx, ...)
  --no-ignore    Also read what .gitignore files ignore`;

type ScanOptions = { [Name in keyof typeof SCAN_OPTIONS]?: boolean };

const NO_PATH = "Name a file or a folder, or pipe a page in.";

function search(file: string, bytes: Uint8Array, template: boolean): Scanned {
  try {
    return { kind: "page", file, bytes, template, buttons: findButtons(bytes, { template }) };
  } catch (error) {
    if (!(error instanceof ButtonError)) throw error;
    const finding = error.findings[0] ?? { code: "file-unreadable", severity: "error", message: error.message };
    return { kind: "failed", file, finding };
  }
}

/** The buttons of each file under `paths`, or of piped standard input if there are none. */
export async function* scan(paths: string[], options: ScanOptions): AsyncGenerator<Scanned> {
  if (options.template && options["no-template"]) throw new UsageError("Give --template or --no-template, not both.");
  if (paths.length === 0 && process.stdin.isTTY) throw new UsageError(NO_PATH);
  let read = 0;
  for await (const visit of walk(paths.length > 0 ? paths : [STDIN], { gitignore: !options["no-ignore"] })) {
    if (visit.kind !== "page") {
      yield visit;
      continue;
    }
    // A script that forgot its path has an empty standard input, and must not pass for that.
    if (paths.length === 0 && visit.bytes.length === 0) throw new UsageError(NO_PATH);
    const status = `Read ${count(read++, "file")}, now ${visit.file}`;
    if (visit.bytes.length > LARGE_BYTES) progress.show(status);
    else progress.update(status);
    yield search(visit.file, visit.bytes, !options["no-template"] && (options.template ?? isTemplate(visit.file)));
  }
  progress.clear();
}
