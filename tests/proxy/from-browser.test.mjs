import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, newPage } from "../support/browser.mjs";
import { root } from "../support/install.mjs";
import { startBoth, TOKEN } from "../support/proxy.mjs";
import { serveFolder } from "../support/serve.mjs";
import { MUG, TEXT } from "./samples.mjs";

const browser = await launch();
const site = await serveFolder(join(root, "pkg"));
after(() => Promise.all([browser.close(), site.close()]));

async function lifecycle({ url, token, button, name }) {
  const { ProxyClient } = await import("/tools.js");
  const { buttons, inventory } = new ProxyClient({ url, token });
  const { id } = await buttons.create(button);
  const listed = (await buttons.list()).buttons.map((found) => [found.id === id, found.name]);
  const read = (await buttons.get(id)).button;
  await buttons.update(id, { ...read, variables: { ...read.variables, item_name: name, amount: 14 } });
  const { item_name, amount } = (await buttons.get(id)).button.variables;
  await inventory.set(id, { item: { number: "MUG", quantity: 7 } });
  const stock = (await inventory.get(id)).inventory.item.quantity;
  await buttons.delete(id);
  return { listed, updated: [item_name, amount], stock, gone: await buttons.get(id).catch((error) => error.status) };
}

for (const protocol of ["nvp", "soap"]) {
  test(`a button's life over ${protocol}, from Chromium`, async (t) => {
    const { proxy } = await startBoth(t, {
      PAYPAL_BUTTON_PROTOCOL: protocol,
      BUTTONSMITH_ORIGINS: new URL(site.url).origin,
    });
    const page = await newPage(browser);
    await page.goto(new URL("tools.js", site.url).href);
    assert.deepEqual(await page.evaluate(lifecycle, { url: proxy.url, token: TOKEN, button: MUG, name: TEXT }), {
      listed: [[true, "Mug"]],
      updated: [TEXT, "14.00"],
      stock: 7,
      gone: 404,
    });
  });
}
