import { type Command, EXIT, parseOptions } from "./command.js";
import { jsonItems, toJson } from "./portable/text.js";
import { formatFinding } from "./report.js";
import { type Found, namesMissingPath, SCAN_HELP, SCAN_OPTIONS, scan, type Unreadable } from "./scan.js";
import { Summary } from "./summary.js";
import { stderr, stdout } from "./terminal.js";

const HELP = `Finds the PayPal buttons and links in your files, and says what is wrong with them.

Usage: buttonsmith check PATH... [OPTIONS]

A PATH is a file, a folder, or - for standard input. In a folder, binary files, .git,
node_modules and whatever .gitignore files ignore are skipped.

Options:
  --json         Print every button and finding as JSON
${SCAN_HELP}

Exit code: 0 without errors, 1 with errors or unreadable files, 2 for misuse.

Examples:
  buttonsmith check .
  buttonsmith check --template _includes/buy.html
  curl -s https://shop.example.com/ | buttonsmith check --json
`;

interface Format {
  button(file: string, template: boolean, found: Found): string;
  end(summary: Summary, unreadable: Unreadable[]): string;
}

const textFormat = (): Format => ({
  button: (file, _template, { findings, line, column }) =>
    findings
      .map((finding) => formatFinding(stdout, `${file}:${finding.line ?? line}:${finding.column ?? column}`, finding))
      .join(""),
  end: (summary) => summary.format(stdout),
});

function jsonFormat(): Format {
  const item = jsonItems();
  // Held back until there is something to say, so that misuse leaves no half document.
  const opening = ['{"buttons":['];
  return {
    button: (file, template, { line, column, button, submits, findings }) =>
      (opening.pop() ?? "") + item({ file, line, column, template, button, submits, findings }),
    end: ({ counts }, unreadable) =>
      `${opening.pop() ?? ""}\n],"unreadable":${toJson(unreadable)},"summary":${toJson(counts)}}\n`,
  };
}

async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { ...SCAN_OPTIONS, json: { type: "boolean" } });
  const format = values.json ? jsonFormat() : textFormat();
  const summary = new Summary();
  const unreadable: Unreadable[] = [];
  for await (const scanned of scan(positionals, values)) {
    summary.add(scanned);
    if (scanned.kind === "page") {
      for (const found of scanned.buttons) await stdout.write(format.button(scanned.file, scanned.template, found));
    } else if (scanned.kind === "failed") {
      unreadable.push({ file: scanned.file, ...scanned.finding });
      await stderr.write(formatFinding(stderr, scanned.file, scanned.finding));
    }
  }
  await stdout.write(format.end(summary, unreadable));
  if (namesMissingPath(positionals, unreadable)) return EXIT.misuse;
  return summary.counts.errors + unreadable.length > 0 ? EXIT.errors : EXIT.clean;
}

export const check: Command = { name: "check", purpose: "Check the buttons in pages and templates", help: HELP, run };
