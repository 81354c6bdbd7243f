import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, chmodSync, chownSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { REST, startBoth } from "../support/proxy.mjs";
import { form, GIFT, linksAt, MUG, migration, relay, WRITE } from "./migrate-site.mjs";
import { NOBODY, site, UNPRIVILEGED } from "./site.mjs";

test("a file keeps its mode, and a symbolic link stays one", async (t) => {
  const { proxy } = await startBoth(t, REST);
  const elsewhere = migration(t, proxy, { "real.html": form() });
  const real = join(elsewhere.folder, "real.html");
  chmodSync(real, 0o754);
  const { folder, report } = migration(t, proxy);
  symlinkSync(real, join(folder, "a.html"));
  await report(...WRITE);
  assert.match(elsewhere.read("real.html"), /^<a href=/);
  assert.equal(statSync(real).mode & 0o777, 0o754);
  assert.ok(lstatSync(join(folder, "a.html")).isSymbolicLink());
});

// Only root can give a file away. Anyone else can give it another of their groups.
const OWNER =
  process.getuid() === 0
    ? [NOBODY, NOBODY]
    : [process.getuid(), process.getgroups().find((group) => group !== process.getgid())];

test("a file keeps its owner and group", { skip: OWNER[1] === undefined && "needs a second group" }, async (t) => {
  const { folder, report } = migration(t, undefined, { "a.html": form(GIFT) });
  chownSync(join(folder, "a.html"), ...OWNER);
  assert.deepEqual((await report(...WRITE)).byFile, { "a.html": "rewritten" });
  const { uid, gid } = statSync(join(folder, "a.html"));
  assert.deepEqual([uid, gid], OWNER);
});

test("a file that changes during the run is not overwritten", async (t) => {
  const { proxy } = await startBoth(t, REST);
  const between = await relay(t, proxy, 1, () => appendFileSync(join(folder, "a.html"), "<p>New"));
  const { folder, report, read } = migration(t, between, { "a.html": form() });
  const { byFile, status } = await report(...WRITE);
  assert.deepEqual([byFile, status], [{ "a.html": "file-changed" }, 1]);
  assert.equal(read("a.html"), `${form()}<p>New`);
  assert.deepEqual(readdirSync(folder), ["a.html"]);
});

test("a read-only file or folder fails the run, and nothing is created for it", async (t) => {
  const { proxy, client } = await startBoth(t, REST);
  const names = ["locked.html", "locked/a.html", "open.html"];
  const files = Object.fromEntries(names.map((name) => [name, form({ ...MUG, item_name: name })]));
  const { folder, report, read } = migration(t, proxy, files, UNPRIVILEGED);
  chmodSync(join(folder, "locked.html"), 0o444);
  chmodSync(join(folder, "locked"), 0o555);
  const { byFile, status } = await report(...WRITE).finally(() => chmodSync(join(folder, "locked"), 0o755));
  assert.deepEqual(byFile, {
    "locked.html": "file-unwritable",
    "locked/a.html": "file-unwritable",
    "open.html": "rewritten",
  });
  assert.equal(status, 1);
  for (const name of ["locked.html", "locked/a.html"]) assert.equal(read(name), files[name]);
  assert.deepEqual(
    (await linksAt(client)).map(({ name }) => name),
    ["open.html"],
  );
});

test("a write that stops halfway, as on a full disk, leaves the file whole and nothing beside it", (t) => {
  const page = form(GIFT) + " ".repeat(5000);
  const { folder, shell } = site(t, { "a.html": page });
  const { stdout, status } = shell(`ulimit -f 1; BUTTONSMITH_URL= buttonsmith migrate . ${WRITE.join(" ")}`);
  assert.match(stdout, /file too large.*\[file-unwritable\]/);
  assert.deepEqual([status, shell("cat a.html").stdout, readdirSync(folder)], [1, page, ["a.html"]]);
});

test("a killed run's draft that cannot be removed does not stop the run", async (t) => {
  const draft = `locked/.buttonsmith-${spawnSync("true").pid}.tmp`;
  const { folder, report } = migration(t, undefined, { "a.html": form(GIFT), [draft]: form(GIFT) }, UNPRIVILEGED);
  chmodSync(join(folder, "locked"), 0o555);
  const { byFile, status } = await report(...WRITE).finally(() => chmodSync(join(folder, "locked"), 0o755));
  assert.deepEqual([byFile, status], [{ "a.html": "rewritten" }, 0]);
});
