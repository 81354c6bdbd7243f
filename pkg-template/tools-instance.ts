import * as glue from "./generated/tools.js";
import wasm from "./generated/tools-wasm.js";
import { instantiateLazily } from "./loading.js";

export const tools = instantiateLazily(glue, wasm);
