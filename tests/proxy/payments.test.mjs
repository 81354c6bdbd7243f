import assert from "node:assert/strict";
import { test } from "node:test";
import { toHtml } from "buttonsmith/tools";
import { launch, newPage } from "../support/browser.mjs";
import { REST, refusal, startBoth, until } from "../support/proxy.mjs";
import { CLUB, SHIRT } from "./samples.mjs";

const MERCHANT = { PAYPAL_MERCHANT: "Shop@example.com, SIMULATED0001" };
const goods = (variables, rest) => ({
  type: "buy-now",
  variables: { business: "shop@example.com", item_name: "Mug", item_number: "MUG", ...variables },
  ...rest,
});
const MUG = goods({ amount: "30.00", currency_code: "EUR" });

const hoursAgo = (hours) =>
  new Date(Date.now() - hours * 3_600_000).toUTCString().replace(/\w+, (\d+) (\w+) (\d+) (\S+)/, "$4 $2 $1, $3");

let transactions = 0;
function message(fields) {
  const usual = {
    txn_type: "web_accept",
    txn_id: `T${++transactions}`,
    payment_status: "Completed",
    receiver_email: "shop@example.com",
    item_number: "MUG",
    mc_gross: "30.00",
    mc_currency: "EUR",
    charset: "UTF-8",
  };
  return new URLSearchParams(
    Object.entries({ ...usual, ...fields }).filter(([, value]) => value !== undefined),
  ).toString();
}

async function start(t, settings = MERCHANT) {
  const both = await startBoth(t, settings);
  const post = async (body) => (await fetch(`${both.proxy.url}/ipn`, { method: "POST", body })).status;
  const settled = () => until(async () => (await both.client.payments.list({ limit: 1 })).unverified === 0);
  /** Has PayPal send a message, and gives the newest event. */
  async function notify(fields) {
    const body = typeof fields === "string" ? fields : message(fields);
    await both.simulator.issue(body);
    assert.equal(await post(body), 200);
    await settled();
    return (await both.client.payments.list({ order: "newest", limit: 1 })).events[0];
  }
  async function assertReasons(table) {
    for (const [fields, reason] of table) {
      const event = await notify(fields);
      assert.deepEqual(
        [event.reason, event.accepted],
        [reason, reason === null],
        JSON.stringify([fields, event.explanation]),
      );
    }
  }
  return { ...both, post, settled, notify, assertReasons };
}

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

