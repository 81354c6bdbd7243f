// The simulator works out what the old form and its successor charge, with no code in common with the conversion.
import assert from "node:assert/strict";
import { test } from "node:test";
import { convert, toVariables } from "buttonsmith/tools";
import fc from "fast-check";
import { assertValidRequest, withoutOpenApi } from "../support/openapi.mjs";
import { REST, startBoth } from "../support/proxy.mjs";

const between = (min, max) => fc.integer({ min, max });
const sometimes = (values) => fc.option(values, { nil: undefined, freq: 2 });
const seldom = (values) => fc.oneof({ weight: 9, arbitrary: fc.constant(undefined) }, values);
const some = (model) => fc.record(model).map((record) => JSON.parse(JSON.stringify(record)));
const rate = fc.constantFrom("0", "5", "7.5", "8.875", "20", "25");
const unit = fc.constantFrom("D", "W", "M", "Y");
const length = fc.oneof(fc.constant(1), between(1, 5));

function buttonsIn(currency_code) {
  const money = (min, max) =>
    between(min, max).map((cents) => (currency_code === "JPY" ? `${cents}` : (cents / 100).toFixed(2)));
  const [price, fee] = [money(500, 20_000), money(0, 400)];
  const menuOf = (choice) =>
    fc
      .array(some(choice), { minLength: 2, maxLength: 4 })
      .map((choices) => [{ name: "Pick", choices: choices.map((fields, n) => ({ value: `c${n}`, ...fields })) }]);
  const button = (type, variables, rest = {}) =>
    some({
      type,
      variables: some(variables).map((own) => ({ business: "shop@example.com", currency_code, ...own })),
      ...rest,
    });

  const goods = {
    item_name: fc.constant("Mug"),
    shipping: sometimes(fee),
    shipping2: sometimes(fee),
    handling: sometimes(fee),
    tax_rate: sometimes(rate),
    undefined_quantity: sometimes(fc.constant(1)),
    tax: seldom(fee),
    discount_amount: seldom(fee),
    discount_rate: seldom(rate),
    quantity: seldom(between(1, 3)),
  };
  const selling = fc.constantFrom("buy-now", "add-to-cart");
  const trial = (n) => ({ [`a${n}`]: fee, [`p${n}`]: length, [`t${n}`]: unit });
  const repeat = fc.constantFrom({ src: fc.constant(0) }, { src: fc.constant(1), srt: sometimes(between(2, 52)) });
  const terms = fc
    .tuple(fc.constantFrom({}, trial(1), { ...trial(1), ...trial(2) }), repeat)
    .map((parts) => Object.assign({}, ...parts));
  const installments = fc.array(some({ amount: price, count: between(1, 6), period: unit, frequency: length }), {
    minLength: 1,
    maxLength: 3,
  });
  const line = some({
    shipping: sometimes(fee),
    shipping2: sometimes(fee),
    handling: seldom(fee),
    tax: seldom(fee),
    discount_amount: seldom(fee),
    discount_rate: seldom(rate),
  });
  const items = fc.array(some({ name: fc.constant("Peg"), amount: price, quantity: between(1, 4), variables: line }), {
    minLength: 1,
    maxLength: 4,
  });
  return fc.oneof(
    button(selling, { ...goods, amount: price }),
    button(selling, goods, { menus: menuOf({ price }) }),
    terms.chain((terms) => button(fc.constant("subscribe"), { ...terms, a3: price, p3: length, t3: unit })),
    terms.chain((terms) =>
      button(fc.constant("subscribe"), terms, { menus: menuOf({ price, period: unit, frequency: length }) }),
    ),
    button(fc.constant("installment-plan"), {}, { menus: menuOf({ installments }) }),
    button(
      fc.constant("cart-upload"),
      {
        tax_cart: sometimes(fee),
        handling_cart: sometimes(fee),
        discount_amount_cart: seldom(fee),
        discount_rate_cart: seldom(rate),
      },
      { items },
    ),
  );
}

const cases = fc
  .sample(fc.tuple(fc.constantFrom("USD", "EUR", "JPY").chain(buttonsIn), between(0, 11), between(1, 9)), {
    seed: 2027,
    numRuns: 400,
  })
  .map(([button, pick, quantity]) => ({ button, pick, quantity, conversion: convert(button) }))
  .filter(({ conversion }) => conversion.target !== null);

async function charge(address, query = {}) {
  const url = new URL(address);
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  const { refused, total, currency, schedule } = await (
    await fetch(url, { headers: { accept: "application/json" } })
  ).json();
  assert.equal(refused, undefined);
  // The time after a last, single payment is never billed.
  const runs = schedule?.map(({ amount, times, every, unit }, at) =>
    times === 1 && at === schedule.length - 1 ? [amount] : [amount, times, every, unit],
  );
  assert.ok(total ?? runs?.length);
  const isOnePayment = runs?.length === 1 && runs[0].length === 1;
  return runs?.length && !isOnePayment ? { currency, runs } : { currency, total: runs?.[0]?.[0] ?? total };
}

test("for any convertible button, choice and quantity, the old and the new charge the same", async (t) => {
  const { client, simulator } = await startBoth(t, REST);
  const options = { acceptLoss: true };
  for (const target of ["payment-link", "plan", "order"]) {
    assert.ok(cases.filter(({ conversion }) => conversion.target === target).length > 25, target);
  }
  for (const { button, pick, quantity, conversion } of cases) {
    const index = pick % (button.menus?.[0].choices.length ?? 1);
    const [old, fresh] = [toVariables(button), {}];
    if (button.menus) old.os0 = fresh.variant0 = `c${index}`;
    if (button.type === "add-to-cart" || (button.type === "buy-now" && old.undefined_quantity))
      old.quantity = fresh.quantity = quantity;

    const successor = {
      "payment-link": async () => charge((await client.paymentLinks.create(button, options)).url, fresh),
      plan: async () => charge((await client.plans.create(button, options)).plans[index].url),
      order: async () => charge((await client.orders.create(button, options)).url),
    };
    assert.deepEqual(
      await successor[conversion.target](),
      await charge(`${simulator.url}/cgi-bin/webscr`, old),
      JSON.stringify(button),
    );
  }
});

test("order, product and plan requests are valid under PayPal's schemas", { skip: withoutOpenApi }, () => {
  const variables = {
    business: "EXAMPLE7Q2M4K",
    item_name_1: "Mug",
    amount_1: 5,
    item_number_1: "MUG",
    on0_1: "Size",
    os0_1: "L",
    custom: "7",
    invoice: "A-1",
    return: "https://shop.example/a",
    cancel_return: "https://shop.example/b",
    no_shipping: 1,
    paymentaction: "authorization",
  };
  const conversions = [convert({ type: "cart-upload", variables }), ...cases.map(({ conversion }) => conversion)];
  for (const { requests } of conversions.filter(({ target }) => target !== "payment-link")) {
    assert.ok(requests.length > 0);
    for (const { method, path, body } of requests) assertValidRequest(method, path, body);
  }
});
