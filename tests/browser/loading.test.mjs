import assert from "node:assert/strict";
import { after, test } from "node:test";
import { MUG, openShop } from "../support/shop.mjs";

const shop = await openShop();
after(() => shop.close());

const wasmUrl = `${shop.pkgUrl}buttonsmith.wasm`;

for (const kind of ["string", "URL", "Response", "promise", "ArrayBuffer", "bytes", "Module", "untyped Response"]) {
  test(`slim starts from: ${kind}`, async (t) => {
    const page = await shop.open(t);
    const amount = await page.evaluate(
      async ([kind, url, button]) => {
        const { init, toVariables } = await import("buttonsmith/slim.js");
        const buffer = await (await fetch(url)).arrayBuffer();
        const sources = {
          string: url,
          URL: new URL(url),
          Response: await fetch(url),
          promise: fetch(url),
          ArrayBuffer: buffer,
          bytes: new Uint8Array([0, ...new Uint8Array(buffer)]).subarray(1),
          Module: await WebAssembly.compile(buffer),
          "untyped Response": new Response(buffer),
        };
        await init(sources[kind]);
        return toVariables(button).amount;
      },
      [kind, wasmUrl, MUG],
    );
    assert.equal(amount, "12.50");
  });
}

test("slim explains each failure, and starts after them", async (t) => {
  const page = await shop.open(t);
  const init = (url) => page.evaluate(async (url) => (await import("buttonsmith/slim.js")).init(url), url);
  const validate = () => page.evaluate(async (mug) => (await import("buttonsmith/slim.js")).validate(mug), MUG);

  await assert.rejects(validate(), /not initialised.*await init/);
  await assert.rejects(init(page.url()), /is an HTML page, not buttonsmith\.wasm.*check that the file is deployed/);
  await assert.rejects(init(`${shop.pkgUrl}index.js`), /is not a WebAssembly file/);
  await assert.rejects(init("/missing.wasm"), /missing\.wasm answered 404/);
  await assert.rejects(init(undefined), /TypeError: init needs/);
  await init(wasmUrl);
  assert.equal((await validate()).valid, true);
});

for (const [policy, expected] of [
  ["", /forbids compiling it.*add 'wasm-unsafe-eval' to script-src/],
  ["'wasm-unsafe-eval'", /^true$/],
]) {
  test(`both entries under a content security policy ${policy ? "with" : "without"} wasm-unsafe-eval`, async (t) => {
    // In the page's own script, because code that the test driver evaluates is exempt from the policy.
    const script = `<script type="module">
      import { validate } from "buttonsmith";
      import { init } from "buttonsmith/slim.js";
      const show = (text) => document.body.append(Object.assign(document.createElement("output"), { textContent: text }));
      await init("${wasmUrl}").then(() => show(true), (error) => show(error.message));
      try { show(validate(${JSON.stringify(MUG)}).valid); } catch (error) { show(error.message); }
    </script>`;
    const headers = { "content-security-policy": `script-src 'unsafe-inline' ${shop.pkgUrl} ${policy}` };
    const page = await shop.open(t, script, { headers });
    for (const index of [0, 1]) assert.match(await page.locator("output").nth(index).textContent(), expected);
  });
}

test("mount refuses a parent that is no element, and adds nothing for an invalid button", async (t) => {
  const page = await shop.open(t);
  const mount = (selector, button) =>
    page.evaluate(
      async ([selector, button]) => (await import("buttonsmith")).mount(document.querySelector(selector), button),
      [selector, button],
    );
  await assert.rejects(mount("#missing", MUG), /TypeError: .*needs an Element.*null/);
  await assert.rejects(mount("main", { ...MUG, variables: {} }), /ButtonError/);
  assert.equal(await page.locator("form").count(), 0);
});
