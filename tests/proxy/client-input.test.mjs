// Values that JSON cannot carry must not reach the proxy as something else.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ProxyClient } from "buttonsmith/tools";
import { REST, refusal, startBoth, TOKEN } from "../support/proxy.mjs";
import { APPLES } from "./invoice-samples.mjs";

test("a figure that is undefined or NaN is refused, and not left out", async (t) => {
  const { client, simulator } = await startBoth(t, REST);
  const mug = (variables, menus) => ({ type: "buy-now", variables: { item_name: "Mug", ...variables }, menus });
  const sizes = [{ name: "Size", choices: [{ value: "S", price: Number.NaN }] }];
  const cart = { type: "cart-upload", variables: {}, items: [{ name: "Peg", amount: 1, quantity: Number.NaN }] };
  for (const [path, call] of [
    ["variables.amount", () => client.buttons.create(mug({ amount: undefined }))],
    ["variables.currency_code", () => client.buttons.create(mug({ amount: 5, currency_code: undefined }))],
    ["menus[0].choices[0].price", () => client.buttons.create(mug({}, sizes))],
    ["items[0].quantity", () => client.orders.create(cart)],
    ["shippingAmount", () => client.invoices.create({ ...APPLES, shippingAmount: 1 / 0 })],
  ]) {
    const errors = (await refusal(call())).findings.filter(({ severity }) => severity === "error");
    assert.ok(
      errors.some((error) => error.path === path),
      `${path}: ${JSON.stringify(errors)}`,
    );
  }
  assert.deepEqual(await simulator.requests(), []);
  assert.ok((await client.buttons.create(mug({ amount: 5, custom: undefined }))).id);
});

test("a timeout that no timer can count is refused", () => {
  for (const timeoutMs of [0, Number.POSITIVE_INFINITY, 2 ** 31, "5000"]) {
    assert.throws(() => new ProxyClient({ url: "http://127.0.0.1", token: TOKEN, timeoutMs }), /timeoutMs must be/);
  }
});
