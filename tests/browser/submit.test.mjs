import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { toHtml, toVariables } from "buttonsmith";
import { buttonTypes } from "buttonsmith/reference";
import { MUG, openShop } from "../support/shop.mjs";
import { AWKWARD, FORMS, WEBSCR } from "./forms.mjs";

const shop = await openShop();
after(() => shop.close());

const buttonOf = (type) => ({ type, ...FORMS[type].button });

async function openMounted(t, button, options) {
  const page = await shop.open(t, "", options);
  await page.evaluate(async (button) => {
    (await import("buttonsmith")).mount(document.querySelector("main"), button);
  }, button);
  return page;
}

const WAYS = {
  toHtml: (t, button, options) => shop.open(t, toHtml(button), options),
  mount: openMounted,
};

test("every type but pay-now, which has no form, is covered here", () => {
  assert.deepEqual([...Object.keys(FORMS), "pay-now"].sort(), buttonTypes.map(({ name }) => name).sort());
});

for (const [way, open] of Object.entries(WAYS)) {
  for (const [type, { fields }] of Object.entries(FORMS)) {
    test(`${way}: ${type} posts its fields`, async (t) => {
      const expected = { ...fields, charset: "utf-8" };
      const page = await open(t, buttonOf(type));
      assert.equal(await page.locator("form b").count(), 0);
      assert.deepEqual(await shop.submit(page), { action: WEBSCR, method: "POST", fields: expected });
      assert.deepEqual({ ...toVariables(buttonOf(type)) }, expected);
      assert.deepEqual(page.blocked, []);
    });
  }

  test(`${way}: a windows-1252 page still posts UTF-8, with what the buyer chose and typed`, async (t) => {
    const page = await open(t, buttonOf("add-to-cart"), { charset: "windows-1252" });
    assert.equal(await page.evaluate(() => document.characterSet), "windows-1252");
    await page.getByLabel(AWKWARD).first().selectOption("Large");
    await page.getByLabel("Engraving").fill(AWKWARD);
    const { fields } = await shop.submit(page);
    assert.deepEqual(fields, { ...FORMS["add-to-cart"].fields, os0: "Large", os1: AWKWARD, charset: "utf-8" });
  });

  test(`${way}: a sandbox button posts to the sandbox`, async (t) => {
    const { action } = await shop.submit(await open(t, { ...MUG, environment: "sandbox" }));
    assert.equal(action, "https://www.sandbox.paypal.com/cgi-bin/webscr");
  });
}

test("axe finds nothing wrong with any form, even with all of them on one page", async (t) => {
  const withImage = { ...MUG, appearance: { image: "classic", locale: "de" } };
  const buttons = [...Object.keys(FORMS).map(buttonOf), buttonOf("add-to-cart"), withImage];
  const page = await shop.open(t, buttons.map((button) => toHtml(button)).join("\n"));
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core") });
  const { violations, passes } = await page.evaluate(() => axe.run());
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.ok(passes.some(({ id }) => id === "select-name"));
});
