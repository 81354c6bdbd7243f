import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {Map<string, string | Buffer>} Files Contents by relative path. */

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs a build tool. Its output goes to stderr, because `npm pack --json` owns stdout.
 * @param {string} command A path from the project's root.
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env) {
  const { status, error } = spawnSync(join(root, command), args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["ignore", 2, 2],
  });
  if (error) throw error;
  // The tool has said what is wrong, and a stack trace would only bury it.
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} folder */
export function listFiles(folder) {
  if (!existsSync(folder)) return [];
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile());
}

/**
 * Makes `folder` hold exactly `files`. What is already right is left alone, so a server reading it is not disturbed.
 * @param {string} folder
 * @param {Files} files
 */
export function syncFolder(folder, files) {
  for (const path of listFiles(folder)) if (!files.has(path)) rmSync(join(folder, path));
  for (const [path, contents] of files) {
    const file = join(folder, path);
    if (existsSync(file) && readFileSync(file).equals(Buffer.from(contents))) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, contents);
  }
}
