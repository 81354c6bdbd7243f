import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { TOKEN } from "../support/proxy.mjs";
import { serve } from "../support/serve.mjs";
import { COMMAND, site } from "./site.mjs";

export const WRITE = ["--write", "--business", "shop@example.com", "--business", "SIMULATED0001"];
export const ACTION = "https://www.sandbox.paypal.com/cgi-bin/webscr";
export const MUG = { cmd: "_xclick", business: "shop@example.com", item_name: "Mug", amount: "12.50" };
export const GIFT = { cmd: "_donations", business: MUG.business, item_name: "Kiln" };

export const hidden = (variables) =>
  Object.entries(variables)
    .map(([name, value]) => `<input type="hidden" name="${name}" value="${value}" />`)
    .join("");
export const form = (variables = MUG, rest = '<input type="submit" value="Buy" />') =>
  `<form action="${ACTION}" method="post">${hidden(variables)}${rest}</form>`;
export const link = (variables = MUG) => `${ACTION}?${new URLSearchParams(variables)}`;

export const linksAt = async (client) => (await client.paymentLinks.list()).paymentLinks;

/** Passes calls on to the proxy, and runs `meddle` before the answer to the `nth` creation goes back. */
export async function relay(t, proxy, nth, meddle) {
  let creations = 0;
  const server = await serve(async (request, response) => {
    const { method, url } = request;
    const body = method === "POST" ? Buffer.concat(await request.toArray()).toString() : undefined;
    const key = request.headers["idempotency-key"];
    const reply = await proxy.call(method, url, { body, headers: key ? { "idempotency-key": key } : {} });
    if (method === "POST" && ++creations === nth) await meddle();
    response.writeHead(reply.status).end(JSON.stringify(reply.body));
  });
  t.after(() => server.close());
  return server;
}

/** A site, and `migrate` run in it against `proxy`, if there is one. */
export function migration(t, proxy, files, command = COMMAND) {
  const { folder } = site(t, files);
  const env = { BUTTONSMITH_URL: proxy?.url ?? "", BUTTONSMITH_TOKEN: TOKEN };
  function start(...args) {
    const child = spawn(process.execPath, [command, "migrate", ".", ...args], { cwd: folder, env });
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
