import { build } from "esbuild";
import { file, interleave } from "../measure.mjs";
import { atMost, duration } from "../report.mjs";
import { scalingRows } from "../scaling.mjs";

/**
 * @typedef {import("playwright-core").Browser} Browser
 * @type {{ launch(): Promise<Browser>, newPage(browser: Browser): Promise<import("playwright-core").Page> }}
 */
const { launch, newPage } = await import(new URL("../../tests/support/browser.mjs", import.meta.url).href);

const SCALE_FROM = 1000;

/** @param {Browser} browser */
async function openShelf(browser) {
  const { outputFiles } = await build({ entryPoints: [file("probes/mount-page.mjs")], bundle: true, write: false });
  const page = await newPage(browser);
  await page.addScriptTag({ content: outputFiles.map(({ text }) => text).join("") });
  const devtools = await page.context().newCDPSession(page);

  async function bytesInUse() {
    await devtools.send("HeapProfiler.collectGarbage");
    const { usedSize, embedderHeapUsedSize } = await devtools.send("Runtime.getHeapUsage");
    return usedSize + embedderHeapUsedSize;
  }
  async function clear() {
    await page.evaluate("probe.clear()");
    return bytesInUse();
  }
  /** @type {(way: "mount" | "innerHTML", count: number) => Promise<number>} */
  const fill = (way, count) => page.evaluate(`probe.fill("${way}", ${count})`);

  return {
    /** @type {typeof fill} */
    time: (way, count) => clear().then(() => fill(way, count)),
    /** @param {number} count */
    async memory(count) {
      const before = await clear();
      await fill("mount", count);
      return (await bytesInUse()) - before;
    },
  };
}

/** @returns {AsyncGenerator<import("../report.mjs").Row>} */
export async function* measure() {
  const browser = await launch();
  try {
    const shelf = await openShelf(browser);
    const ms = await interleave(7, {
      ours: () => shelf.time("mount", 1000),
      markup: () => shelf.time("innerHTML", 1000),
    });
    const what = "mount, 1,000 buttons";
    yield { what, figure: ms.ours, beside: "innerHTML", baseline: ms.markup, unit: duration, target: atMost(3) };

    const memory = { small: await shelf.memory(SCALE_FROM), large: await shelf.memory(SCALE_FROM * 10) };
    const scaled = await interleave(9, {
      small: () => shelf.time("mount", SCALE_FROM),
      large: () => shelf.time("mount", SCALE_FROM * 10),
    });
    yield* scalingRows("mount, # buttons", SCALE_FROM, scaled, memory);
  } finally {
    await browser.close();
  }
}
