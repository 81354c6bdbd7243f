import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { TOKEN } from "../support/proxy.mjs";
import { COMMAND, site } from "./site.mjs";

export const WRITE = ["--write", "--business", "shop@example.com", "--business", "SIMULATED0001"];
export const ACTION = "https://www.sandbox.paypal.com/cgi-bin/webscr";
export const MUG = { cmd: "_xclick", business: "shop@example.com", item_name: "Mug", amount: "12.50" };

export const hidden = (variables) =>
  Object.entries(variables)
    .map(([name, value]) => `<input type="hidden" name="${name}" value="${value}" />`)
    .join("");
export const form = (variables = MUG, rest = '<input type="submit" value="Buy" />') =>
  `<form action="${ACTION}" method="post">${hidden(variables)}${rest}</form>`;
export const link = (variables = MUG) => `${ACTION}?${new URLSearchParams(variables)}`;

/** A site, and `migrate` run in it against `proxy`, if there is one. */
export function migration(t, proxy, files) {
  const { folder } = site(t, files);
  const env = { BUTTONSMITH_URL: proxy?.url ?? "", BUTTONSMITH_TOKEN: TOKEN };
  function start(...args) {
    const child = spawn(process.execPath, [COMMAND, "migrate", ".", ...args], { cwd: folder, env });
    const ended = Promise.all([once(child, "close"), text(child.stdout), text(child.stderr)]);
    return { child, done: ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
  }
  return {
    folder,
    start,
    read: (file, encoding = "utf8") => readFileSync(join(folder, file), encoding),
    async report(...args) {
      const { status, stdout, stderr } = await start("--json", ...args).done;
      if (!stdout) throw new Error(stderr);
      const report = JSON.parse(stdout);
      const outcomes = report.buttons.map(({ file, status, reason }) => [file, reason?.code ?? status]);
      return { status, ...report, outcomes, byFile: Object.fromEntries(outcomes) };
    },
  };
}
