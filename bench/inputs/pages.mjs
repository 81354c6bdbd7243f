import { toHtml, toLink } from "buttonsmith";
import { menuButton, plainButton, price } from "./buttons.mjs";

const WORDS = `the a of and with our every glaze kiln stoneware handle studio order delivery returns thrown fired twice
  café it’s — &amp; &nbsp; dishwasher safe small batch blue speckled gift wrapped pay PayPal within days`.split(/\s+/);
const KILOBYTES_A_BUTTON = 25;

/**
 * The parts that a shop's page is made of, with seeded text.
 * @param {number} seed
 */
function parts(seed) {
  let state = seed;
  /** @param {number} limit */
  function below(limit) {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  }
  /** @type {(most: number, part: () => string, between?: string) => string} */
  const some = (most, part, between = "\n") => Array.from({ length: 2 + below(most) }, part).join(between);
  /** @param {number} most */
  const text = (most) => some(most, () => WORDS[below(WORDS.length)] ?? "", " ");
  const link = () => `<a class="link" href="/shop/${below(9999)}?ref=list&amp;page=${below(9)}">${text(3)}</a>`;
  const image = () => `<img src="/media/${below(9999)}.jpg" alt="${text(4)}" width="320" height="240" loading="lazy">`;
  const tableRow = () => `  <tr>${some(3, () => `<td>${text(2)}</td>`, "")}</tr>`;
  const paragraph = () => `<p>${text(60)} ${link()}, <em>${text(3)}</em> ${text(30)}.</p>`;
  const card = () => `  <div class="card col-md-4" data-id="${below(9999)}">
    ${image()}
    <h3>${link()}</h3><span class="price">$${price(below(90))}</span>
  </div>`;

  const kinds = [
    () => `<article>\n<h2>${text(5)}</h2>\n${some(4, paragraph)}\n</article>`,
    () => `<section class="row">\n${some(8, card)}\n</section>`,
    () => `<nav aria-label="${text(1)}"><ul>\n${some(10, () => `  <li>${link()}</li>`)}\n</ul></nav>`,
    () => `<table>\n${some(8, tableRow)}\n</table>`,
    () => `<script>\n${some(12, () => `if (n < ${below(99)}) list.push("<b>${text(4)}</b>");`)}\n</script>`,
    () => `<style>\n${some(12, () => `.c${below(999)} > a:hover { margin: ${below(9)}px; color: #333 }`)}\n</style>`,
    () => `<!-- ${text(8)} -->\n<svg viewBox="0 0 24 24"><path d="M${some(40, () => `${below(24)}`, " ")}z"/></svg>`,
    () => `<form action="/search"><label>${text(2)} <input name="q" type="search"></label><button>Go</button></form>`,
  ];
  return () => kinds[below(kinds.length)]?.() ?? "";
}

/** @param {number} index */
function button(index) {
  if (index % 4 === 3) return `<a href="${toLink(plainButton(index)).replaceAll("&", "&amp;")}">Buy now</a>`;
  return toHtml(index % 4 === 1 ? menuButton(index) : plainButton(index));
}

/**
 * A page with a button after every 25 KB. The last is at its very end, so that no part can be left unread.
 * @param {number} seed above 0
 * @param {number} kilobytes
 */
export function page(seed, kilobytes) {
  const part = parts(seed);
  const buttons = Math.ceil(kilobytes / KILOBYTES_A_BUTTON);
  let html = '<!doctype html>\n<html lang="en">\n<head><meta charset="utf-8"><title>Pottery</title></head>\n<body>\n';
  for (let index = 0; index < buttons; index++) {
    while (html.length < (kilobytes * 1000 * (index + 1)) / buttons - 1000) html += `${part()}\n`;
    html += `${button(index)}\n`;
  }
  // Through bytes, to get one flat string, as reading a file would.
  return { html: Buffer.from(`${html}</body>\n</html>\n`).toString(), buttons };
}
