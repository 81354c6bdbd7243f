import { createCalls, withButtonError } from "./calls.js";
import { tools } from "./tools-instance.js";
import type { Button } from "./types.js";

export { ButtonError } from "./button-error.js";
export { type Catalog, type CatalogRow, readCatalog } from "./catalog.js";
export * from "./client/index.js";
export * from "./convert.js";
export * from "./inventory.js";
export * from "./pages.js";
export type * from "./types.js";

export const { validate, toHtml, toLink, toVariables, mount } = createCalls(tools);

/**
 * The QR code of the button's link, as SVG.
 * @throws {ButtonError} if `toLink` would.
 */
export function toQrSvg(button: Button): string {
  return withButtonError(() => tools().toQrSvg(button));
}
