// Writes the reference pages from the core's tables. With --check it only fails if they are stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./package/files.mjs";

/** @type {import("./package/reference.mjs").Reference} */
const reference = JSON.parse(readFileSync(join(root, "pkg-template/generated/reference.json"), "utf8"));

const NOTICE = "<!-- Written by `make docs` from the tables in src/. Edit those. -->";

/** @param {string} text */
const code = (text) => `\`${text}\``;

/**
 * Escapes what Markdown would read as markup, outside code spans.
 * @param {string} text
 */
const prose = (text) => text.replace(/`[^`]*`|[<*]/g, (match) => (match.length > 1 ? match : `\\${match}`));

/**
 * @param {string[]} headings
 * @param {string[][]} rows
 */
function table(headings, rows) {
  const lines = [headings, headings.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`).join("\n");
}

/**
 * A section for each group, in the order of first appearance.
 * @template {{ group: string }} T
 * @param {T[]} entries
 * @param {string[]} headings
 * @param {(entry: T) => string[]} toRow
 */
function groupedTables(entries, headings, toRow) {
  return [...new Set(entries.map(({ group }) => group))].flatMap((group) => [
    `## ${group.charAt(0).toUpperCase()}${group.slice(1)}`,
    table(headings, entries.filter((entry) => entry.group === group).map(toRow)),
  ]);
}

/** @param {readonly string[]} used */
function describeTypes(used) {
  const unused = reference.types.map(({ name }) => name).filter((name) => !used.includes(name));
  if (unused.length === 0) return "all";
  return unused.length < used.length ? `all but ${unused.join(", ")}` : used.join(", ");
}

/** @param {import("./package/reference.mjs").Variable} variable */
function describeValue({ kind, values, maxLength }) {
  if (values?.length) return values.map(code).join(", ");
  return maxLength ? `${kind}, up to ${maxLength} characters` : kind;
}

function variablesPage() {
  const { types, variables, currencies } = reference;
  return [
    "# Variables",
    NOTICE,
    "The names that `variables` accepts. `N` and `M` stand for numbers. Any other name is passed on, with a warning. Programs can read these tables from `buttonsmith/reference`.",
    "## Button types",
    table(
      ["Type", "`cmd`", "Status at PayPal", "Purpose"],
      types.map(({ name, cmd, status, help }) => [code(name), cmd ? code(cmd) : "", status, prose(help)]),
    ),
    ...groupedTables(variables, ["Variable", "Value", "Button types", "Meaning"], (variable) => [
      code(variable.name),
      describeValue(variable),
      describeTypes(variable.types),
      prose(variable.help),
    ]),
    "## Currencies",
    table(
      ["Decimals", "Currencies"],
      [...new Set(currencies.map(({ decimals }) => decimals))].map((decimals) => [
        String(decimals),
        currencies.flatMap((currency) => (currency.decimals === decimals ? [currency.code] : [])).join(", "),
      ]),
    ),
  ];
}

function findingsPage() {
  return [
    "# Findings",
    NOTICE,
    "Every code that a finding can carry. Codes are stable; messages may be reworded. Braces stand for values from the button.",
    "An **error** means that PayPal would refuse the button, or charge something other than what was meant, and stops it from being emitted. A **warning** or a **notice** stops nothing.",
    ...groupedTables(reference.findings, ["Code", "Severity", "PayPal error", "Message"], (finding) => [
      code(finding.code),
      finding.severity,
      String(finding.paypalCode ?? ""),
      prose(finding.message),
    ]),
  ];
}

for (const [path, blocks] of Object.entries({
  "docs/variables.md": variablesPage(),
  "docs/findings.md": findingsPage(),
})) {
  const file = join(root, path);
  const text = `${blocks.join("\n\n")}\n`;
  if (!process.argv.includes("--check")) {
    writeFileSync(file, text);
  } else if (!existsSync(file) || readFileSync(file, "utf8") !== text) {
    console.error(`${path} is stale. Run \`make docs\`.`);
    process.exitCode = 1;
  }
}
