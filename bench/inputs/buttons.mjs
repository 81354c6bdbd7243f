/** @typedef {ReturnType<typeof plainButton> | ReturnType<typeof menuButton>} BuyNow */

/** @param {number} index */
export const price = (index) => `${5 + (index % 90)}.50`;

/** @param {number} index */
const product = (index) => ({
  business: "shop@example.com",
  item_name: `Mug & saucer no. ${index}`,
  item_number: `MUG-${index}`,
  currency_code: "USD",
});

/** @param {number} index */
export function plainButton(index) {
  return { type: /** @type {const} */ ("buy-now"), variables: { ...product(index), amount: price(index) } };
}

/** @param {number} index */
export function menuButton(index) {
  const choices = ["Small", "Medium", "Large"].map((value, step) => ({ value, price: price(index + step) }));
  return { type: /** @type {const} */ ("buy-now"), variables: product(index), menus: [{ name: "Size", choices }] };
}

/**
 * @param {number} count
 * @returns {import("buttonsmith").Button}
 */
export function cartButton(count) {
  const items = Array.from({ length: count }, (_, index) => ({ name: `Mug no. ${index}`, amount: price(index) }));
  return { type: "cart-upload", variables: { business: "shop@example.com", currency_code: "USD" }, items };
}
