// Chromium is the oracle: for any page, findButtons must report the forms and data that it would submit.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { findButtons } from "buttonsmith/tools";
import fc from "fast-check";
import { launch, newPage } from "../support/browser.mjs";

const browser = await launch();
after(() => browser.close());
const page = await newPage(browser);

/** What each PayPal form of each page would send. No script runs, and nothing is submitted. */
function chromiumSubmits(pages) {
  return page.evaluate((pages) => {
    // Not DOMParser: outside a frame, Chromium ties fields to forms by the tree alone.
    const frame = Object.assign(document.createElement("iframe"), { sandbox: "allow-same-origin" });
    const { contentDocument } = document.body.appendChild(frame);
    // FormData keeps line breaks as they are; submitting turns them into CR LF.
    const sent = (form) => [...new FormData(form)].map(([name, value]) => [name, value.replace(/\r?\n/g, "\r\n")]);
    return pages.map((html) => {
      contentDocument.open();
      contentDocument.write(html);
      contentDocument.close();
      const forms = contentDocument.querySelectorAll('form[action^="https://www."]');
      return [...forms].map((form) => Object.fromEntries(sent(form)));
    });
  }, pages);
}

async function assertAgreement(pages) {
  const expected = await chromiumSubmits(pages);
  for (const [index, html] of pages.entries()) {
    const found = findButtons(html).map((button) => button.submits);
    assert.deepEqual(found, expected[index], `${html}\n${JSON.stringify([found, expected[index]])}`);
  }
}

const OPEN = `<form id="pay" action="https://www.paypal.com/cgi-bin/webscr" method="post"><input type="hidden" name="cmd" value="_xclick">`;

// Each @ becomes a number of its own, so that a lost or stray field shows.
const CONTROLS = [
  `<input type="hidden" name="f@" value="a&amp;b &curren; &currency_code &#x65e5;">`,
  "<INPUT TYPE=HIDDEN NAME=f@ VALUE=two words>",
  `<input name = 'f@' value = 'line\nbreak' value="second">`,
  `<input type="hidden" name="f@" value="line\r\nbreak">`,
  `<input type="hidden" name="f@">`,
  `<input name="f@" value="1" disabled>`,
  `<input value="nameless">`,
  `<input type="number" name="f@" value="1,5"><input type="number" name="g@" value="-.5e2">`,
  `<input type="email" name="f@" value=" a@b.co ">`,
  `<input type="checkbox" name="f@" checked><input type="checkbox" name="g@" value="1">`,
  `<input type="radio" name="f@" value="1" checked><input type="radio" name="f@" value="2" checked>`,
  `<input type="radio" name="f@" value="1">`,
  `<input type="submit" name="f@" value="Pay"><input type="image" name="g@"><button name="h@" value="1">Pay</button>`,
  `<select name="f@"><option> Two\n words <option value="2">B</select>`,
  `<select name="f@"><option selected>A<option selected value="">B<option>C</select>`,
  `<select name="f@"><option disabled>A<optgroup disabled><option>B</optgroup><option>C</select>`,
  `<select name="f@"><option disabled selected>Choose<option>A</select>`,
  `<select name="f@" size="3"><option>A</select><select name="g@"></select>`,
  `<select name="f@"><option>A<input name="g@" value="ends the select">`,
  `<textarea name="f@">\n<input name="g@">&lt;\nb</textarea>`,
  `<fieldset disabled><legend><input name="f@"></legend><input name="g@"></fieldset>`,
  `<!-- <input name="f@"> --><!-- open -- ><input name="g@"><!-- -->`,
  `<script>document.write('<input name="f@">')</script><style><input name="g@"></style>`,
  `<<input name="f@" value="x"/>`,
  `<svg><style/><title>t</title></svg><input name="f@">`,
  `<input name="f@" form="pay"><input name="g@" form="other">`,
  `<template><input name="f@"></template>`,
  `<a href="/help"><input name="f@" value="in a link"></a>`,
];
const STRUCTURE = [
  "<div>",
  "</div>",
  "<p>",
  "</p>",
  "<table><tr><td>",
  "<tr><td>",
  "</td><td>",
  "</td></tr></table>",
  "</form>",
  `<form action="/search">`,
];
const STARTS = ["", "<div>", "<table>", "<table><tr>", "<table><tr><td>", "<center><table><tbody>"];

test("published buttons", async () => {
  const cases = JSON.parse(readFileSync(new URL("../cases/wild-buttons.json", import.meta.url), "utf8"));
  const forms = cases.filter(({ input, template }) => !template && /<form action="?https/.test(input));
  assert.ok(forms.length > 25);
  await assertAgreement(forms.map(({ input }) => input));
});

test("controls of every kind, in well and badly nested pages", async () => {
  const pieces = fc.array(fc.oneof(fc.constantFrom(...CONTROLS), fc.constantFrom(...STRUCTURE)), { maxLength: 14 });
  const pages = fc.tuple(fc.constantFrom(...STARTS), pieces).map(([start, pieces]) => {
    const body = pieces.map((piece, index) => piece.replace(/(?<=[fgh])@/g, index));
    return `<!doctype html>${start}${OPEN}${body.join("")}`;
  });
  await assertAgreement(fc.sample(pages, { seed: 2027, numRuns: 3000 }));
});

test("links", async () => {
  const queries = [
    "a=1&currency_code=EUR&notify_url=x&copy=1&amp;b=2&lt",
    "a=Tip+jar%20%e6%97%a5 é&b=%zz&c&=d&&e==",
    "a=line\nbreak&b=1#c=2",
  ];
  const anchors = queries.map(
    (query) => `<a href=" https://www.paypal.com/cgi-bin/webscr?cmd=_xclick&${query} ">Pay</a>`,
  );
  const expected = await page.evaluate(
    (anchors) =>
      anchors.map((html) =>
        Object.fromEntries(new URL(new DOMParser().parseFromString(html, "text/html").links[0].href).searchParams),
      ),
    anchors,
  );
  assert.deepEqual(
    anchors.map((html) => findButtons(html)[0].submits),
    expected,
  );
});
