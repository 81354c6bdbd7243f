import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** @param {string} path from this folder */
export const file = (path) => fileURLToPath(new URL(path, import.meta.url));

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/**
 * The mean milliseconds of `count` calls.
 * @param {number} count
 * @param {(index: number) => unknown} call
 */
export function time(count, call) {
  const start = performance.now();
  for (let index = 0; index < count; index++) call(index);
  return (performance.now() - start) / count;
}

/**
 * Each contender's median, after a round of warm-up. They take turns, so that a busy moment slows them all.
 * @template {string} Name
 * @param {number} rounds
 * @param {Record<Name, () => number | Promise<number>>} contenders
 */
export async function interleave(rounds, contenders) {
  const names = /** @type {Name[]} */ (Object.keys(contenders));
  const runs = names.map((name) => ({ name, samples: /** @type {number[]} */ ([]) }));
  for (let round = 0; round <= rounds; round++) {
    for (const { name, samples } of runs) samples.push(await contenders[name]());
  }
  const medians = runs.map(({ name, samples }) => [name, median(samples.slice(1))]);
  return /** @type {Record<Name, number>} */ (Object.fromEntries(medians));
}

/**
 * Runs a script of probes/ in a new process, and gives the JSON that it prints.
 * @param {string} script
 * @param {string[]} args
 * @param {string[]} [nodeFlags]
 * @returns {unknown}
 */
export function probe(script, args, nodeFlags = []) {
  const command = [...nodeFlags, file(`probes/${script}`), ...args];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
}
