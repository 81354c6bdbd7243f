import assert from "node:assert/strict";
import { CLASSIC, TOKEN } from "../support/proxy.mjs";
import { connect, FEES, test } from "./account.mjs";
import { go, press, see } from "./user.mjs";

const badge = (page, text) => page.getByRole("banner").getByRole("button", { name: `Connection: ${text}` });

test(
  "without a proxy, the page asks for one and calls nothing",
  async ({ page, requests }) => {
    for (const screen of ["Invoices", "Payments", "Saved"]) {
      await go(page, screen);
      await see(page, "Connect to your proxy");
    }
    await badge(page, "Not connected").waitFor();
    const folder = new URL(".", page.url()).href;
    assert.deepEqual(
      requests.filter((url) => !url.startsWith(folder)),
      [],
    );
  },
  { connected: false },
);

test(
  "a wrong address or token is explained, and the right token stays in the tab",
  async ({ page, proxy, requests }) => {
    await connect(page, "http://proxy.example", TOKEN);
    await see(page, "The address must start with https://");
    await connect(page, proxy.url, "not-the-token");
    await see(page, "does not accept this token");
    assert.equal(await page.getByLabel("Proxy address").inputValue(), proxy.url);

    await connect(page, proxy.url, TOKEN);
    await badge(page, "Simulator").waitFor();
    await page.reload();
    await badge(page, "Simulator").click();
    const kept = await page.evaluate(() => JSON.stringify(localStorage) + document.cookie + location.href);
    assert.ok(![kept, ...requests].join().includes(TOKEN));

    await press(page, "Disconnect");
    assert.ok(!(await page.evaluate(() => JSON.stringify(sessionStorage))).includes(TOKEN));
    await page.reload();
    await badge(page, "Not connected").waitFor();
  },
  { connected: false },
);

test("the header follows a proxy that becomes the sandbox, or live", async ({ page, client }) => {
  // Only a proxy that calls PayPal reports these, so its answer is stood in for.
  const status = await client.status();
  const frame = () => page.evaluate(() => getComputedStyle(document.body, "::after").borderTopWidth);
  for (const [upstream, label, width] of [
    ["sandbox", "Sandbox", "0px"],
    ["live", "LIVE: real money", "4px"],
  ]) {
    await page.route("**/v1/status", (route) => route.fulfill({ json: { ...status, upstream } }));
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await badge(page, label).waitFor();
    assert.equal(await frame(), width);
  }
});

test(
  "classic credentials alone give hosted buttons and invoices",
  async ({ page, client }) => {
    await see(page, "No hosted buttons yet");
    await see(page, "Payment links need REST credentials");
    await client.invoices.create(FEES);
    await go(page, "Invoices");
    await see(page, "40.00 USD");
  },
  { settings: { PAYPAL_CLIENT_ID: undefined, PAYPAL_CLIENT_SECRET: undefined } },
);

test(
  "REST credentials alone give payment links",
  async ({ page }) => {
    await see(page, "Hosted buttons need classic API credentials");
    await see(page, "No payment links yet");
    await go(page, "Build");
    await press(page, "Save as payment link");
    await see(page, "Give buyers this payment link.");
  },
  { settings: Object.fromEntries(Object.keys(CLASSIC).map((name) => [name, undefined])) },
);
