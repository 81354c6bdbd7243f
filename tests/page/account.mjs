import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage } from "../support/browser.mjs";
import { REST, startBoth, TOKEN } from "../support/proxy.mjs";
import { field, PAYEE, press, servePage } from "./builder.mjs";

export const MUG = {
  type: "buy-now",
  variables: { item_name: "Mug", item_number: "MUG", amount: "12.50", currency_code: "USD" },
};
export const FEES = {
  merchantEmail: PAYEE,
  payerEmail: "member@example.com",
  currencyCode: "USD",
  items: [{ name: "Annual fee", quantity: "1", unitPrice: "40.00" }],
};

/** Returns a `test` whose body gets the built page, connected to a proxy and a simulator of its own. */
export function accountTests() {
  const site = servePage();

  return (name, body, { settings, context, connected = true } = {}) =>
    test(name, async (t) => {
      const { simulator, proxy, client } = await startBoth(t, {
        ...REST,
        PAYPAL_MERCHANT: `${PAYEE},SIMULATED0001`,
        BUTTONSMITH_ORIGINS: new URL(site.server.url).origin,
        ...settings,
      });
      await simulator.notifyTo(`${proxy.url}/ipn`);
      const page = await newPage(site.browser, context);
      t.after(() => page.context().close());
      const errors = [];
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => {
        // The browser logs every refusal from the proxy, and many tests ask for one.
        const refusal = message.location().url.startsWith(proxy.url);
        if (message.type() === "error" && !refusal) errors.push(message.text());
      });
      await page.goto(`${site.server.url}#/saved`);
      if (connected) {
        await connect(page, proxy.url, TOKEN);
        await page.getByRole("heading", { name: "Hosted buttons" }).waitFor();
      }
      await body({ page, simulator, proxy, client, requests });
      assert.deepEqual(errors, [], "script errors and policy violations");
      assert.deepEqual(page.blocked, [], "requests to other sites");
    });
}

export async function connect(page, url, token) {
  await page.getByLabel("Proxy address").fill(url);
  await page.getByLabel("Token").fill(token);
  await press(page, "Connect");
}

export async function go(page, screen) {
  const link = page.getByRole("navigation").getByRole("link", { name: screen });
  await link.click();
  await link.and(page.locator("[aria-current]")).waitFor();
}

export function see(page, text) {
  return page.getByText(text).first().waitFor();
}

export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
}

/** Follows a link to the simulator's checkout, presses Pay, and gives the total that was asked. */
export async function payThrough(page, name) {
  const [checkout] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name }).click()]);
  const total = await checkout.locator("#total").textContent();
  await checkout.getByRole("button", { name: /^Pay/ }).click();
  await checkout.locator("#receipt").waitFor();
  await checkout.close();
  return total;
}
