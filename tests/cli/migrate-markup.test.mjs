import assert from "node:assert/strict";
import { test } from "node:test";
import { REST, startBoth } from "../support/proxy.mjs";
import { ACTION, form, hidden, link, MUG, migration, WRITE } from "./migrate-site.mjs";

const ANCHOR = '<a href="URL">Buy</a>';
const OPEN = `<form action="${ACTION}" method="post">`;
const escaped = (markup) => markup.replaceAll('"', '\\"');

/** Each file as it was, and as it must become. */
const MARKUP = {
  "image.html": [
    form(
      MUG,
      '<input type=image src=b.gif class="x y" name=submit alt="Café"><img src="https://www.paypal.com/i/pixel.gif">',
    ),
    '<a href="URL" class="x y"><img src=b.gif alt="Café" /></a>',
  ],
  "label.html": [form(MUG, '<input type="submit" value="<b>Buy">'), '<a href="URL">&#60;b&#62;Buy</a>'],
  "content.html": [
    form(MUG, "<h2>Mug</h2><!-- sale --><button>Buy</button> today"),
    `<h2>Mug</h2><!-- sale -->${ANCHOR} today`,
  ],
  "table.html": [
    `<table>${OPEN}<tr><td>${hidden(MUG)}<button>Buy</button></td></tr></form></table>`,
    `<table><tr><td>${ANCHOR}</td></tr></table>`,
  ],
  "anchor.html": [`<a id=a href='${link()}'>${link()}</a>`, "<a id=a href='URL'>URL</a>"],
  "notes.md": [`[${link()}](${link()}), or ${link()}.`, "[URL](URL), or URL."],
  "own.jsx": [
    `const a = (${form(MUG, '<input type="image" className={css.buy} style={{ top: 0 }} src={art} alt={"Buy"}/>')});`,
    'const a = (<a href="URL" className={css.buy} style={{ top: 0 }}><img src={art} alt={"Buy"} /></a>);',
  ],
  "content.jsx": [
    `const a = (${form(MUG, "<h2>Mug</h2><button>Buy</button>")});`,
    `const a = (<div><h2>Mug</h2>${ANCHOR}</div>);`,
  ],
  "escaped.php": [`<?php echo "${escaped(form())}";`, `<?php echo "${escaped(ANCHOR)}";`],
  "single.js": [`show("${form().replaceAll('"', "'")}");`, `show("<a href='URL'>Buy</a>");`],
  "joined.js": [`show('${form().replaceAll("><", ">\\n' +\n  '<")}');`, `show('${ANCHOR}');`],
  "statements.js": [
    `a('${OPEN}${hidden(MUG)}'); a("<input type='submit' value='Buy'></form>");`,
    `a('<div>'); a("<a href='URL'>Buy</a></div>");`,
  ],
};

test("forms and links are replaced in the manner of the file", async (t) => {
  const { proxy } = await startBoth(t, REST);
  const cases = Object.entries(MARKUP);
  const { report, read } = migration(t, proxy, Object.fromEntries(cases.map(([file, [before]]) => [file, before])));
  const { buttons, outcomes } = await report(...WRITE);
  assert.deepEqual(
    outcomes.filter(([, outcome]) => outcome !== "rewritten"),
    [],
  );
  const { url } = buttons[0].successors[0];
  for (const [file, [, after]] of cases) assert.equal(read(file).replaceAll(url, "URL"), after);
});

test("every other byte stays, in any encoding", async (t) => {
  const { proxy } = await startBoth(t, REST);
  const raw = (text) => Buffer.from(text, "latin1");
  const utf16 = (text) => Buffer.from(text, "utf16le");
  // The text around the form, the button's label, and how both become bytes.
  const encodings = {
    "bom.html": ["\xef\xbb\xbf\xc3\xa9\r\n\xff\xe2\x82", "\xe2\x82\xac", raw],
    "latin.html": ["caf\xe9\x81\r\n", "Achet\xe9", raw],
    // 0x8790 and 0x81e0 are the same character, and 0x83 is half of one.
    "shift-jis.html": ['<meta charset="Shift_JIS">\x87\x90\x81\xe0\x95\x5c\x83', "\x8d\x77\x93\xfc", raw],
    "iso-2022.html": ['<meta charset="ISO-2022-JP">\x1b$B9XF~\x1b(B', "\x1b$B9XF~\x1b(B", raw],
    "utf16le.html": ["\ufeff😀\r\n\ud800", "購入", utf16],
    "utf16be.html": ["\ufeff😀\r\n", "購入", (text) => utf16(text).swap16()],
    "utf16-unmarked.html": ["<p>é\r\n", "購入", utf16],
  };
  const files = (middle) =>
    Object.entries(encodings).map(([file, [around, label, encode]]) => [file, encode(around + middle(label) + around)]);
  const before = files((label) => form(MUG, `<input type="submit" value="${label}">`));
  const { report, read } = migration(t, proxy, Object.fromEntries(before));
  const { url } = (await report(...WRITE)).buttons[0].successors[0];
  for (const [file, bytes] of files((label) => `<a href="${url}">${label}</a>`)) {
    assert.equal(read(file, "latin1"), bytes.toString("latin1"), file);
  }
});
