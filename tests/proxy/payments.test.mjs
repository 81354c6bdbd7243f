// Whether a purchase was paid in full, to the right account.
import assert from "node:assert/strict";
import { test } from "node:test";
import { toHtml } from "buttonsmith/tools";
import { launch, newPage } from "../support/browser.mjs";
import { REST, refusal, until } from "../support/proxy.mjs";
import { goods, hoursAgo, MERCHANT, MUG, start } from "./notifications.mjs";
import { SHIRT } from "./samples.mjs";

test("a form edited in Chromium from 30.00 to 0.01 shows up as underpaid", async (t) => {
  const { client, simulator, proxy } = await start(t);
  await client.payments.register(MUG);
  await simulator.notifyTo(`${proxy.url}/ipn`);
  const browser = await launch();
  t.after(() => browser.close());
  const page = await newPage(browser);
  for (const [index, amount] of ["30.00", "0.01"].entries()) {
    await page.goto("about:blank");
    await page.setContent(toHtml(MUG).replace("https://www.paypal.com", simulator.url));
    await page.locator("[name=amount]").evaluate((input, amount) => Object.assign(input, { value: amount }), amount);
    await page.getByRole("button", { name: "Buy now" }).click();
    await page.getByRole("button", { name: /^Pay/ }).click();
    await until(async () => (await client.payments.list()).events[index]);
  }
  const { events } = await client.payments.list();
  assert.deepEqual(
    events.map(({ accepted, reason }) => [accepted, reason]),
    [
      [true, null],
      [false, "underpaid"],
    ],
  );
  assert.equal(events[1].explanation, "0.01 EUR was paid, and 30.00 EUR was due.");
  assert.deepEqual(page.blocked, []);
});

test("a verified message is accepted only if everything about it is right", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.payments.register(MUG);
  await assertReasons([
    [{}, null],
    [{ receiver_email: "other@example.com", receiver_id: "SIMULATED0001" }, null],
    [{ receiver_email: "thief@example.com", business: "shop@example.com" }, "wrong-payee"],
    [{ payment_status: "Pending" }, "pending"],
    [{ payment_status: "Denied" }, "not-completed"],
    [{ item_number: "CUP" }, "unknown-item"],
    [{ item_number: undefined }, "unknown-item"],
    [{ mc_currency: "JPY", mc_gross: "30" }, "wrong-currency"],
    [{ mc_gross: "29.99" }, "underpaid"],
    [{ mc_gross: "30.01" }, "overpaid"],
    [{ quantity: "2" }, "underpaid"],
    [{ quantity: "2", mc_gross: "60.00" }, null],
    [{ quantity: "0" }, "unknown-option"],
    [{ mc_gross: "36.00", tax: "2.00", shipping: "4.00" }, null],
    [{ mc_gross: "30.00", tax: "2.00" }, "underpaid"],
  ]);
});

test("without PAYPAL_MERCHANT the button's payee decides, and a test payment is never live", async (t) => {
  const { client, assertReasons } = await start(t, { PAYPAL_ENV: "live" });
  await client.payments.register(MUG);
  await client.buttons.create(goods({ business: "", item_number: "CUP", amount: 30, currency_code: "EUR" }));
  await assertReasons([
    [{}, null],
    [{ receiver_email: "thief@example.com" }, "wrong-payee"],
    [{ item_number: "CUP" }, "merchant-unknown"],
    [{ test_ipn: "1" }, "test-payment"],
  ]);
});

test("options, quantities, discounts and carts are priced as the guide says", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.buttons.create({ ...SHIRT, variables: { ...SHIRT.variables, item_number: "SHIRT", shipping2: "0.50" } });
  await client.payments.register(
    goods({
      item_number: "PACK",
      amount: 10,
      quantity: 3,
      discount_amount: 2,
      discount_amount2: 1,
      currency_code: "EUR",
    }),
  );
  await client.payments.register(MUG);
  const size = (value, suffix = "") => ({ [`option_name1${suffix}`]: "Size", [`option_selection1${suffix}`]: value });
  const shirt = (fields) => ({ item_number: "SHIRT", ...fields });
  const cart = {
    txn_type: "cart",
    num_cart_items: "2",
    item_number1: "SHIRT",
    quantity1: "3",
    ...size("L & XL", "_1"),
    item_number2: "MUG",
    mc_shipping: "3.00",
  };
  await assertReasons([
    [shirt({ ...size('"S"'), mc_gross: "10.00", shipping: "2.00" }), null],
    [shirt({ ...size('"S"'), mc_gross: "8.00" }), "underpaid"],
    [shirt({ ...size("L & XL"), mc_gross: "10.00" }), "underpaid"],
    [shirt({ ...size('"S"'), option_name2: "Size", option_selection2: "L & XL", mc_gross: "10.00" }), "underpaid"],
    [shirt({ ...size("XXL"), mc_gross: "99.00" }), "unknown-option"],
    [{ item_number: "PACK", quantity: "3", mc_gross: "26.00" }, null],
    [{ item_number: "PACK", quantity: "1", mc_gross: "8.00" }, "underpaid"],
    [{ ...cart, mc_gross: "67.50" }, null],
    [{ ...cart, mc_gross: "67.49" }, "underpaid"],
    [{ ...cart, item_number2: "HAT", mc_gross: "67.50" }, "unknown-item"],
  ]);
});

