// The floor for toHtml: the same markup, with every value escaped and nothing checked.

/** @type {Record<string, string>} */
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
const SPECIAL = /[&<>"']/;
const EVERY_SPECIAL = new RegExp(SPECIAL, "g");

/** @param {string} text */
const escaped = (text) => (SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (sign) => ENTITIES[sign] ?? sign) : text);

/** @type {(name: string, value: string) => string} */
const hidden = (name, value) => `  <input type="hidden" name="${name}" value="${escaped(value)}">\n`;

/**
 * @param {{ name: string, choices: { value: string, price: string }[] }} menu
 * @param {string} currency
 */
function pricedMenu({ name, choices }, currency) {
  let fields = hidden("on0", name);
  let options = "";
  for (const [index, { value, price }] of choices.entries()) {
    fields += hidden(`option_select${index}`, value) + hidden(`option_amount${index}`, price);
    const text = escaped(value);
    options += `      <option value="${text}">${text} &#8211; ${escaped(price)} ${escaped(currency)}</option>\n`;
  }
  return `${fields}  <input type="hidden" name="option_index" value="0">
  <label style="display:block;margin-bottom:.75em">${escaped(name)}
    <select name="os0" style="display:block;box-sizing:border-box;max-width:100%;margin-top:.25em;padding:.4em;font:inherit">
${options}    </select>
  </label>
`;
}

/** @param {import("./inputs/buttons.mjs").BuyNow} button */
export function bareTemplate(button) {
  let fields = "";
  for (const [name, value] of Object.entries(button.variables)) fields += hidden(escaped(name), value);
  if ("menus" in button) for (const menu of button.menus) fields += pricedMenu(menu, button.variables.currency_code);
  return `<form action="https://www.paypal.com/cgi-bin/webscr" method="post" target="_top" accept-charset="UTF-8">
  <input type="hidden" name="cmd" value="_xclick">
${fields}  <input type="hidden" name="charset" value="utf-8">
  <button type="submit" lang="en" style="padding:.7em 1.8em;border:0;border-radius:2em;background:var(--pay-button-background,#ffc439);color:var(--pay-button-color,#111);font:600 1rem/1.25 system-ui,sans-serif;cursor:pointer">Buy now</button>
</form>`;
}
