import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { root, run } from "./files.mjs";

const TARGET = "wasm32-unknown-unknown";
const WASM_ENV = "scripts/wasm-env";
const BINDGEN = ["--target=web", "--omit-default-module-path", "--remove-name-section", "--remove-producers-section"];
// What rustc emits by default for this target.
const FEATURES = ["bulk-memory", "multivalue", "nontrapping-float-to-int", "reference-types", "sign-ext"];

/** Each build has a Cargo profile of its name. npm's wasm-opt is slow, so only what shoppers download goes through it. */
const BUILDS = {
  storefront: { cargo: ["--no-default-features"], optimise: ["-Oz", ...FEATURES.map((name) => `--enable-${name}`)] },
  tools: { cargo: [], optimise: null },
};

/** @typedef {{ glue: string, types: string, wasm: Buffer }} Build */

/** @returns {{ target_directory: string, packages: { source: string | null, manifest_path: string }[] }} */
function cargoMetadata() {
  const args = ["cargo", "metadata", "--format-version=1", "--filter-platform", TARGET];
  const json = execFileSync(join(root, WASM_ENV), args, {
    cwd: root,
    stdio: ["ignore", "pipe", 2],
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(json.toString());
}

/**
 * Panic messages hold source paths, which must not reveal the machine. The project's own are relative already.
 * @param {ReturnType<typeof cargoMetadata>["packages"]} packages
 */
function remapFlags(packages) {
  const registries = new Set(packages.filter(({ source }) => source).map((one) => dirname(dirname(one.manifest_path))));
  const mappings = [`${homedir()}=home`, ...[...registries].map((folder) => `${folder}=crates`)];
  return mappings.map((mapping) => `--remap-path-prefix=${mapping}`).join("\x1f");
}

/**
 * @param {keyof typeof BUILDS} name
 * @param {ReturnType<typeof cargoMetadata>} metadata
 * @returns {Build}
 */
function build(name, metadata) {
  const { cargo, optimise } = BUILDS[name];
  run(WASM_ENV, ["cargo", "build", "--package=buttonsmith", "--lib", "--target", TARGET, "--profile", name, ...cargo], {
    CARGO_ENCODED_RUSTFLAGS: remapFlags(metadata.packages),
  });

  const compiled = join(metadata.target_directory, TARGET, name, "buttonsmith.wasm");
  const folder = join(metadata.target_directory, "bound", name);
  const wasm = join(folder, `${name}_bg.wasm`);
  const stamp = join(folder, "inputs.sha256");
  const inputs = createHash("sha256").update(readFileSync(compiled)).update(`${BINDGEN} ${optimise}`).digest("hex");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== inputs) {
    rmSync(folder, { recursive: true, force: true });
    run(WASM_ENV, ["wasm-bindgen", ...BINDGEN, "--out-name", name, "--out-dir", folder, compiled]);
    if (optimise) run("node_modules/.bin/wasm-opt", [...optimise, wasm, "--output", wasm]);
    writeFileSync(stamp, inputs);
  }
  return {
    glue: readFileSync(join(folder, `${name}.js`), "utf8"),
    types: readFileSync(join(folder, `${name}.d.ts`), "utf8"),
    wasm: readFileSync(wasm),
  };
}

export function buildWasm() {
  const metadata = cargoMetadata();
  return { storefront: build("storefront", metadata), tools: build("tools", metadata) };
}
