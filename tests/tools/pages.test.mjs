import assert from "node:assert/strict";
import { test } from "node:test";
import { ButtonError, findButtons, toHtml } from "buttonsmith/tools";

const mug = toHtml({ type: "buy-now", variables: { business: "shop@example.com", item_name: "Café", amount: 12.5 } });

test("a 20 MB page is read to its end", () => {
  const section = `${'<p class="prose">Words, <a href="/more">and a link</a>.</p>'.repeat(170)}${mug}`;
  const sections = Math.ceil(20_000_000 / section.length);
  const found = findButtons(Buffer.from(section.repeat(sections)));
  assert.equal(found.length, sections);
  assert.equal(found.at(-1).line, (sections - 1) * (mug.split("\n").length - 1) + 1);
  assert.deepEqual(found.at(-1).submits, found[0].submits);
});

test("a page past the limit is refused, and the next is read", () => {
  assert.throws(
    () => findButtons(new Uint8Array(65 * 2 ** 20)),
    (error) => error instanceof ButtonError && error.findings[0].code === "page-too-large",
  );
  assert.equal(findButtons(mug)[0].submits.item_name, "Café");
});

test("what is not a page is a TypeError", () => {
  assert.throws(() => findButtons(undefined), TypeError);
});

test("any view of the page's bytes is read", () => {
  const { buffer } = new TextEncoder().encode(`${mug}  ${mug}`);
  assert.equal(findButtons(new DataView(buffer, mug.length)).length, 1);
  assert.equal(findButtons(new Uint16Array(buffer)).length, 2);
});
