// Builds the npm package: Rust to wasm, wasm to pkg-template/generated/, and pkg-template/ to pkg/.
// pkg/ holds the same modules three times: as ESM, in cjs/ as CommonJS, and in workerd/ with the wasm imported.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { listFiles, root, run, syncFolder } from "./package/files.mjs";
import { namesSource, readReference, tablesSource } from "./package/reference.mjs";
import { buildWasm } from "./package/wasm.mjs";

/** @typedef {import("./package/files.mjs").Files} Files */

const template = join(root, "pkg-template");
const WASM_FILES = /** @type {const} */ ([
  ["storefront", "buttonsmith.wasm"],
  ["tools", "buttonsmith-tools.wasm"],
]);

/** @param {Awaited<ReturnType<typeof buildWasm>>} builds */
async function generateSources(builds) {
  const reference = await readReference(builds.tools);
  /** @type {Files} */
  const files = new Map([
    ["reference.json", JSON.stringify(reference)],
    ["names.ts", namesSource(reference)],
    ["tables.ts", tablesSource(reference)],
  ]);
  for (const [name, { glue, types, wasm }] of Object.entries(builds)) {
    files.set(`${name}.js`, glue);
    files.set(`${name}.d.ts`, types);
    files.set(
      `${name}-wasm.ts`,
      `import { decodeBase64 } from "../loading.js";\nexport default (): BufferSource => decodeBase64("${wasm.toString("base64")}");\n`,
    );
  }
  syncFolder(join(template, "generated"), files);
}

/** @param {Files} files */
function addModules(files) {
  for (const source of listFiles(template).filter((path) => /(?<!\.d)\.[jt]s$/.test(path))) {
    const code = readFileSync(join(template, source), "utf8");
    const path = source.replace(/\.ts$/, ".js");
    const esm = transformSync(code, { loader: "ts", target: "es2022", format: "esm" }).code;
    files.set(path, esm);
    // Commands are started by path and never imported, so one format is enough.
    if (path.startsWith("cli/")) continue;
    files.set(`workerd/${path}`, esm);
    files.set(`cjs/${path}`, transformSync(esm, { format: "cjs", platform: "node" }).code);
  }
  files.set("cjs/package.json", `${JSON.stringify({ type: "commonjs" })}\n`);
}

/** @param {Files} files */
function addDeclarations(files) {
  const folder = mkdtempSync(join(tmpdir(), "buttonsmith-types-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  run("node_modules/.bin/tsc", ["--project", template, "--outDir", folder]);
  const declared = new Map(listFiles(folder).map((path) => [path, readFileSync(join(folder, path))]));
  for (const [name] of WASM_FILES) {
    declared.set(`generated/${name}.d.ts`, readFileSync(join(template, `generated/${name}.d.ts`)));
  }
  for (const [path, contents] of declared) {
    if (path.startsWith("cli/")) continue;
    for (const tree of ["", "cjs/", "workerd/"]) files.set(tree + path, contents);
  }
}

const builds = await buildWasm();
await generateSources(builds);

/** @type {Files} */
const files = new Map();
addModules(files);
addDeclarations(files);
for (const [name, file] of WASM_FILES) {
  files.set(file, builds[name].wasm);
  // Workers may not compile bytes, but are handed an imported .wasm already compiled.
  files.set(`workerd/generated/${name}-wasm.js`, `import wasm from "../../${file}";\nexport default () => wasm;\n`);
}
syncFolder(join(root, "pkg"), files);
