import assert from "node:assert/strict";
import { after, test } from "node:test";
import { ButtonError, toLink, toQrSvg } from "buttonsmith/tools";
import jsQR from "jsqr";
import { launch, newPage } from "../support/browser.mjs";
import { MUG } from "../support/shop.mjs";

const browser = await launch();
const page = await newPage(browser);
after(() => browser.close());

const mugWith = (variables) => ({ ...MUG, variables: { ...MUG.variables, ...variables } });

/** Chromium draws the code on black, so that it must bring its own white border, and jsQR reads it. */
async function scan(svg) {
  const side = 800;
  const pixels = await page.evaluate(
    async ([svg, side]) => {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
      await image.decode();
      const canvas = new OffscreenCanvas(side, side).getContext("2d");
      canvas.fillRect(0, 0, side, side);
      canvas.drawImage(image, 30, 30, side - 60, side - 60);
      return canvas.getImageData(0, 0, side, side).data;
    },
    [svg, side],
  );
  return jsQR(Uint8ClampedArray.from(pixels), side, side, { inversionAttempts: "dontInvert" })?.data;
}

test("the code reads as the button's link", async () => {
  assert.equal(await scan(toQrSvg(MUG)), toLink(MUG));
});

test("text outside ASCII survives", async () => {
  const item_name = "Größe “L” 湯のみ ☕🍵 & <b>";
  const button = mugWith({ item_name });
  const link = await scan(toQrSvg(button));
  assert.equal(link, toLink(button));
  assert.equal(new URL(link).searchParams.get("item_name"), item_name);
});

test("a link near 2,000 characters still reads", async () => {
  const button = mugWith({ item_name: "湯".repeat(120), custom: "の".repeat(84) });
  const link = toLink(button);
  assert.ok(link.length > 1950, `only ${link.length} characters`);
  assert.equal(await scan(toQrSvg(button)), link);
});

test("a button that has no link has no code", () => {
  for (const [code, variables] of [
    ["amount-has-symbol", { amount: "€5" }],
    ["link-too-long", { item_name: "湯".repeat(120), custom: "の".repeat(200) }],
  ]) {
    const isRefusal = (error) => error instanceof ButtonError && error.findings.some((f) => f.code === code);
    assert.throws(() => toQrSvg(mugWith(variables)), isRefusal);
  }
});
