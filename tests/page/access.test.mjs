import assert from "node:assert/strict";
import axe from "axe-core";
import { builderTests, clipboard, field, followLink, goToScreen, PAYEE, pickType, press } from "./builder.mjs";

const test = builderTests();

async function assertAccessible(page, state) {
  const { violations } = await page.evaluate(() => window.axe.run());
  const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  assert.deepEqual(faults, [], state);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${state} scrolls sideways`);
}

function unfoldAll(page) {
  return page.locator("details").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(
    `axe finds nothing in ${colorScheme} at ${width} px`,
    async (page) => {
      await page.evaluate(axe.source);
      await assertAccessible(page, "the first view");

      await field(page, "Your PayPal email").fill(PAYEE);
      await pickType(page, "subscribe");
      await unfoldAll(page);
      await field(page, "Start with a trial").check();
      await press(page, "Add a menu");
      await press(page, "Add a choice");
      await field(page, "Each choice has its own price").check();
      await field(page, "Menu 1, choice 1: Price").fill("$9");
      await assertAccessible(page, "a subscription with findings");

      await pickType(page, "installment-plan");
      await page.getByRole("button", { name: "Copy HTML" }).waitFor();
      await assertAccessible(page, "a finished installment plan");

      await followLink(page, {
        type: "buy-now",
        variables: { business: PAYEE, item_name: "Mug", amount: "5", colour: "red" },
      });
      await page.getByText("The money goes to").waitFor();
      await unfoldAll(page);
      await assertAccessible(page, "a shared design");
      await press(page, "Open in Build");
      await page.getByRole("radio", { name: "QR code" }).check();
      await unfoldAll(page);
      await assertAccessible(page, "an opened design, with its QR code and an earlier draft");

      for (const [screen, result] of [
        ["Check", ".found article"],
        ["Catalogue", ".rows"],
      ]) {
        await goToScreen(page, screen);
        await page.locator(`.${screen.toLowerCase()}`).waitFor();
        await assertAccessible(page, `${screen}, empty`);
        await press(page, "Try an example");
        await page.locator(result).waitFor();
        await unfoldAll(page);
        await assertAccessible(page, `${screen}, with findings`);
      }
    },
    { colorScheme, viewport: { width, height: 800 } },
  );
}

test("the keyboard alone makes, checks and downloads buttons", async (page) => {
  async function tabTo(target) {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press("Tab");
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    assert.fail(`Tab never reached ${target}`);
  }
  await tabTo(page.getByRole("radio", { checked: true }));
  await page.keyboard.press("ArrowDown");
  await tabTo(field(page, "Your PayPal email"));
  await page.keyboard.type(PAYEE);
  await tabTo(page.getByRole("button", { name: "Copy HTML" }));
  await page.keyboard.press("Enter");
  assert.match(await clipboard(page), /value="_cart"/);

  const enter = async (role, name) => {
    await tabTo(page.getByRole(role, { name, exact: true }));
    await page.keyboard.press("Enter");
  };
  await enter("link", "Check");
  await enter("button", "Try an example");
  await enter("button", "Open in Build");
  await enter("link", "Catalogue");
  await tabTo(page.getByLabel("Your PayPal email"));
  await page.keyboard.type(PAYEE);
  await tabTo(page.getByLabel("Choose a spreadsheet"));
  await enter("button", "Try an example");
  await page.getByText("3 buttons ready.").waitFor();
  await Promise.all([page.waitForEvent("download"), enter("button", "Download HTML")]);
});

test("the content security policy allows only the page's own scripts, and wasm", async (page) => {
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  assert.match(policy, /script-src 'self' 'wasm-unsafe-eval';/);
});
