// Runs a command as a user whom file modes stop. Root becomes that user only after loading the code, which may be in its home.
import { execFileSync } from "node:child_process";
import { check } from "../../pkg/cli/check.js";
import { migrate } from "../../pkg/cli/migrate/index.js";
import { NOBODY } from "./site.mjs";

if (process.getuid() === 0) {
  execFileSync("chown", ["-R", `${NOBODY}:${NOBODY}`, "."]);
  process.setgid(NOBODY);
  process.setuid(NOBODY);
}
const [name, ...args] = process.argv.slice(2);
process.exitCode = await { check, migrate }[name].run(args);
