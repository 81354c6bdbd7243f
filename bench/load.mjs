// A load generator on bare sockets. Node's HTTP clients cost more than the simulator does, and would be what is measured.
import { connect } from "node:net";

const CONNECTIONS = 16;
const PATIENCE_MS = 30_000;

/** @typedef {{ url: string, headers: Record<string, string>, body?: string, expected: string }} Call */

/** @param {Call} call */
function encode({ url, headers, body = "" }) {
  const { host, pathname } = new URL(url);
  const fields = Object.entries({ host, ...headers, "content-length": Buffer.byteLength(body) });
  const head = fields.map(([name, value]) => `${name}: ${value}\r\n`).join("");
  return Buffer.from(`${body ? "POST" : "GET"} ${pathname} HTTP/1.1\r\n${head}\r\n${body}`);
}

/** @param {string} reply */
function isWhole(reply) {
  const headEnd = reply.indexOf("\r\n\r\n");
  return headEnd >= 0 && reply.length >= headEnd + 4 + Number(/^content-length: (\d+)/im.exec(reply)?.[1] ?? 0);
}

/**
 * The milliseconds that `count` calls to a loopback port take. Each reply must be a 200 that holds `expected`.
 * @param {Call} call
 * @param {number} count
 */
export async function load(call, count) {
  const request = encode(call);
  let unsent = count;

  /** @returns {Promise<void>} */
  const keepCalling = () =>
    new Promise((resolve, reject) => {
      const socket = connect({ host: "127.0.0.1", port: Number(new URL(call.url).port), noDelay: true });
      let reply = "";
      function next() {
        reply = "";
        if (unsent-- > 0) socket.write(request);
        else {
          resolve();
          socket.destroy();
        }
      }
      socket.setEncoding("latin1").setTimeout(PATIENCE_MS, () => socket.destroy());
      socket.on("connect", next).on("error", reject);
      socket.on("close", () => reject(new Error(`${call.url} stopped answering.`)));
      socket.on("data", (chunk) => {
        reply += chunk;
        if (!isWhole(reply)) return;
        if (reply.startsWith("HTTP/1.1 200") && reply.includes(call.expected)) next();
        else socket.destroy(new Error(`${call.url} answered:\n${reply}`));
      });
    });

  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, keepCalling));
  return performance.now() - start;
}
