import assert from "node:assert/strict";
import { test } from "node:test";
import { validate } from "buttonsmith/tools";
import { refusal, startBoth } from "../support/proxy.mjs";
import { assertValidSoap, withoutSchemas } from "../support/soap-schema.mjs";
import { CELLO, CLUB, MUG, SHIRT } from "./samples.mjs";

const OTHERS = [
  [{ type: "view-cart", variables: {} }, undefined, "ENCRYPTED"],
  [{ type: "unsubscribe", variables: { business: "shop@example.com" } }, undefined, "CLEARTEXT"],
  [{ type: "pay-now", variables: { subtotal: 20, tax: 1 } }, undefined, "TOKEN"],
  [
    { type: "donate", variables: {}, editable: ["amount"], appearance: { image: "https://shop.example/give.png" } },
    undefined,
    "HOSTED",
  ],
  [{ type: "gift-certificate", variables: { shopping_url: "https://shop.example/" } }, undefined, "HOSTED"],
  [{ type: "automatic-billing", variables: { set_customer_limit: "max_limit_own" } }, undefined, "HOSTED"],
  [{ ...MUG, appearance: { label: "Pay Now" } }, "encrypted", "ENCRYPTED"],
  [SHIRT, "cleartext", "CLEARTEXT"],
];
const BY_OPTION = {
  trackStock: true,
  trackProfit: true,
  menu: 0,
  options: [
    { value: '"S"', number: "S-1", quantity: 4, alert: 2, cost: "3.00" },
    { value: "L & XL", number: "L-1", quantity: 0, cost: "4.50" },
  ],
  soldOutUrl: "https://shop.example/gone?a=1&b=2",
};

for (const protocol of ["nvp", "soap"]) {
  const start = (t) => startBoth(t, { PAYPAL_BUTTON_PROTOCOL: protocol });

  test(`${protocol}: a hosted button comes back as it was, and saves again unchanged`, async (t) => {
    const { client } = await start(t);
    for (const button of [MUG, SHIRT, CLUB, CELLO]) {
      const { id, html } = await client.buttons.create(button);
      assert.ok(html.includes(id));
      const read = (await client.buttons.get(id)).button;
      assert.equal(read.type, button.type);
      assert.deepEqual({ ...read.variables, ...button.variables }, read.variables);
      assert.deepEqual([read.menus, read.textBoxes], [button.menus, button.textBoxes]);
      assert.deepEqual({ ...read.appearance, ...button.appearance }, read.appearance ?? {});
      assert.ok(validate(read).valid);
      await client.buttons.update(id, read);
      assert.deepEqual((await client.buttons.get(id)).button, read);
    }
    const { buttons } = await client.buttons.list();
    assert.deepEqual(
      buttons.map(({ type }) => type),
      ["installment-plan", "subscribe", "add-to-cart", "buy-now"],
    );
  });

  test(`${protocol}: each type gets the guide's default code`, async (t) => {
    const { client, simulator } = await start(t);
    for (const [button, code, sent] of OTHERS) {
      const made = await client.buttons.create(button, { code });
      assert.match((await simulator.requests()).at(-1).body, new RegExp(`(BUTTONCODE=|ButtonCode>)${sent}\\b`));
      assert.equal(made.id !== null, sent === "HOSTED" || sent === "TOKEN");
      assert.ok(made.html || made.link);
    }
  });

  test(`${protocol}: stock by option and by item`, async (t) => {
    const { client } = await start(t);
    const shirt = await client.buttons.create(SHIRT);
    assert.equal((await client.inventory.get(shirt.id)).inventory, null);
    assert.equal((await refusal(client.inventory.get("EXAMPLE5D8N3R"))).status, 404);
    await client.inventory.set(shirt.id, BY_OPTION);
    assert.deepEqual((await client.inventory.get(shirt.id)).inventory, BY_OPTION);

    const { id } = await client.buttons.create(MUG);
    await client.inventory.set(id, { item: { number: "MUG", quantity: 10 }, downloadKeys: ["A<1>"], reuseKeys: true });
    await client.inventory.set(id, { item: { number: "MUG", change: -3 }, downloadKeys: ["B&2"], appendKeys: true });
    const { inventory } = await client.inventory.get(id);
    assert.deepEqual([inventory.item.quantity, inventory.downloadKeys], [7, ["A<1>", "B&2"]]);
  });

  test(`${protocol}: all of 1,000 buttons are listed, or the list says it is not`, async (t) => {
    const { client, simulator } = await start(t);
    const ids = await simulator.seed({ count: 1000 });
    const all = await client.buttons.list();
    assert.deepEqual([all.complete, all.buttons.map(({ id }) => id).sort()], [true, ids.sort()]);

    await simulator.reset();
    await simulator.seed({ count: 100, modified: "2020-05-05T10:00:00Z" });
    await simulator.seed({ count: 100, modified: "2020-05-05T10:00:01Z" });
    const crowded = await client.buttons.list();
    assert.deepEqual([crowded.complete, crowded.buttons.length], [true, 200]);
    await simulator.seed({ count: 1, modified: "2020-05-05T10:00:01Z" });
    const overfull = await client.buttons.list();
    assert.deepEqual([overfull.complete, overfull.warnings[0].paypal_code], [false, 11994]);
  });

  test(`${protocol}: PayPal's warnings and errors arrive with its correlation id, which is stored`, async (t) => {
    const { client, simulator, proxy } = await start(t);
    await simulator.fault({ match: "BMCreateButton", fault: "warning" });
    const made = await client.buttons.create(MUG);
    assert.equal(made.warnings.length, 1);
    const missing = await refusal(client.buttons.get("NOSUCHBUTTON1"));
    assert.deepEqual(
      [missing.status, missing.code, missing.details[0].paypal_code],
      [404, "RESOURCE_NOT_FOUND", 11951],
    );
    await client.buttons.delete(made.id);

    const requests = await simulator.requests();
    const stored = proxy.query("SELECT correlation_id, timestamp FROM calls ORDER BY id");
    assert.deepEqual(
      stored.slice(0, 2).map(([id]) => id),
      [made.correlationId, missing.debugId],
    );
    assert.equal(stored.length, requests.length);
    for (const [index, [id, timestamp]] of stored.entries()) {
      assert.ok(JSON.stringify(requests[index].reply).includes(id) && !Number.isNaN(Date.parse(timestamp)));
    }
  });
}

