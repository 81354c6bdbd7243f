export const TEXT = 'Café "Zoë" <b> & 日本 = 100%';
export const MUG = { type: "buy-now", variables: { item_name: "Mug", item_number: "MUG", amount: "12.50" } };
export const SHIRT = {
  type: "add-to-cart",
  variables: { item_name: TEXT, currency_code: "EUR", custom: '"quoted"', shipping: "2.00" },
  menus: [
    {
      name: "Size",
      choices: [
        { value: '"S"', price: "8.00" },
        { value: "L & XL", price: "11.50" },
      ],
    },
    { name: "Colour", choices: [{ value: "Red" }, { value: "Blue" }] },
  ],
  textBoxes: ["Engraving"],
  appearance: { image: "classic-small", locale: "fr_CA" },
};
export const CLUB = {
  type: "subscribe",
  variables: { item_name: "Club", src: "1" },
  menus: [
    {
      name: "Plan",
      choices: [
        { value: "Weekly", price: "3.00", period: "W", frequency: "2" },
        { value: "Yearly", price: "60.00", period: "Y", frequency: "1" },
      ],
    },
  ],
};
const monthly = (amount, count) => ({ amount, count, period: "M", frequency: "1" });
export const CELLO = {
  type: "installment-plan",
  variables: { item_name: "Cello" },
  menus: [
    {
      name: "Plan",
      choices: [
        { value: "In full", installments: [monthly("900.00", "1")] },
        { value: "option_1", label: "Three payments", installments: [monthly("310.00", "3")] },
        { value: "Deposit", installments: [monthly("500.00", "1"), monthly("105.00", "4")] },
      ],
    },
  ],
};
