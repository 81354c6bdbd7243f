import assert from "node:assert/strict";
import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { GOOD, site, UNPRIVILEGED, utf16 } from "./site.mjs";

const pages = (...paths) => Object.fromEntries(paths.map((path) => [path, GOOD]));
const checked = ({ run }, ...args) => JSON.parse(run(["check", "--json", ...args]).stdout).buttons.map((b) => b.file);

const REPOSITORY = {
  ".gitignore": "dist/\r\n*.bak\r\n/top.html\r\nold/\r\ndocs/*.tmp\r\n",
  "docs/.gitignore": "!keep.bak\n!old/\ndraft*\n",
  ...pages("a.html", "a.bak", "B.BAK", "top.html", "dist/a.html", "old/a.html"),
  ...pages("docs/top.html", "docs/keep.bak", "docs/x.bak", "docs/x.tmp", "docs/draft.html"),
  ...pages("docs/old/a.html", "docs/old/a.bak"),
};

test("a folder gives the files that git does not ignore", (t) => {
  const repository = site(t, REPOSITORY);
  const listed = repository.shell(
    "git init -q && git -c core.ignorecase=false ls-files -o -X /dev/null --exclude-per-directory=.gitignore",
  );
  const expected = listed.stdout.split("\n").filter((path) => path && !path.endsWith(".gitignore"));
  assert.equal(expected.length, 5);
  assert.deepEqual(checked(repository, "."), expected);
  const inDocs = expected.filter((path) => path.startsWith("docs/"));
  assert.deepEqual(checked(repository, "docs"), inDocs);
});

test("a named path is read although it is ignored, and --no-ignore reads all", (t) => {
  const repository = site(t, { ...REPOSITORY, ...pages(".git/a.html", "node_modules/a/a.html") });
  assert.deepEqual(checked(repository, "dist", "a.bak", "node_modules"), [
    "dist/a.html",
    "a.bak",
    "node_modules/a/a.html",
  ]);
  assert.equal(checked(repository, ".", "--no-ignore").length, 13);
});

test("binary files are skipped, and UTF-16 is text", (t) => {
  const files = {
    "be.html": utf16(GOOD).swap16(),
    "image.png": Buffer.concat([Buffer.alloc(200), Buffer.from(GOOD)]),
    "le.html": utf16(GOOD),
    "nul.html": `\0${GOOD}`,
    "unmarked.html": Buffer.from(GOOD, "utf16le"),
  };
  assert.deepEqual(checked(site(t, files), "."), ["be.html", "le.html", "nul.html", "unmarked.html"]);
});

test("links are followed, but not in a loop, and no file is read twice", (t) => {
  const linked = site(t, pages("www/z.html", "shared/b.html", "private/c.html"));
  const links = { "www/a.html": "z.html", "www/up": "..", "www/self": "self", "www/gone": "nowhere" };
  for (const [path, target] of Object.entries({ ...links, "www/parts": "../shared", "shared/back": "../www" })) {
    symlinkSync(target, join(linked.folder, path));
  }
  assert.deepEqual(checked(linked, "www", "www/z.html"), ["www/parts/b.html", "www/z.html"]);
  assert.equal(linked.run(["check", "www"]).status, 0);
});

test("an unreadable file fails the run without ending it", (t) => {
  const { run, folder } = site(t, pages("a.html", "b.html"), UNPRIVILEGED);
  chmodSync(join(folder, "a.html"), 0);
  const { status, stdout, stderr } = run(["check", "."]);
  assert.match(stderr, /^a\.html: error: .*permission denied/);
  assert.match(stdout, /Found 1 button/);
  assert.equal(status, 1);
});