test("a subscription's payment may come before its sign-up, and a trial's price is right once", async (t) => {
  const { client, assertReasons, notify } = await start(t);
  await client.buttons.create({
    ...CLUB,
    variables: { ...CLUB.variables, item_number: "CLUB", a1: 1, p1: 7, t1: "D" },
  });
  const club = { item_number: "CLUB", mc_currency: "USD", option_name1: "Plan", option_selection1: "Weekly" };
  const payment = (subscr_id, mc_gross) => ({ ...club, txn_type: "subscr_payment", subscr_id, mc_gross });
  const signUp = (subscr_id, period3) => ({
    ...club,
    txn_type: "subscr_signup",
    subscr_id,
    txn_id: undefined,
    payment_status: undefined,
    mc_gross: undefined,
    mc_amount1: "1.00",
    period1: "7 D",
    mc_amount3: "3.00",
    period3,
  });
  await assertReasons([
    [payment("I-1", "1.00"), null],
    [signUp("I-1", "2 W"), "not-a-payment"],
    [payment("I-1", "1.00"), "underpaid"],
    [payment("I-1", "3.00"), null],
    [signUp("I-2", "5 Y"), "terms-changed"],
    [payment("I-2", "3.00"), "terms-changed"],
    [{ ...club, mc_gross: "3.00" }, "unknown-item"],
  ]);
  assert.equal((await notify({ ...signUp("I-1"), txn_type: "subscr_cancel" })).type, "subscription-cancelled");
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

test("a subscription whose first message was late keeps the price at which it began", async (t) => {
  const { client, assertReasons } = await start(t);
  for (const a3 of [30, 35]) {
    await client.payments.register({
      ...goods({ a3, p3: 1, t3: "M", src: 1, currency_code: "EUR" }),
      type: "subscribe",
    });
  }
  const payment = (subscr_id, payment_date) => ({ txn_type: "subscr_payment", subscr_id, payment_date });
  await assertReasons([
    [payment("I-OLD", hoursAgo(1)), null],
    [payment("I-OLD", hoursAgo(-1)), null],
    [payment("I-NEW", hoursAgo(-1)), "underpaid"],
  ]);
});

test("a joining fee, the number of payments and the fees on an open amount cannot be edited away", async (t) => {
  const { client, assertReasons } = await start(t);
  const variables = {
    item_number: "GYM",
    a1: 100,
    p1: 1,
    t1: "M",
    a3: 10,
    p3: 1,
    t3: "M",
    src: 1,
    srt: 12,
    currency_code: "EUR",
  };
  await client.payments.register({ type: "subscribe", variables });
  await client.payments.register(goods({ shipping: 10, currency_code: "EUR" }, { editable: ["amount"] }));
  const signUp = {
    txn_type: "subscr_signup",
    item_number: "GYM",
    mc_amount1: "100.00",
    period1: "1 M",
    mc_amount3: "10.00",
    period3: "1 M",
    recurring: "1",
    recur_times: "12",
  };
  await assertReasons([
    [signUp, "not-a-payment"],
    [{ ...signUp, mc_amount1: undefined, period1: undefined }, "terms-changed"],
    [{ ...signUp, recur_times: "2" }, "terms-changed"],
    [{ mc_gross: "9.99" }, "underpaid"],
    [{ mc_gross: "500.00" }, null],
  ]);
  const menus = [{ name: "Gift", variable: "amount", choices: ["10", "20"] }];
  await client.payments.register(goods({ currency_code: "EUR" }, { menus, editable: ["amount"] }));
  await assertReasons([
    [{ mc_gross: "0.01" }, "underpaid"],
    [{ mc_gross: "20.00" }, null],
  ]);
});

test("a period that the buyer picks from a menu must be on that menu", async (t) => {
  const { client, assertReasons } = await start(t);
  await client.payments.register({
    type: "subscribe",
    variables: { item_number: "GYM", a3: 10, t3: "M", src: 1, currency_code: "EUR" },
    menus: [{ name: "Months", variable: "p3", choices: ["1", "3"] }],
  });
  const signUp = (period3) => ({ txn_type: "subscr_signup", item_number: "GYM", mc_amount3: "10.00", period3 });
  await assertReasons([
    [signUp("3 M"), "not-a-payment"],
    [signUp("24 M"), "terms-changed"],
    [signUp("3 Y"), "terms-changed"],
  ]);
});

test("a repeat makes no second event, and a change of status does", async (t) => {
  const { client, notify } = await start(t);
  await client.payments.register(MUG);
  const payment = { txn_id: "ONE", ipn_track_id: "a" };
  const cancel = {
    txn_type: "invoice_payer_cancel",
    txn_id: undefined,
    receiver_email: undefined,
    merchant_email: "shop@example.com",
    invoice_id: "INV2-1",
  };
  for (const fields of [
    { ...payment, payment_status: "Pending" },
    payment,
    payment,
    { ...payment, ipn_track_id: "b", resend: "true" },
    { txn_id: "TWO", parent_txn_id: "ONE", payment_status: "Refunded", mc_gross: "-30.00" },
    { txn_id: "THREE", parent_txn_id: "ONE", payment_status: "Reversed", txn_type: undefined },
    { txn_type: "invoice_payment", invoice_id: "INV2-2", item_number: undefined, novelty: "kept" },
    cancel,
    { ...cancel, resend: "true" },
  ]) {
    await notify(fields);
  }
  const { events } = await client.payments.list();
  assert.deepEqual(
    events.map(({ type, reason }) => `${type} ${reason}`),
    [
      "purchase pending",
      "purchase null",
      "refund not-a-payment",
      "reversal not-a-payment",
      "invoice-payment null",
      "invoice-cancelled not-a-payment",
    ],
  );
  assert.deepEqual([events[2].parentTransactionId, events[4].fields.novelty], ["ONE", "kept"]);
});

test("a message goes back byte for byte, and is read in its own charset", async (t) => {
  const { notify, simulator } = await start(t);
  for (const [encoded, name] of [
    ["Zo%eb+%80&charset=windows-1252", "Zoë €"],
    ["Zo%EB", "Zoë"],
    ["Zo%C3%AB", "Zoë"],
    ["%E9%D7%C1%CE&charset=KOI8_R", "Иван"],
    ["%93%fa%96%7b&charset=Shift_JIS", "日本"],
  ]) {
    const body = `${message({ charset: undefined })}&odd=%2e%20&first_name=${encoded}`;
    assert.equal((await notify(body)).payerName, name);
    assert.equal((await simulator.requests("notify-validate")).at(-1).body, `cmd=_notify-validate&${body}`);
  }
});

test("a date keeps its zone, whatever the server's", async (t) => {
  const { notify } = await start(t, { ...MERCHANT, TZ: "Asia/Tokyo", LC_ALL: "de_DE.UTF-8" });
  for (const [payment_date, date] of [
    ["15:57:39 Sep 12, 2011 PDT", "2011-09-12T22:57:39Z"],
    ["23:04:06 Dec. 2, 2026 PST", "2026-12-03T07:04:06Z"],
    ["N/A", null],
  ]) {
    assert.equal((await notify({ payment_date })).date, date);
  }
});

test("a forgery makes no event, and cannot shut out the real message", async (t) => {
  const { client, post, settled, notify, proxy } = await start(t);
  await client.payments.register(MUG);
  await Promise.all(Array.from({ length: 210 }, (_, n) => post(message({ txn_id: "REAL", custom: n }))));
  await settled();
  assert.deepEqual((await client.payments.list()).events, []);
  assert.deepEqual(proxy.query("SELECT count(*) FROM notifications"), [[200]]);
  assert.equal((await notify({ txn_id: "REAL" })).accepted, true);
});

test("what cannot be verified yet is kept, within bounds, and verified after a restart", async (t) => {
  const { client, simulator, proxy, post, settled } = await start(t);
  await simulator.fault({
    match: "notify-validate",
    fault: "reply",
    body: "<html>NOT VERIFIED</html>",
    times: 100_000,
  });
  const genuine = message({});
  assert.deepEqual([await post(genuine), await post(""), await post(`a=${"x".repeat(65_535)}`)], [200, 400, 413]);
  const statuses = [];
  for (let n = 0; n < 520; n++) statuses.push(await post(`${n}=`.padEnd(65_536, "x")));
  assert.deepEqual([statuses.lastIndexOf(200), statuses.at(-1)], [511, 503]);
  assert.deepEqual((await client.payments.list()).events, []);

  await simulator.reset();
  await simulator.issue(genuine);
  await proxy.crashAndRestart();
  await settled();
  assert.equal((await client.payments.list()).events.length, 1);
});

test("1,000 notifications, with repeats and a kill -9, lose none that were answered and double none", async (t) => {
  const { client, simulator, proxy, post, settled } = await start(t);
  await client.payments.register(MUG);
  const bodies = Array.from({ length: 1000 }, (_, n) => message({ txn_id: `N${n}` }));
  for (const body of bodies) await simulator.issue(body);

  // A failed one is never sent again, so only what was stored before the kill can account for its event.
  const queue = bodies.flatMap((body, n) =>
    n % 4 === 0
      ? [
          [n, body],
          [n, body],
        ]
      : [[n, body]],
  );
  const answered = new Set();
  let restart;
  async function send() {
    for (let next = queue.shift(); next; next = queue.shift()) {
      if ((await post(next[1]).catch(() => restart)) === 200) answered.add(`N${next[0]}`);
      if (answered.size >= 500) restart ??= proxy.crashAndRestart();
    }
  }
  await Promise.all(Array.from({ length: 16 }, send));
  await restart;
  await settled();

  const seen = [];
  for await (const event of client.payments.after()) seen.push(event.accepted && event.transactionId);
  assert.ok(answered.size > 900);
  assert.equal(new Set(seen).size, seen.length);
  assert.deepEqual(
    [...answered].filter((id) => !seen.includes(id)),
    [],
  );
});
