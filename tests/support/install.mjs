import { execFile } from "node:child_process";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Resolves to the command's standard output. A failure's message holds both streams. */
export async function run(command, args, options) {
  try {
    return (await promisify(execFile)(command, args, { maxBuffer: 2 ** 26, ...options })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** An empty npm project outside the checkout, as a user of the package would have. */
export async function newProject() {
  const folder = await mkdtemp(join(tmpdir(), "buttonsmith-user-"));
  const project = {
    folder,
    run: (command, args, env) => run(command, args, { cwd: folder, env: { ...process.env, ...env } }),
    install: (specs, env) =>
      project.run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline"].concat(specs), env),
    remove: () => rm(folder, { recursive: true, force: true }),
    async write(files) {
      for (const [path, text] of Object.entries(files)) {
        await mkdir(dirname(join(folder, path)), { recursive: true });
        await writeFile(join(folder, path), text);
      }
    },
  };
  await project.write({ "package.json": JSON.stringify({ name: "shop", private: true, type: "module" }) });
  return project;
}

/** A project with the packed pkg/ installed. */
export async function projectWithTarball() {
  const project = await newProject();
  const args = ["pack", "--ignore-scripts", "--silent", "--pack-destination", project.folder];
  const tarball = (await run("npm", args, { cwd: root })).trim().split("\n").at(-1);
  await project.install(`./${tarball}`);
  return project;
}
