import { bytes } from "../report.mjs";
import { BUDGET, slimDownload } from "../slim-download.mjs";

// The one baseline that is quoted and not measured: a published file does not change with the machine.
const JAVASCRIPT_BUTTONS = 17_500;

/** @returns {AsyncGenerator<import("../report.mjs").Row>} */
export async function* measure() {
  const { wasm, script, total } = await slimDownload();
  yield {
    what: "slim, gzipped",
    figure: total,
    beside: "JavaScriptButtons",
    baseline: JAVASCRIPT_BUTTONS,
    unit: bytes,
    target: { text: `≤ ${bytes(BUDGET)}`, holds: () => total <= BUDGET },
  };
  yield { what: "slim, its wasm", figure: wasm, beside: "the whole", baseline: total, unit: bytes };
  yield { what: "slim, its JavaScript", figure: script, beside: "the whole", baseline: total, unit: bytes };
}
