import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ProxyClient } from "buttonsmith/tools";
import { startBinary } from "../support/binary.mjs";
import { root, run } from "../support/install.mjs";
import { CLASSIC, TOKEN } from "../support/proxy.mjs";
import { startSimulator } from "../support/simulator.mjs";
import { snapshot } from "../support/snapshot.mjs";
import { MUG } from "./samples.mjs";

test("cargo install --git gives a working proxy, and builds no wasm", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "buttonsmith-install-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const repository = join(folder, "repository");
  await snapshot(repository);
  const source = ["--git", pathToFileURL(repository).href, "buttonsmith-proxy", "--locked"];
  await run(
    "cargo",
    ["install", ...source, "--debug", "--root", folder, "--target-dir", join(root, "target/install")],
    { cwd: folder },
  );

  const simulator = await startSimulator();
  t.after(() => simulator.close());
  const proxy = await startBinary(join(folder, "bin/buttonsmith-proxy"), {
    ...CLASSIC,
    BUTTONSMITH_TOKEN: TOKEN,
    BUTTONSMITH_LISTEN: "127.0.0.1:0",
    BUTTONSMITH_DATA: ":memory:",
    PAYPAL_ENV: "sandbox",
    PAYPAL_BASE_URL: simulator.url,
  });
  t.after(() => proxy.close());
  assert.match((await new ProxyClient({ url: proxy.url, token: TOKEN }).buttons.create(MUG)).id, /^[A-Z0-9]{13}$/);
});
