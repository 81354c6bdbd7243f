import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ProxyClient } from "buttonsmith/tools";
import { REST, refusal, startBoth, startProxy, TOKEN } from "../support/proxy.mjs";
import { MUG } from "./samples.mjs";

const NO_CLASSIC = { PAYPAL_USER: undefined, PAYPAL_PASSWORD: undefined, PAYPAL_SIGNATURE: undefined };

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "buttonsmith-test-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("it will not start with settings that are missing or unsafe", async (t) => {
  const newer = join(scratch(t), "newer.sqlite");
  execFileSync("python3", [
    "-c",
    "import sqlite3, sys; sqlite3.connect(sys.argv[1]).execute('PRAGMA user_version = 999')",
    newer,
  ]);
  const { simulator } = await startBoth(t);
  for (const [settings, expected] of [
    [{ BUTTONSMITH_TOKEN: " " }, /BUTTONSMITH_TOKEN is not set/],
    [{ PAYPAL_ENV: undefined }, /PAYPAL_ENV is not set/],
    [{ PAYPAL_ENV: "production" }, /PAYPAL_ENV must be sandbox or live/],
    [{ PAYPAL_PASSWORD: undefined }, /PAYPAL_PASSWORD is not set/],
    [NO_CLASSIC, /no PayPal credentials/],
    [{ BUTTONSMITH_ORIGINS: "*" }, /exact origins/],
    [{ BUTTONSMITH_DATA: newer }, /newer release/],
  ]) {
    await assert.rejects(startProxy(simulator.url, settings), expected);
  }
});

test("without the token only /health answers", async (t) => {
  const { proxy, simulator } = await startBoth(t);
  for (const authorization of ["", `Bearer ${TOKEN}x`, `Bearer ${TOKEN.slice(0, -1)}`, `Basic ${TOKEN}`, TOKEN]) {
    for (const [method, path] of [
      ["GET", "/v1/buttons"],
      ["PATCH", "/v1/buttons"],
      ["DELETE", "/v1/buttons/A"],
      ["GET", "/nothing"],
    ]) {
      const { status, body } = await proxy.call(method, path, { headers: { authorization } });
      assert.deepEqual([status, body.name], [401, "AUTHENTICATION_FAILURE"]);
    }
  }
  assert.equal((await fetch(`${proxy.url}/health`)).status, 200);
  assert.deepEqual(await simulator.requests(), []);
  assert.equal((await refusal(new ProxyClient({ url: proxy.url, token: "guess" }).status())).status, 401);
});

test("a bad request gets PayPal's error shape", async (t) => {
  const { proxy, simulator } = await startBoth(t);
  for (const [method, path, body, status] of [
    ["POST", "/v1/buttons", "{", 400],
    ["POST", "/v1/buttons", { button: MUG, host: simulator.url }, 400],
    ["POST", "/v1/buttons", { button: MUG, code: "sealed" }, 400],
    ["POST", "/v1/buttons", " ".repeat(2 * 2 ** 20 + 1), 413],
    ["GET", "/v1/buttons/..%2F..%2Fnvp", undefined, 404],
    ["GET", "/v1/nothing", undefined, 404],
    ["PATCH", "/v1/buttons", undefined, 405],
  ]) {
    const reply = await proxy.call(method, path, { body });
    assert.deepEqual(
      [reply.status, Object.keys(reply.body)],
      [status, ["name", "message", "debug_id", "details", "links"]],
    );
  }
  assert.deepEqual(await simulator.requests(), []);
});

test("only listed origins may call from a browser", async (t) => {
  const { proxy } = await startBoth(t, { BUTTONSMITH_ORIGINS: "https://admin.shop.example/, http://localhost:4173" });
  const allowed = async (origin) => {
    const { headers } = await proxy.call("OPTIONS", "/v1/buttons", {
      headers: { origin, "access-control-request-method": "POST" },
    });
    return headers.get("access-control-allow-origin");
  };
  assert.equal(await allowed("https://admin.shop.example"), "https://admin.shop.example");
  for (const origin of [
    "https://admin.shop.example.test",
    "http://admin.shop.example",
    "http://localhost:4174",
    "null",
  ]) {
    assert.equal(await allowed(origin), null);
  }
});

test("calls past the rate limit are told when to come back", async (t) => {
  const { proxy } = await startBoth(t, { BUTTONSMITH_RATE_LIMIT: "2" });
  const replies = [];
  for (const authorization of ["", "", "", ...Array(3).fill(`Bearer ${TOKEN}`)]) {
    replies.push(await proxy.call("GET", "/v1/status", { headers: { authorization } }));
  }
  assert.deepEqual(
    replies.map(({ status }) => status),
    [401, 401, 401, 200, 200, 429],
  );
  assert.ok(Number(replies.at(-1).headers.get("retry-after")) > 0);
});

test("missing and refused credentials are named", async (t) => {
  const restOnly = await startBoth(t, { ...NO_CLASSIC, ...REST });
  assert.match((await refusal(restOnly.client.buttons.list())).message, /needs PAYPAL_USER/);
  const wrong = await startBoth(t, { PAYPAL_PASSWORD: "wrong" });
  const error = await refusal(wrong.client.buttons.list());
  assert.deepEqual([error.code, error.details[0].paypal_code], ["CREDENTIALS_REFUSED", 10002]);
});

test("a client certificate takes the place of the signature", async (t) => {
  const cwd = scratch(t);
  const issue = (name, ...more) => {
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", `${name}.key`];
    execFileSync("openssl", ["req", "-x509", ...key, "-out", `${name}.pem`, "-subj", `/CN=${name}`, ...more], {
      cwd,
      stdio: "pipe",
    });
    return {
      cert: readFileSync(join(cwd, `${name}.pem`), "utf8"),
      key: readFileSync(join(cwd, `${name}.key`), "utf8"),
    };
  };
  const authority = issue("authority");
  const leaf = ["-CA", "authority.pem", "-CAkey", "authority.key", "-addext", "basicConstraints=CA:FALSE"];
  const merchant = issue("merchant", ...leaf);
  writeFileSync(join(cwd, "both.pem"), merchant.key + merchant.cert);

  const seen = [];
  const tls = {
    ...issue("server", ...leaf, "-addext", "subjectAltName=IP:127.0.0.1"),
    ca: authority.cert,
    requestCert: true,
  };
  const server = createServer(tls, async (request, response) => {
    const body = new URLSearchParams((await request.toArray()).join(""));
    seen.push([request.socket.getPeerCertificate().subject.CN, body.has("SIGNATURE")]);
    response.end("ACK=Success&BUILD=1");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close());
  const proxy = await startProxy(`https://127.0.0.1:${server.address().port}`, {
    PAYPAL_SIGNATURE: undefined,
    PAYPAL_CERTIFICATE: join(cwd, "both.pem"),
    SSL_CERT_FILE: join(cwd, "authority.pem"),
  });
  t.after(() => proxy.close());
  await proxy.client.buttons.list();
  assert.deepEqual(seen, [["merchant", false]]);
});
