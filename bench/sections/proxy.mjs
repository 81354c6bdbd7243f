import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ProxyClient } from "buttonsmith/tools";
import { startServer } from "../../scripts/start-server.mjs";
import { plainButton } from "../inputs/buttons.mjs";
import { load } from "../load.mjs";
import { interleave } from "../measure.mjs";
import { atLeast, bytes, perSecond } from "../report.mjs";
import { scalingRows } from "../scaling.mjs";

const TOKEN = "token-for-the-benchmark";
const ACCOUNT = { USER: "shop_api1.example.com", PWD: "simulated", SIGNATURE: "simulated" };
const READS = 200;
const MOST_RESIDENT = 50e6;

// An ordinary exit runs the handlers that stop the servers.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));

/**
 * The peak on Linux, and elsewhere the present size.
 * @param {import("node:child_process").ChildProcess} child
 */
function residentBytes({ pid }) {
  const kibibytes =
    process.platform === "linux"
      ? /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]
      : execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" });
  return Number(kibibytes) * 1024;
}

/** @param {string} upstream */
function startProxy(upstream) {
  const data = mkdtempSync(join(tmpdir(), "buttonsmith-bench-"));
  process.once("exit", () => rmSync(data, { recursive: true, force: true }));
  return startServer("release", "buttonsmith-proxy", {
    BUTTONSMITH_TOKEN: TOKEN,
    BUTTONSMITH_LISTEN: "127.0.0.1:0",
    BUTTONSMITH_DATA: join(data, "proxy.sqlite"),
    BUTTONSMITH_RATE_LIMIT: "100000000",
    BUTTONSMITH_LOG: "warn",
    PAYPAL_ENV: "sandbox",
    PAYPAL_BASE_URL: upstream,
    PAYPAL_USER: ACCOUNT.USER,
    PAYPAL_PASSWORD: ACCOUNT.PWD,
    PAYPAL_SIGNATURE: ACCOUNT.SIGNATURE,
  });
}

/** @returns {AsyncGenerator<import("../report.mjs").Row>} */
export async function* measure() {
  const simulator = await startServer("release", "buttonsmith-simulator", { SIMULATOR_LISTEN: "127.0.0.1:0" });
  const proxy = await startProxy(simulator.url);
  try {
    const { id } = await new ProxyClient({ url: proxy.url, token: TOKEN }).buttons.create(plainButton(0));
    assert(id);
    const nvp = { ...ACCOUNT, VERSION: "204.0", METHOD: "BMGetButtonDetails", HOSTEDBUTTONID: id };
    const direct = {
      url: `${simulator.url}/nvp`,
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body: String(new URLSearchParams(nvp)),
      expected: "ACK=Success",
    };
    const through = {
      url: `${proxy.url}/v1/buttons/${id}`,
      headers: { authorization: `Bearer ${TOKEN}` },
      expected: '"MUG-0"',
    };

    // First, while the proxy's peak is still that of these reads alone.
    const residentAfter = (/** @type {number} */ reads) => load(through, reads).then(() => residentBytes(proxy.child));
    const memory = { small: await residentAfter(READS), large: await residentAfter(READS * 9) };
    const ms = await interleave(15, {
      direct: () => load(direct, READS * 10),
      large: () => load(through, READS * 10),
      small: () => load(through, READS),
    });

    yield {
      what: "proxy, reads",
      figure: (READS * 10_000) / ms.large,
      beside: "the simulator",
      baseline: (READS * 10_000) / ms.direct,
      unit: perSecond,
      target: atLeast(0.4),
    };
    const resident = residentBytes(proxy.child);
    yield {
      what: "proxy, peak resident memory",
      figure: resident,
      beside: "the simulator",
      baseline: residentBytes(simulator.child),
      unit: bytes,
      target: { text: `< ${bytes(MOST_RESIDENT)}`, holds: () => resident < MOST_RESIDENT },
    };
    yield* scalingRows("proxy, # reads", READS, ms, memory);
  } finally {
    proxy.child.kill();
    simulator.child.kill();
  }
}
