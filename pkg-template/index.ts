import { createCalls } from "./calls.js";
import { storefront } from "./storefront-instance.js";

export { ButtonError } from "./button-error.js";
export type * from "./types.js";

export const { validate, toHtml, toLink, toVariables, mount } = createCalls(storefront);
