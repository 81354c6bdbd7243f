import * as glue from "./generated/storefront.js";
import wasm from "./generated/storefront-wasm.js";
import { instantiateLazily } from "./loading.js";

export const storefront = instantiateLazily(glue, wasm);
