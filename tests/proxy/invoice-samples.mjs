import { REST } from "../support/proxy.mjs";

/** The proxy's settings for each way of reaching PayPal. */
export const BACK_ENDS = {
  v2: REST,
  ...Object.fromEntries(["nv", "json", "xml", "soap"].map((format) => [format, { PAYPAL_INVOICE_FORMAT: format }])),
};

/** The guide's example, which comes to 37.12. */
export const APPLES = {
  merchantEmail: "merchant@example.com",
  payerEmail: "buyer@example.com",
  currencyCode: "USD",
  items: [{ name: "Washington Apple", quantity: "1", unitPrice: "41.25" }],
  discountPercent: "10",
};

const address = {
  line1: "1 Rue de l'Été",
  line2: "#2",
  city: "Paris",
  state: "IDF",
  postalCode: "75001",
  countryCode: "FR",
};

/** Every key that both back ends take. 150 − 30 + 20% of (80 + 10) + 5.5% of 40 + 10 − 5 = 145.20. */
export const FULL = {
  merchantEmail: APPLES.merchantEmail,
  payerEmail: "buyer+tag@example.com",
  number: "A&B=1",
  currencyCode: "EUR",
  items: [
    {
      name: "<Tea> & 茶",
      quantity: "2.5",
      unitPrice: "40.00",
      description: "a=b&c\r\n]]>",
      date: "2099-01-02",
      taxName: "VAT",
      taxRate: "20",
    },
    { name: "100%", quantity: "1", unitPrice: "50.00", taxName: "Reduced", taxRate: "5.5" },
  ],
  invoiceDate: "2099-01-05",
  dueDate: "2099-02-01",
  paymentTerms: "DueOnDateSpecified",
  discountAmount: "30.00",
  taxCalculatedAfterDiscount: true,
  shippingAmount: "10.00",
  shippingTaxName: "VAT",
  shippingTaxRate: "20",
  customAmountLabel: "Deposit",
  customAmountValue: "-5.00",
  terms: "No returns",
  note: 'Thank "you"',
  merchantMemo: "order 7",
  logoUrl: "https://shop.example/logo.png?a=1&b=2",
  merchantInfo: {
    businessName: "Shop",
    phone: "+33 155550100",
    fax: "+33 155550101",
    website: "https://shop.example",
    customValue: "FR123",
    address,
  },
  billingInfo: { firstName: "Test", lastName: "Buyer", businessName: "Buyers Ltd", customValue: "PO 9", address },
  shippingInfo: { firstName: "Goods", lastName: "Entrance", address },
};

/** The summaries of all pages. */
export async function found(client, filters) {
  const all = [];
  for await (const page of client.invoices.search({ merchantEmail: APPLES.merchantEmail, ...filters })) {
    all.push(...page.invoices);
  }
  return all;
}
