import { ButtonError, toHtml, toLink, toVariables } from "../tools.js";
import type { Button } from "../types.js";
import { type Product, type Products, variableOf } from "./products.js";
import { isError, jsonItems, toJson } from "./report.js";
import { printable } from "./terminal.js";

export interface Format {
  start: string;
  /** A row that is not `built` must give nothing that a buyer could pay with. */
  row(product: Product, built: boolean): string;
  end: string;
}

const characterReferences = (text: string) => text.replace(/./gsu, (character) => `&#${character.codePointAt(0)};`);

/** Nothing for a button that only a form can express, such as one with a text box. */
function linkOf(button: Button): string | null {
  try {
    return toLink(button);
  } catch (error) {
    if (error instanceof ButtonError) return null;
    throw error;
  }
}

function html({ source }: Products): Format {
  const row: Format["row"] = ({ row, button }, built) => {
    if (source === "button") return built ? `${toHtml(button).trimEnd()}\n` : "";
    if (!built) return `<!-- Row ${row} was not built. -->\n`;
    // Only ASCII is left as it is, so the name survives in a page of any encoding.
    const name = variableOf(button, "item_name").replace(/[&<>"']|[^ -~]/gu, characterReferences);
    return `<section data-row="${row}">\n${name && `<h2>${name}</h2>\n`}${toHtml(button).trimEnd()}\n</section>\n`;
  };
  return { start: "", row, end: "" };
}

function json({ findings }: Products): Format {
  const item = jsonItems();
  return {
    start: '{"rows":[',
    row: ({ row, button, findings }, built) =>
      item(
        built
          ? { row, button, html: toHtml(button), link: linkOf(button), findings }
          : { row, button: null, html: null, link: null, findings },
      ),
    end: `\n],"findings":${toJson(findings)}}\n`,
  };
}

const CSV_VARIABLES = ["item_name", "item_number", "amount", "currency_code"];

const csvLine = (cells: string[]) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",")}\r\n`;

/** An apostrophe keeps a spreadsheet from running text as a formula. Many start a new cell at a semicolon, too. */
const textCell = (text: string) =>
  printable(text.replace(/[\t\r\n]+/g, " ")).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

/** In markup an apostrophe would change the button, but a character reference means the same. */
const markupCell = (markup: string) => markup.replace(/(?<=;)[ =+\-@＝＋－＠]+/g, characterReferences);

function csv(): Format {
  const row: Format["row"] = ({ row, button, findings }, built) => {
    const sent = built ? toVariables(button) : {};
    const described = CSV_VARIABLES.map((name) => textCell(sent[name] ?? variableOf(button, name)));
    const payable = built ? [linkOf(button) ?? "", markupCell(toHtml(button))] : ["", ""];
    const errors = findings.filter(isError).map(({ message }) => message);
    return csvLine([String(row), ...described, ...payable, textCell(errors.join(" "))]);
  };
  return { start: `${["row", ...CSV_VARIABLES, "link", "html", "errors"].join(",")}\r\n`, row, end: "" };
}

export const FORMATS = new Map<string, (products: Products) => Format>(Object.entries({ html, json, csv }));