test("installment plans go by SOAP unless told otherwise, and a subject is passed on", async (t) => {
  const { client, simulator } = await startBoth(t, { PAYPAL_SUBJECT: "other@example.com" });
  await client.buttons.create(MUG);
  await client.buttons.get((await client.buttons.create(CELLO)).id);
  const requests = await simulator.requests();
  assert.deepEqual(
    requests.map(({ path }) => path),
    ["/nvp", "/2.0/", "/nvp", "/2.0/"],
  );
  assert.ok(requests.every(({ body }) => /SUBJECT=other%40example.com|Subject>other@example.com/.test(body)));
});

test("what the rules refuse never reaches PayPal", async (t) => {
  const { client, simulator } = await startBoth(t, { PAYPAL_ENV: "live" });
  const variables = (more) => ({ ...MUG, variables: { ...MUG.variables, ...more } });
  const manyChoices = [{ name: "Size", choices: [..."abcdefghijk"] }];
  for (const [button, code, issue] of [
    [variables({ amount: "$5" }), undefined, "amount-has-symbol"],
    [variables({ amount: undefined }), undefined, "wrong-type"],
    [MUG, "token", "code-not-for-type"],
    [{ type: "pay-now", variables: { subtotal: 5 } }, "hosted", "code-not-for-type"],
    [{ type: "cart-upload", variables: {}, items: [{ name: "Mug", amount: 5 }] }, undefined, "type-not-managed"],
    [{ type: "subscribe", variables: { a3: 5, p3: 31, t3: "D" } }, undefined, "period-too-long-for-api"],
    [{ ...MUG, menus: manyChoices }, undefined, "too-many-choices"],
    [{ ...MUG, editable: ["quantity"] }, undefined, "field-not-managed"],
    [{ ...MUG, appearance: { locale: "de_FR" } }, undefined, "language-not-in-country"],
  ]) {
    const error = await refusal(client.buttons.create(button, { code }));
    assert.deepEqual([error.status, error.details.map((detail) => detail.issue)], [422, [issue]]);
    assert.ok(error.findings.some((finding) => finding.code === issue));
  }
  assert.match((await refusal(client.buttons.create({ ...MUG, environment: "sandbox" }))).message, /sandbox/);
  assert.equal(
    (await refusal(client.inventory.set("ABC", { item: { quantity: 1, change: 1 } }))).details[0].paypal_code,
    11958,
  );
  assert.deepEqual(await simulator.requests(), []);
});

test("every SOAP request is valid under PayPal's schemas", { skip: withoutSchemas }, async (t) => {
  const { client, simulator } = await startBoth(t, {
    PAYPAL_BUTTON_PROTOCOL: "soap",
    PAYPAL_SUBJECT: "other@example.com",
  });
  for (const [button, code] of [...OTHERS, [CLUB], [CELLO]]) await client.buttons.create(button, { code });
  const { id } = await client.buttons.create(SHIRT);
  await client.buttons.update(id, SHIRT);
  await client.inventory.set(id, BY_OPTION);
  await client.inventory.set(id, { options: [{ value: '"S"', change: 1 }] });
  await client.inventory.get(id);
  const mug = await client.buttons.create(MUG);
  await client.inventory.set(mug.id, {
    trackProfit: true,
    item: { number: "M", quantity: 1, alert: 1, cost: 1 },
    downloadKeys: ["A"],
  });
  await client.buttons.list();
  await client.buttons.delete(id);
  const requests = await simulator.requests();
  assert.equal(new Set(requests.map(({ operation }) => operation)).size, 7);
  assertValidSoap(requests.map(({ body }) => body));
});
