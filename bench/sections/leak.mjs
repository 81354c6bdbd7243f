import { toHtml } from "buttonsmith";
import { menuButton, plainButton } from "../inputs/buttons.mjs";
import { atMost } from "../report.mjs";
import { wasmBytes } from "../wasm-memory.mjs";

/** @param {number} calls */
function memoryAfter(calls) {
  for (let index = 0; index < calls; index++) toHtml(index % 10 === 0 ? menuButton(index) : plainButton(index));
  return wasmBytes("storefront");
}

/** @returns {AsyncGenerator<import("../report.mjs").Row>} */
export async function* measure() {
  const baseline = memoryAfter(100);
  const figure = memoryAfter(1_000_000);
  const what = "wasm memory after a million toHtml calls";
  yield { what, figure, beside: "before", baseline, unit: (count) => `${count / 1024} KiB`, target: atMost(1) };
}
