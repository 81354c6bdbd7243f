import * as storefront from "../pkg/generated/storefront.js";
import * as tools from "../pkg/generated/tools.js";

const GLUE = { storefront, tools };

/**
 * The size of the memory of a wasm that has already been called. The package keeps it private, but its glue answers
 * a second initialisation with the running instance.
 * @param {keyof typeof GLUE} wasm
 */
export function wasmBytes(wasm) {
  return GLUE[wasm].initSync({ module: new Uint8Array() }).memory.buffer.byteLength;
}
