import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "../support/install.mjs";
import { PAGES, proseOf } from "./manual.mjs";

/** As GitHub derives them from headings. */
function anchorsOf(page) {
  return Array.from(proseOf(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  const targets = Array.from(prose.matchAll(/\]\(([^)\s]+)\)|<img src="([^"]+)"/g), ([, link, image]) => link ?? image);
  return targets.filter((target) => !/^https?:/.test(target));
}

for (const page of PAGES) {
  test(`the links of ${page} lead somewhere`, () => {
    const broken = linksOf(page).filter((link) => {
      const [path, anchor] = link.split("#");
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
    assert.deepEqual(broken, []);
  });
}

test("the README links to every page", () => {
  const linked = ["README.md", ...linksOf("README.md")];
  assert.deepEqual(
    PAGES.filter((page) => !linked.includes(page)),
    [],
  );
});
