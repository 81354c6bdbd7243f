import assert from "node:assert/strict";
import { test } from "node:test";
import { BUDGET, slimDownload } from "../../bench/slim-download.mjs";

test(`buttonsmith/slim makes a page download at most ${BUDGET} bytes`, async () => {
  const { wasm, script, total } = await slimDownload();
  assert.ok(total <= BUDGET, `Gzipped, ${wasm} bytes of wasm and ${script} of JavaScript are ${total - BUDGET} over.`);
});
