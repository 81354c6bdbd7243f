import assert from "node:assert/strict";
import axe from "axe-core";

/** Browser contexts, by name. */
export const DISPLAYS = Object.entries({
  "light at 1280 px": { colorScheme: "light", viewport: { width: 1280, height: 800 } },
  "dark at 360 px": { colorScheme: "dark", viewport: { width: 360, height: 800 } },
});

export async function assertAccessible(page, state) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  assert.deepEqual(faults, [], state);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${state} scrolls sideways`);
}
