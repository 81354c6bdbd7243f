import { interleave, probe, time } from "./measure.mjs";
import { atMost, bytes, duration } from "./report.mjs";
import { WORKLOADS } from "./workloads.mjs";

/** @typedef {{ small: number, large: number }} Pair */

/**
 * Time and memory at ten times an input of `size`.
 * @param {string} what with # for the larger size
 * @param {number} size
 * @param {Pair} ms
 * @param {Pair} memory
 * @returns {import("./report.mjs").Row[]}
 */
export function scalingRows(what, size, ms, memory) {
  const name = what.replace("#", (size * 10).toLocaleString("en"));
  const shared = { beside: `at ${size.toLocaleString("en")}`, target: atMost(12) };
  return [
    { ...shared, what: `${name}: time`, figure: ms.large, baseline: ms.small, unit: duration },
    { ...shared, what: `${name}: memory`, figure: memory.large, baseline: memory.small, unit: bytes },
  ];
}

/**
 * @param {string} what
 * @param {keyof typeof WORKLOADS} workload
 * @param {number} size
 * @param {number} rounds
 */
export async function measureScaling(what, workload, size, rounds) {
  const small = WORKLOADS[workload].prepare(size);
  const large = WORKLOADS[workload].prepare(size * 10);
  // Ten small calls make rounds of equal length, which are as likely to be interrupted.
  const ms = await interleave(rounds, { small: () => time(10, small), large: () => time(1, large) });
  /** @param {number} at */
  const memory = (at) => Number(probe("memory.mjs", [workload, String(at)], ["--expose-gc", "--single-threaded"]));
  return scalingRows(what, size, ms, { small: memory(size), large: memory(size * 10) });
}
