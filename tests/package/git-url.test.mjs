import assert from "node:assert/strict";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { newProject, root, run } from "../support/install.mjs";
import { MUG } from "../support/shop.mjs";
import { snapshot } from "../support/snapshot.mjs";

/** Saves minutes. A copy, because Cargo would mistake a build of the clone for one of the checkout. */
async function copyCompiledDependencies(target) {
  const built = process.env.BUTTONSMITH_WASM_TARGET_DIR ?? join(root, "target/wasm");
  const wasm = "wasm32-unknown-unknown";
  await mkdir(join(target, wasm), { recursive: true });
  // `cp -p` keeps the file times to the nanosecond, which Cargo compares.
  await run("cp", ["-Rp", "storefront", "tools", "bound", target], { cwd: built });
  await run("cp", ["-Rp", "storefront", "tools", join(target, wasm)], { cwd: join(built, wasm) });
}

test("the package builds itself when installed from a git URL", async (t) => {
  const project = await newProject();
  t.after(() => project.remove());
  const repository = join(project.folder, "repository");
  await snapshot(repository);

  const target = join(project.folder, "target");
  await copyCompiledDependencies(target);
  await project.install(`git+${pathToFileURL(repository)}`, { BUTTONSMITH_WASM_TARGET_DIR: target });

  const script = `import { toVariables } from "buttonsmith"; console.log(toVariables(${JSON.stringify(MUG)}).amount);`;
  await project.write({ "shop.mjs": script });
  assert.equal(await project.run(process.execPath, ["shop.mjs"]), "12.50\n");
});
