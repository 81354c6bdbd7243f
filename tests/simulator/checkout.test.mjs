import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { MUG, PLANS, SHIRT, useSimulator, variables } from "./client.mjs";

const hiddenFields = (html) =>
  Object.fromEntries([...html.matchAll(/type="hidden" name="(.*?)" value="(.*?)"/g)].map((match) => match.slice(1)));

describe("the simulator's checkout", () => {
  const simulator = useSimulator();
  const quote = (query) => simulator.quote(`business=shop@example.com&${query}`);
  const formOf = async (button) => hiddenFields((await simulator.nvp("BMCreateButton", button)).WEBSITECODE);
  const CART = "cmd=_cart&upload=1&item_name_1=A&amount_1=10&quantity_1=2&item_name_2=B&amount_2=5.50";

  // Worked out from the guide's description of each variable.
  for (const [query, total] of [
    ["cmd=_xclick&amount=10&quantity=3&shipping=2&handling=1&tax=0.50", "33.50"],
    ["cmd=_xclick&amount=10&quantity=3&shipping=2&shipping2=0.25&tax_rate=8.25", "34.98"],
    ["cmd=_xclick&amount=10&quantity=5&discount_amount=1&discount_amount2=2&discount_num=3", "43.00"],
    ["cmd=_xclick&amount=10&quantity=3&discount_rate=10", "29.00"],
    ["cmd=_xclick&amount=10&quantity=3&discount_rate2=50", "30.00"],
    ["cmd=_xclick&amount=1000&currency_code=JPY&tax_rate=8", "1080"],
    ["cmd=_xclick", null],
    ["cmd=_cart&add=1&amount=.15&handling_cart=1", "1.15"],
    [`${CART}&discount_rate_1=10&shipping_2=3&tax_2=1`, "27.50"],
    [`${CART}&discount_rate_1=10&discount_amount_cart=5&tax_2=1&tax_cart=2`, "22.50"],
    [`${CART}&item_name_4=D&amount_4=99`, "25.50"],
    ["cmd=_donations&amount=5&shipping=3", "5.00"],
    ["cmd=_oe-gift-certificate&amount=25&shopping_url=https://example.com", "25.00"],
  ]) {
    test(`${query} charges ${total}`, async () => assert.equal((await quote(query)).total, total));
  }

  for (const [query, reason] of [
    ["cmd=_xclick&amount=1,500.00", /amount/],
    ["cmd=_xclick&amount=10.50&currency_code=JPY", /JPY/],
    ["cmd=_xclick&amount=1&quantity=0", /quantity/],
    ["cmd=_xclick&amount=1&discount_amount=1", /discount/],
    [`cmd=_xclick&amount=${"9".repeat(28)}&quantity=99`, /amount/],
    ["cmd=_xclick&amount=1&business=YOUR_EMAIL", /business/],
    ["cmd=_xclick&option_select0=Small&option_amount0=1&os0=Huge", /os0/],
    ["cmd=_donation", /_donation/],
    ["cmd=_cart&add=1", /amount/],
    ["cmd=_xclick-subscriptions&a3=5&p3=365&t3=D", /p3/],
    ["cmd=_xclick-subscriptions&a3=5&p3=1&t3=M&src=1&srt=1", /srt/],
    ["cmd=_xclick-auto-billing&set_customer_limit=max_limit_own&min_amount=20&max_amount=10", /min_amount/],
    ["cmd=_s-xclick&encrypted=other", /did not make/],
  ]) {
    test(`${query} is refused`, async () => assert.match((await quote(query)).refused, reason));
  }

  test("subscriptions and plans show their schedule", async () => {
    assert.deepEqual((await quote("cmd=_xclick-subscriptions&a1=0&p1=7&t1=D&a3=9&p3=1&t3=M&src=1")).schedule, [
      { amount: "0.00", every: 7, unit: "day", times: 1, trial: true },
      { amount: "9.00", every: 1, unit: "month", times: null, trial: false },
    ]);
    assert.deepEqual((await simulator.quote({ ...(await formOf(PLANS)), os0: "option_1" })).schedule, [
      { amount: "41.50", every: 2, unit: "week", times: 1, trial: false },
      { amount: "20.00", every: 1, unit: "month", times: 3, trial: false },
    ]);
  });

  test("only a clear-text price can be edited by the buyer", async () => {
    for (const [BUTTONCODE, total] of Object.entries({ HOSTED: "12.50", ENCRYPTED: "12.50", CLEARTEXT: "0.01" })) {
      assert.equal((await simulator.quote({ ...(await formOf({ ...MUG, BUTTONCODE })), amount: "0.01" })).total, total);
      const shirt = await formOf({ ...SHIRT, BUTTONCODE });
      assert.equal((await simulator.quote({ ...shirt, os0: "Large", amount: "0.01" })).total, "1011.50");
    }
  });

  test("a token's link opens its payment", async () => {
    const button = { BUTTONTYPE: "PAYMENT", ...variables("subtotal=10.00", "tax=2.50") };
    const { EMAILLINK } = await simulator.nvp("BMCreateButton", button);
    assert.equal(new URL(EMAILLINK).origin, simulator.url);
    assert.match(await (await fetch(EMAILLINK)).text(), /id="total">12\.50 USD</);
  });

  test("no stock stops a sale only with a sold-out URL", async () => {
    const form = await formOf(MUG);
    const stock = { HOSTEDBUTTONID: form.hosted_button_id, TRACKINV: 1, TRACKPNL: 0, ITEMQTY: 0 };
    await simulator.nvp("BMSetInventory", stock);
    assert.equal((await simulator.quote(form)).total, "12.50");
    await simulator.nvp("BMSetInventory", { ...stock, SOLDOUTURL: "https://example.com/gone" });
    assert.match((await simulator.quote(form)).refused, /Sold out/);
  });

  test("pages say that they are a simulator's, and keep text as text", async () => {
    for (const amount of ["5", "<i>"]) {
      const query = new URLSearchParams({
        business: "<i>@example.com",
        item_name: "<i>",
        on0: "<i>",
        os0: "<i>",
        amount,
      });
      const html = await (await fetch(`${simulator.url}/donate?${query}`)).text();
      assert.match(html, /This is not PayPal.*&lt;i&gt;/s);
      assert.doesNotMatch(html, /<i>/);
    }
  });
});
