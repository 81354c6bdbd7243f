import { median, probe } from "../measure.mjs";
import { duration } from "../report.mjs";

/** @returns {AsyncGenerator<import("../report.mjs").Row>} */
export async function* measure() {
  for (const entry of ["buttonsmith", "buttonsmith/tools"]) {
    const run = () => /** @type {{ node: number, button: number }} */ (probe("first-button.mjs", [entry]));
    const runs = Array.from({ length: 8 }, run).slice(1);
    yield {
      what: `import to first button, ${entry}`,
      figure: median(runs.map(({ button }) => button)),
      beside: "starting Node",
      baseline: median(runs.map(({ node }) => node)),
      unit: duration,
    };
  }
}
