import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { projectWithTarball, root } from "../support/install.mjs";

test("the installed command builds a catalogue and checks the result", async (t) => {
  const project = await projectWithTarball();
  t.after(() => project.remove());
  const buttonsmith = (...args) => project.run(join(project.folder, "node_modules/.bin/buttonsmith"), args);

  const { version } = JSON.parse(await readFile(join(root, "package.json"), "utf8"));
  assert.equal(await buttonsmith("--version"), `${version}\n`);

  await project.write({ "products.csv": "Name,Price\nMug,12.50\n" });
  const page = await buttonsmith("build", "products.csv", "--business", "sales@clayworks.org");
  await project.write({ "shop.html": page, "old.html": page, ".gitignore": "old.html\n" });
  const { buttons } = JSON.parse(await buttonsmith("check", ".", "--json"));
  assert.deepEqual(
    buttons.map(({ file, submits }) => [file, submits.amount]),
    [["shop.html", "12.50"]],
  );
});
