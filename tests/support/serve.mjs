import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

const CONTENT_TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Runs a request handler on a free loopback port. `url` ends with a slash. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      return closed;
    },
  };
}

/** A static host for `dir` under the path `base`. `url` includes `base`, and ends with a slash. */
export async function serveFolder(dir, { base = "/", headers = {} } = {}) {
  const root = resolve(dir);
  const prefix = base.endsWith("/") ? base : `${base}/`;
  const server = await serve(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
      const file = join(root, path.slice(prefix.length), path.endsWith("/") ? "index.html" : "");
      if (!path.startsWith(prefix) || !file.startsWith(root + sep)) throw new Error("outside the folder");
      const body = await readFile(file);
      response.writeHead(200, {
        "content-type": CONTENT_TYPES[extname(file)] ?? "application/octet-stream",
        ...headers,
      });
      response.end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return { url: new URL(prefix, server.url).href, close: server.close };
}
