import assert from "node:assert/strict";
import { join } from "node:path";
import axe from "axe-core";
import { TOKEN } from "../support/proxy.mjs";
import { accountTests, connect, FEES, fill, go, MUG, see } from "./account.mjs";
import { PAYEE, press, unfold } from "./builder.mjs";

const test = accountTests();

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(
    `axe finds nothing in ${colorScheme} at ${width} px`,
    async ({ page, proxy, client, simulator }) => {
      /** Set SCREENSHOTS to a folder to get a picture of each state. */
      async function check(state, text) {
        await see(page, text);
        const folder = process.env.SCREENSHOTS;
        if (folder) await page.screenshot({ path: join(folder, `${colorScheme}-${state}.png`), fullPage: true });
        const { violations } = await page.evaluate(() => window.axe.run());
        assert.deepEqual(
          violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          [],
          state,
        );
        assert.ok(
          await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
          `${state} is too wide`,
        );
      }
      await page.evaluate(axe.source);
      await connect(page, proxy.url, "wrong");
      await check("connect", "Could not connect");
      await connect(page, proxy.url, TOKEN);
      await check("saved-empty", "No payment links yet");

      await go(page, "Build");
      await page.getByLabel("Item code").fill("STONEWARE");
      await fill(page, { "Your PayPal email": PAYEE });
      await press(page, "Save as hosted button");
      await check("just-saved", "Give buyers this");
      await press(page, "Close");
      await check("build", "Update hosted button");
      await simulator.fault({ match: "BMUpdateButton", fault: "cut", when: "after" });
      await unfold(page, "After payment");
      await fill(page, { "Page after cancelling": "https://shop.example/sorry" });
      await press(page, "Update hosted button");
      await check("build-in-doubt", "may or may not have gone through");
      await page.getByRole("radio", { name: "Payment link" }).check();
      await press(page, "Save as payment link");
      await check("build-loss", "A link cannot keep everything");
      await press(page, "Go back");
      await client.buttons.create(MUG);
      await client.paymentLinks.create({
        ...MUG,
        variables: { ...MUG.variables, item_name: "Raffle ticket", item_number: "R" },
      });
      await go(page, "Saved");
      await press(page, "Stock Mug");
      await page.getByLabel("In stock").fill("many");
      await check("stock", "must be a whole number");
      await page.getByLabel("In stock").fill("8");
      await press(page, "Save stock");
      await check("saved", "8 in stock");
      await press(page, "Share Mug");
      await check("share", "Try it as a buyer");
      await press(page, "Close");
      await press(page, "Delete Mug");
      await check("delete", "This cannot be undone");
      await press(page, "Keep it");

      await client.invoices.createAndSend(FEES);
      await go(page, "Invoices");
      await press(page, "Write an invoice");
      await press(page, "Save and review");
      await check("invoice-blank", "Before it can be saved");
      await unfold(page, "Discount and shipping");
      await fill(page, {
        "Their email": "guest@example.com",
        "Item 1: Name": "Hall hire",
        "Item 1: Price": "120",
        "Discount (%)": "10",
      });
      await check("invoice-editor", "108.00 USD");
      await press(page, "Save and review");
      await check("invoice", "Saved, but not sent yet.");
      await press(page, "All invoices");
      await check("invoices", "40.00 USD");
      await press(page, "Invoice 0001");
      await press(page, "Mark as paid");
      await check("mark-paid", "No money moves");
      await press(page, "Yes, it is paid");
      await check("invoice-paid", "The payment is recorded.");
      await go(page, "Payments");
      await check("payments-empty", "No payments yet");

      const form = { cmd: "_xclick", business: PAYEE, ...MUG.variables };
      await simulator.pay(form);
      await simulator.pay({ ...form, amount: "1.00" });
      await see(page, /^Accepted$/);
      await check("payments", "Too little was paid");

      const json = { ...(await client.status()), upstream: "live" };
      await page.route("**/v1/status", (route) => route.fulfill({ json }));
      await page.evaluate(() => dispatchEvent(new Event("focus")));
      await check("live", "LIVE: real money");
      await page.getByRole("button", { name: "Connection" }).click();
      await check("connection", "Your real PayPal account");
    },
    { connected: false, context: { colorScheme, viewport: { width, height: 800 } } },
  );
}

test(
  "the keyboard alone connects, saves, deletes, and sends an invoice",
  async ({ page, proxy, client }) => {
    const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);
    async function tabTo(role, name) {
      const target = page.getByRole(role, { name, exact: true });
      for (let presses = 0; presses < 100; presses++) {
        if (await hasFocus(target)) return;
        await page.keyboard.press("Tab");
      }
      assert.fail(`Tab never reached ${name}`);
    }
    async function enter(name, role = "button") {
      await tabTo(role, name);
      await page.keyboard.press("Enter");
    }
    async function type(name, text) {
      await tabTo("textbox", name);
      await page.keyboard.type(text);
    }

    await type("Proxy address", proxy.url);
    await type("Token", `${TOKEN}\n`);
    await enter("Make a button");
    await enter("Save as hosted button");
    await see(page, "Give buyers this");
    await enter("Close");
    await enter("Saved", "link");
    await enter("Delete Stoneware mug");
    await page.getByRole("dialog").waitFor();
    await page.keyboard.press("Escape");
    await page.locator("dialog").waitFor({ state: "detached" });
    assert.ok(await hasFocus(page.getByRole("button", { name: "Delete Stoneware mug" })));
    await page.keyboard.press("Enter");
    await enter("Delete hosted button");
    await see(page, "Deleted Stoneware mug.");

    await enter("Invoices", "link");
    await enter("Write an invoice");
    await type("Their email", "member@example.com");
    await type("Item 1: Name", "Annual fee");
    await type("Item 1: Price", "40");
    await enter("Save and review");
    await enter("Send");
    await enter("Send invoice");
    await see(page, "on its way");
    assert.equal((await client.invoices.search().next()).value.invoices[0].status, "sent");
  },
  { connected: false },
);
