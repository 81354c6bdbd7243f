// Prints the bytes that one call costs. Wasm memory never shrinks, so each call needs a process of its own.
import assert from "node:assert/strict";
import { wasmBytes } from "../wasm-memory.mjs";
import { WORKLOADS } from "../workloads.mjs";

const { wasm, prepare } = WORKLOADS[/** @type {keyof typeof WORKLOADS} */ (process.argv[2])];

function bytesInUse() {
  assert(globalThis.gc, "Run this with --expose-gc.");
  globalThis.gc();
  globalThis.gc();
  return wasmBytes(wasm) + process.memoryUsage().heapUsed;
}

const call = prepare(Number(process.argv[3]));
prepare(1)();
const before = bytesInUse();
const result = call();
console.log(bytesInUse() - before);
// Keeps the input and the result alive until they have been counted.
assert(call.length === 0 && result);
