import { tools } from "./tools-instance.js";
import type { Button, Finding } from "./types.js";

export interface CatalogRow {
  /** The number that a spreadsheet program shows beside the row. */
  row: number;
  /** The defaults, with the row's cells laid over them. It cannot be emitted if a finding is an error. */
  button: Button;
  /** What is wrong with the row or its button. */
  findings: Finding[];
}

export interface Catalog {
  /** One for each product, whether valid or not. */
  rows: CatalogRow[];
  /** What concerns the file as a whole, or the defaults. */
  findings: Finding[];
}

/**
 * Turns a product list (CSV, TSV or xlsx) into one button a row. Pass the file's bytes where you have them.
 * A file that cannot be read gives no rows, and an error among the findings.
 * @param defaults What every button has unless its row says otherwise. The default type is buy-now.
 */
export function readCatalog(file: string | Uint8Array, defaults?: Partial<Button>): Catalog {
  return tools().readCatalog(file, defaults);
}
