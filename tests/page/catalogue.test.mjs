import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { assertFields, copyForm, test } from "./builder.mjs";
import { downloaded, go, PAYEE, press } from "./user.mjs";

const CLI = fileURLToPath(new URL("../../pkg/cli/main.js", import.meta.url));

const PRODUCTS = `Name,Price,SKU
Café <b>mug</b>,"12,50",007
=1+1,3,"a;@b"
Teapot,ask us,009
`;

async function open(page, content, payee = PAYEE) {
  await go(page, "Catalogue");
  await page.locator(".catalogue").getByLabel("Your PayPal email").fill(payee);
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "products.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
}

test("the downloads leave out rows with errors, and equal the command line's", async (page) => {
  await open(page, PRODUCTS);
  await page.getByText("2 buttons ready. 1 row left out").waitFor();
  await page.getByText('The price is "ask us"').waitFor();
  const files = {};
  for (const format of ["html", "csv", "json"]) {
    files[format] = String(await downloaded(page, `Download ${format.toUpperCase()}`));
    const args = [CLI, "build", "-", "--business", PAYEE, "--format", format];
    assert.equal(
      files[format],
      spawnSync(process.execPath, args, { input: PRODUCTS, encoding: "utf8" }).stdout,
      format,
    );
  }
  assert.doesNotMatch(files.html, /Teapot|<b>/);
  const [mug, formula, teapot] = parse(files.csv, { columns: true });
  assert.deepEqual([mug.amount, formula.item_name, formula.item_number], ["12.50", "'=1+1", "a;'@b"]);
  assert.deepEqual([teapot.link, teapot.html, JSON.parse(files.json).rows[2].button], ["", "", null]);

  await press(page, "Open row 2 in Build");
  assertFields((await copyForm(page)).fields, { business: PAYEE, amount: "12.50", item_number: "007" });
});

test("a missing payee is asked for once, and a row that pays someone else is left out", async (page) => {
  await open(page, PRODUCTS, "");
  await page.getByText("Fill in your PayPal email").waitFor();
  assert.equal(await page.locator(".rows .finding").count(), 1);
  assert.equal(await page.getByRole("button", { name: /Download/ }).count(), 0);
  await page.getByLabel("Your PayPal email").fill(PAYEE);
  await page.getByText("2 buttons ready.").waitFor();

  await open(page, "Name,Price,business\nMug,5,\nCap,6,other@example.org\n");
  await page.getByText('This row pays "other@example.org"').waitFor();
  assert.doesNotMatch(String(await downloaded(page, "Download HTML")), /other@/);
});

test("a file that is no spreadsheet gets a reason, and no download", async (page) => {
  await open(page, [0x50, 0x4b, 3, 4, 0, 0, 0]);
  await page.getByText("No products could be read.").waitFor();
  assert.equal(await page.locator(".finding.error").count(), 1);
  assert.equal(await page.getByRole("button", { name: /Download/ }).count(), 0);
});

test("10,000 rows are read in a worker, and shown a page at a time", async (page) => {
  const lines = Array.from(
    { length: 10_000 },
    (_, index) => `Item ${index},${index % 4000 === 3999 ? "free" : "5.00"}`,
  );
  await open(page, `Name,Price\n${lines.join("\n")}`);
  await page.getByText("9,998 buttons ready. 2 rows left out").waitFor();
  assert.equal(page.workers().length, 1);
  const numbers = page.getByRole("rowheader");
  assert.equal(await numbers.count(), 50);
  await press(page, "Last");
  await page.getByText("Item 9999").waitFor();
  await page.getByLabel("Only rows with problems").check();
  await page.getByText("Item 3999").waitFor();
  assert.deepEqual(await numbers.allTextContents(), ["4001", "8001"]);
  assert.equal(String(await downloaded(page, "Download HTML")).match(/<form/g).length, 9998);
});