test("tax rounded for each item or for the whole is right, and a cent less is not", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.payments.register(goods({ amount: "1.05", tax_rate: 10, currency_code: "EUR" }));
  // Four at 1.05 are 4.20. The tax is 0.42 on the whole, and 0.44 when each 0.105 is rounded.
  const four = (mc_gross) => ({ quantity: "4", mc_gross });
  await assertReasons([
    [four("4.62"), null],
    [four("4.64"), null],
    [four("4.61"), "underpaid"],
    [four("4.65"), "overpaid"],
  ]);
});

test("a donation is accepted though PayPal gives its quantity as 0", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.payments.register({ ...MUG, type: "donate" });
  await client.payments.register({
    ...goods({ item_number: "FUND", currency_code: "EUR" }),
    type: "donate",
    endpoint: "donate",
  });
  await assertReasons([
    [{ quantity: "0" }, null],
    [{ quantity: "0", mc_gross: "29.99" }, "underpaid"],
    [{ quantity: "0", item_number: "FUND", mc_gross: "5.00" }, null],
  ]);
});

test("a cart's own tax takes the place of its line's", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.payments.register({
    ...goods({ amount: 30, tax_rate: 10, tax_cart: 1, currency_code: "EUR" }),
    type: "add-to-cart",
  });
  const cart = { txn_type: "cart", num_cart_items: "1", item_number1: "MUG" };
  await assertReasons([
    [{ ...cart, tax: "1.00", mc_gross: "31.00" }, null],
    [{ ...cart, mc_gross: "30.00" }, "underpaid"],
  ]);
});

test("a currency without decimals is rounded to whole units", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.payments.register(goods({ amount: 104, tax_rate: 10, currency_code: "JPY" }));
  // The tax of 10.4 yen is 10 or 11.
  const yen = (mc_gross) => ({ mc_currency: "JPY", mc_gross });
  await assertReasons([
    [yen("114"), null],
    [yen("115"), null],
    [yen("113"), "underpaid"],
  ]);
});

test("the registry follows what the proxy makes, and a payment under way keeps its price", async (t) => {
  const { client, assertReasons } = await start(t, { ...MERCHANT, ...REST });
  const { id } = await client.paymentLinks.create(MUG);
  await assertReasons([[{ txn_id: "SLOW", payment_status: "Pending" }, "pending"]]);
  await client.paymentLinks.update(id, goods({ amount: 35, currency_code: "EUR" }));
  await assertReasons([
    [{ txn_id: "SLOW" }, null],
    [{}, "underpaid"],
    [{ mc_gross: "35.00" }, null],
  ]);
  assert.deepEqual(
    (await client.payments.registered()).items.map(({ itemNumber, source }) => [itemNumber, source]),
    [["MUG", id]],
  );
  await client.paymentLinks.delete(id);
  await client.payments.register(MUG);
  await client.payments.unregister("MUG");
  await assertReasons([[{ mc_gross: "35.00" }, "unknown-item"]]);
  assert.match((await refusal(client.payments.register(goods({ item_number: "", amount: 5 })))).message, /item_number/);
  assert.match(
    (await refusal(client.paymentLinks.create(goods({ business: "other@example.com", amount: 5 })))).message,
    /pays other@example.com/,
  );
});

test("a payment link is checked as it sells, though its button had the price in a menu", async (t) => {
  const { client, assertReasons } = await start(t, REST);
  const sizes = { on0: "Size", option_select0: "S", option_amount0: 20, option_select1: "L", option_amount1: 30 };
  // The choice is made, so the link has one price and its buyers send no option.
  await client.paymentLinks.create(goods({ ...sizes, os0: "L", currency_code: "EUR" }));
  await assertReasons([
    [{}, null],
    [{ mc_gross: "20.00" }, "underpaid"],
    [{ receiver_email: "other@example.com" }, "wrong-payee"],
  ]);
});

test("a late message is held to the price on its date", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.payments.register(MUG);
  await client.payments.register(goods({ amount: 35, currency_code: "EUR" }));
  await assertReasons([
    [{ payment_date: hoursAgo(1) }, null],
    [{ payment_date: hoursAgo(-1) }, "underpaid"],
    [{ payment_date: hoursAgo(200) }, "underpaid"],
  ]);
});
