import type { Button, ButtonType } from "buttonsmith/tools";

type Example = Omit<Button, "type">;

const account = { business: "", currency_code: "USD" };

/** What each type starts with. The payee is left empty, so that no example can be copied as it is. */
const EXAMPLES: Record<ButtonType, Example> = {
  "buy-now": { variables: { ...account, item_name: "Stoneware mug", amount: "18.00" } },
  "add-to-cart": { variables: { ...account, item_name: "Cotton T-shirt", amount: "24.00" } },
  "view-cart": { variables: { business: "" } },
  "cart-upload": {
    variables: account,
    items: [
      { name: "Stoneware mug", amount: "18.00", quantity: "2" },
      { name: "Loose-leaf tea", amount: "7.00", quantity: "1" },
    ],
  },
  donate: { variables: { ...account, item_name: "New roof for the clubhouse" } },
  subscribe: { variables: { ...account, item_name: "Club membership", a3: "9.00", p3: "1", t3: "M", src: "1" } },
  unsubscribe: { variables: { business: "" } },
  "gift-certificate": { variables: { ...account, shopping_url: "https://shop.example/" } },
  "automatic-billing": {
    variables: {
      ...account,
      item_name: "Music lessons",
      max_text: "Billed each month for the lessons taken",
      set_customer_limit: "max_limit_own",
      min_amount: "20.00",
    },
  },
  "installment-plan": {
    variables: { ...account, item_name: "Summer camp" },
    menus: [
      {
        name: "Payment plan",
        choices: [
          {
            value: "monthly",
            label: "Three payments",
            installments: [{ amount: "100.00", count: "3", frequency: "1", period: "M" }],
          },
        ],
      },
    ],
  },
  "pay-now": { variables: { ...account, subtotal: "18.00" } },
  hosted: { variables: { hosted_button_id: "" } },
  encrypted: { variables: { encrypted: "" } },
};

export function exampleOf(type: ButtonType): Button {
  return { type, ...EXAMPLES[type] };
}
