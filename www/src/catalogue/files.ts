/** The downloads. They are those of `buttonsmith build`, byte for byte, and a test holds them to that. */
import {
  type Button,
  ButtonError,
  type CatalogRow,
  type Finding,
  toHtml,
  toLink,
  toVariables,
} from "buttonsmith/tools";
import { characterReferences, escapeHtml, printable } from "../ui/text";

export interface Row extends CatalogRow {
  /** A row that is not sound must give nothing that a buyer could pay with. */
  sound: boolean;
}

export const isError = ({ severity }: Finding) => severity === "error";

const variableOf = (button: Button, name: string) => String(button.variables[name] ?? "");

/** Nothing for a button that only a form can express. */
function linkOf(button: Button): string | null {
  try {
    return toLink(button);
  } catch (error) {
    if (error instanceof ButtonError) return null;
    throw error;
  }
}

function html(rows: Row[]): string[] {
  return rows.map(({ row, button, sound }) => {
    if (!sound) return `<!-- Row ${row} was not built. -->\n`;
    const name = escapeHtml(variableOf(button, "item_name"));
    return `<section data-row="${row}">\n${name && `<h2>${name}</h2>\n`}${toHtml(button).trimEnd()}\n</section>\n`;
  });
}

function json(rows: Row[], fileFindings: Finding[]): string[] {
  const toJson = (value: unknown) => printable(JSON.stringify(value));
  const items = rows.map(({ row, button, findings, sound }, index) => {
    const built = sound
      ? { button, html: toHtml(button), link: linkOf(button) }
      : { button: null, html: null, link: null };
    return `${index === 0 ? "" : ","}\n${toJson({ row, ...built, findings })}`;
  });
  return ['{"rows":[', ...items, `\n],"findings":${toJson(fileFindings)}}\n`];
}

const CSV_VARIABLES = ["item_name", "item_number", "amount", "currency_code"];

/** An apostrophe keeps a spreadsheet from running text as a formula. Many start a new cell at a semicolon, too. */
const textCell = (text: string) =>
  printable(text.replace(/[\t\r\n]+/g, " ")).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

/** In markup an apostrophe would change the button, but a character reference means the same. */
const markupCell = (markup: string) => markup.replace(/(?<=;)[ =+\-@＝＋－＠]+/g, characterReferences);

function csv(rows: Row[]): string[] {
  const lines = rows.map(({ row, button, findings, sound }) => {
    const sent = sound ? toVariables(button) : {};
    const described = CSV_VARIABLES.map((name) => textCell(sent[name] ?? variableOf(button, name)));
    const payable = sound ? [linkOf(button) ?? "", markupCell(toHtml(button))] : ["", ""];
    const errors = findings.filter(isError).map(({ message }) => message);
    const cells = [String(row), ...described, ...payable, textCell(errors.join(" "))];
    return `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",")}\r\n`;
  });
  return [`${["row", ...CSV_VARIABLES, "link", "html", "errors"].join(",")}\r\n`, ...lines];
}

export const FILES = {
  html: { type: "text/html", write: html },
  csv: { type: "text/csv", write: csv },
  json: { type: "application/json", write: json },
};

export type FileFormat = keyof typeof FILES;
