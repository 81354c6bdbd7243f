import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch, newPage } from "../support/browser.mjs";
import { serveFolder } from "../support/serve.mjs";

export const PAYEE = "shop@example.com";

/** Serves the built page under a sub-path. The result has its `server` and a `browser` while the file's tests run. */
export function servePage() {
  const site = {};
  before(async () => {
    site.server = await serveFolder(fileURLToPath(new URL("../../www/dist", import.meta.url)), {
      base: "/club/buttons/",
    });
    site.browser = await launch();
  });
  after(async () => {
    await site.browser?.close();
    await site.server?.close();
  });
  return site;
}

/** Returns a `test` whose body gets the built page. */
export function builderTests() {
  const site = servePage();

  return (name, body, contextOptions) =>
    test(name, async (t) => {
      const page = await newPage(site.browser, {
        permissions: ["clipboard-read", "clipboard-write"],
        ...contextOptions,
      });
      t.after(() => page.context().close());
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await page.goto(site.server.url);
      await page.getByRole("heading", { level: 1 }).waitFor();
      await body(page);
      assert.deepEqual(errors, [], "script errors and policy violations");
      assert.deepEqual(page.blocked, [], "requests to other sites");
    });
}

export function field(page, label) {
  return page.locator(".editor").getByLabel(label, { exact: true });
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export function unfold(page, title) {
  return page.locator("summary", { hasText: new RegExp(`^${title}`) }).click();
}

export function goToScreen(page, name) {
  return page.getByRole("navigation", { name: "Screens" }).getByRole("link", { name, exact: true }).click();
}

/** Presses a button, and returns the bytes of the file that it downloads. */
export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFile(await download.path());
}

/** Drops a file on the page, as from the desktop. */
export function drop(page, name, content) {
  return page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...Buffer.from(content)]],
  );
}

/** Follows a version-1 link to this button. */
export function followLink(page, button) {
  const design = Buffer.from(JSON.stringify(button)).toString("base64url");
  return page.goto(new URL(`#/shared/1/${design}`, page.url()).href);
}

export async function pickType(page, type) {
  const radio = page.locator(`.tile input[value="${type}"]`);
  if (!(await radio.isVisible())) await unfold(page, "More types");
  await radio.check();
}

/** The findings that assistive technology ties to a field. */
export async function findingsAt(page, label) {
  const id = (await field(page, label).getAttribute("aria-describedby")).split(" ").at(-1);
  return page.locator(`[id="${id}"] .finding`);
}

export async function clipboard(page) {
  await page.getByText("Copied.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Copies the HTML, and has the browser work out what that form would post. */
export async function copyForm(page) {
  await press(page, "Copy HTML");
  return page.evaluate(
    (html) => {
      const [form] = new DOMParser().parseFromString(html, "text/html").forms;
      return { html, action: form.getAttribute("action"), fields: Object.fromEntries(new FormData(form)) };
    },
    await clipboard(page),
  );
}

/** An expected `undefined` means that the field must be absent. */
export function assertFields(fields, expected) {
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, fields[name]])), expected);
}
