import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const schemas = path("../../../shared/schemas/soap");

/** For a test's `skip` option. */
export const withoutSchemas = !existsSync(`${schemas}/envelope.xsd`) && "PayPal's schemas are not in ../shared/schemas";

/** Runs a script from tests/conformance on the schemas' folder, with JSON in and out. */
export function runWithSchemas(script, input) {
  const run = spawnSync(path("../../scripts/python-env"), ["python", path(`../conformance/${script}`), schemas], {
    input: JSON.stringify(input),
    encoding: "utf8",
  });
  assert.equal(run.status, 0, run.stderr);
  return JSON.parse(run.stdout);
}

/** Throws unless every one of the SOAP envelopes is valid under PayPal's schemas. */
export function assertValidSoap(xmlStrings) {
  assert.ok(xmlStrings.length > 0, "There are no messages to validate.");
  const problems = runWithSchemas("validate.py", xmlStrings);
  assert.ok(problems.length === 0, problems.map(({ index, error }) => `${error}\n${xmlStrings[index]}`).join("\n\n"));
}
