import { price } from "./buttons.mjs";

/**
 * A CSV file in which every fifth product has a priced menu.
 * @param {number} count
 */
export function catalog(count) {
  const rows = Array.from({ length: count }, (_, index) =>
    index % 5 === 4
      ? `"Shirt no. ${index}, linen",,SKU-${index},Size: S = ${price(index)} | L = ${price(index + 2)}`
      : `Café mug no. ${index},${price(index)},SKU-${index},`,
  );
  return new TextEncoder().encode(["Name,Price,SKU,Menu", ...rows].join("\r\n"));
}
