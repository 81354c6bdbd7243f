export { buttonTypes, currencies, variables } from "./generated/tables.js";
export type * from "./reference-types.js";
export type { ButtonType } from "./types.js";
