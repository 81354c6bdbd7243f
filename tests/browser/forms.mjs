// A button of each type, with the fields that PayPal's HTML variable reference says its form must send.

export const AWKWARD = 'Café "Zoë" <b> & 日本';
export const WEBSCR = "https://www.paypal.com/cgi-bin/webscr";

const business = "shop@example.com";
const product = { business, item_name: AWKWARD, currency_code: "EUR" };
const encrypted = `-----BEGIN PKCS7-----${"MIIHNwYJKoZIhvcNAQcEoIIHKDCCByQCAQExggEw+/".repeat(8)}-----END PKCS7-----`;

export const FORMS = {
  "buy-now": {
    button: { variables: { ...product, amount: 12.5 } },
    fields: { cmd: "_xclick", ...product, amount: "12.50" },
  },
  "add-to-cart": {
    button: {
      variables: product,
      menus: [
        {
          name: AWKWARD,
          choices: [
            { value: AWKWARD, price: 10 },
            { value: "Large", price: "1,500.00" },
          ],
        },
      ],
      textBoxes: ["Engraving"],
    },
    fields: {
      cmd: "_cart",
      add: "1",
      ...product,
      on0: AWKWARD,
      os0: AWKWARD,
      option_index: "0",
      option_select0: AWKWARD,
      option_amount0: "10.00",
      option_select1: "Large",
      option_amount1: "1500.00",
      on1: "Engraving",
      os1: "",
    },
  },
  "view-cart": {
    button: { variables: { business } },
    fields: { cmd: "_cart", display: "1", business },
  },
  "cart-upload": {
    button: {
      variables: { business, currency_code: "JPY" },
      items: [
        { name: AWKWARD, amount: 1200, quantity: 2 },
        { name: "Tea", amount: "800", quantity: 1 },
      ],
    },
    fields: {
      cmd: "_cart",
      upload: "1",
      business,
      currency_code: "JPY",
      item_name_1: AWKWARD,
      amount_1: "1200",
      quantity_1: "2",
      item_name_2: "Tea",
      amount_2: "800",
      quantity_2: "1",
    },
  },
  donate: {
    button: { variables: { ...product, amount: "5" }, editable: ["amount"] },
    fields: { cmd: "_donations", ...product, amount: "5.00" },
  },
  subscribe: {
    button: { variables: { ...product, a3: 9.99, p3: 1, t3: "M", src: 1 } },
    fields: { cmd: "_xclick-subscriptions", ...product, a3: "9.99", p3: "1", t3: "M", src: "1", no_note: "1" },
  },
  unsubscribe: {
    button: { variables: { alias: business } },
    fields: { cmd: "_subscr-find", alias: business },
  },
  "gift-certificate": {
    button: { variables: { business, currency_code: "USD", shopping_url: "https://shop.example.com/?a=1&b=2" } },
    fields: {
      cmd: "_oe-gift-certificate",
      business,
      currency_code: "USD",
      shopping_url: "https://shop.example.com/?a=1&b=2",
    },
  },
  "automatic-billing": {
    button: {
      variables: { ...product, max_text: "Up to 50 a month", set_customer_limit: "max_limit_own", max_amount: 25 },
    },
    fields: {
      cmd: "_xclick-auto-billing",
      ...product,
      max_text: "Up to 50 a month",
      set_customer_limit: "max_limit_own",
      max_amount: "25.00",
    },
  },
  "installment-plan": {
    button: {
      variables: product,
      menus: [{ name: "Plan", choices: [{ value: "Three", installments: [{ amount: 30, count: 3 }] }] }],
    },
    fields: {
      cmd: "_xclick-payment-plan",
      ...product,
      on0: "Plan",
      os0: "Three",
      option_index: "0",
      option_select0: "Three",
      option_select0_name: "Three",
      option_select0_type: "E",
      option_select0_a0: "30.00",
      option_select0_p0: "1",
      option_select0_t0: "M",
      option_select0_n0: "3",
    },
  },
  hosted: {
    button: { variables: { hosted_button_id: "ABCDE12345FGH" } },
    fields: { cmd: "_s-xclick", hosted_button_id: "ABCDE12345FGH" },
  },
  encrypted: {
    button: { variables: { encrypted } },
    fields: { cmd: "_s-xclick", encrypted },
  },
};
