import { createCalls } from "./calls.js";
import { tools } from "./tools-instance.js";

export { ButtonError } from "./button-error.js";
export type * from "./types.js";

export const { validate, toHtml, toLink, toVariables, mount } = createCalls(tools);
