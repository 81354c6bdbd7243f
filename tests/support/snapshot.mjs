import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { root, run } from "./install.mjs";

/** Commits the working tree to a new repository, so that the test sees edits that are not committed yet. */
export async function snapshot(folder) {
  const listed = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root });
  for (const path of listed.split("\0").filter((path) => path && existsSync(join(root, path)))) {
    await cp(join(root, path), join(folder, path));
  }
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false", "core.hooksPath=none"];
  const git = (...args) => run("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd: folder });
  await git("init", "--quiet");
  await git("add", "--all");
  await git("commit", "--quiet", "--message=Snapshot");
}
