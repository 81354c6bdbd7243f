// Whether a sign-up and its payments keep to the button's terms.
import assert from "node:assert/strict";
import { test } from "node:test";
import { goods, hoursAgo, start } from "./notifications.mjs";
import { CLUB } from "./samples.mjs";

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
