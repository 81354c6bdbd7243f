import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { like } from "./client.mjs";
import { FULL, usd, useRest } from "./rest-client.mjs";

const ITEM = { name: "Figs & <dates>", quantity: 3, unitPrice: "13.75" };
const INVOICE = {
  merchantEmail: "shop@example.com",
  payerEmail: "payer@example.com",
  itemList: { item: [ITEM] },
  currencyCode: "USD",
  invoiceDate: "2020-01-10T00:00:00-08:00",
  paymentTerms: "Net10",
  discountPercent: "10",
  billingInfo: { firstName: "Test", lastName: "Payer", fax: "555" },
};
const REQUEST = { requestEnvelope: { errorLanguage: "en_US" } };

const pairs = (value, path) =>
  typeof value === "object"
    ? Object.entries(value).flatMap(([key, it]) =>
        pairs(it, Array.isArray(value) ? `${path}(${key})` : path ? `${path}.${key}` : key),
      )
    : [[path, value]];
const elements = (value) =>
  typeof value === "object"
    ? Object.entries(value)
        .flatMap(([name, it]) => [it].flat().map((one) => `<${name}>${elements(one)}</${name}>`))
        .join("")
    : String(value).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const xml = (tree, name) => elements({ [`${name}Request`]: tree });
const WRITE = {
  NV: (tree) => new URLSearchParams(pairs(tree, "")),
  JSON: (tree) => JSON.stringify(tree),
  XML: xml,
  SOAP: (...call) =>
    `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${xml(...call)}</s:Body></s:Envelope>`,
};

describe("classic Invoicing", () => {
  const simulator = useRest();
  function send(name, request, { from = "JSON", to = "JSON", path = `/Invoice/${name}`, ...more } = {}) {
    const formats =
      from === "SOAP" ? { "message-protocol": "SOAP11" } : { "request-data-format": from, "response-data-format": to };
    const all = { "security-userid": "me", "security-password": "any", "application-id": "APP-1", ...formats, ...more };
    const headers = Object.entries(all).map(([header, value]) => [`x-paypal-${header}`, value]);
    return fetch(simulator.url + path, {
      method: "POST",
      headers,
      body: WRITE[from]({ ...REQUEST, ...request }, name),
    });
  }
  const call = async (...request) => (await send(...request)).json();
  const code = async (...request) => (await call(...request)).error?.[0].errorId;
  const create = async (changes, name = "CreateInvoice") => ({
    invoiceID: (await call(name, { invoice: { ...INVOICE, ...changes } })).invoiceID,
  });

  for (const from of ["NV", "JSON", "XML"]) {
    test(`a request in ${from} is read back as JSON, in strings`, async () => {
      const { invoiceID, totalAmount } = await call("CreateInvoice", { invoice: INVOICE }, { from });
      assert.match(invoiceID, /^INV2(-\w{4}){4}$/);
      const { invoice, invoiceDetails } = await call("GetInvoiceDetails", { invoiceID }, { from });
      assert.deepEqual([totalAmount, invoiceDetails.totalAmount], ["37", "37.12"]);
      const filled = { itemList: { item: [{ ...ITEM, quantity: "3" }] }, dueDate: "2020-01-20T00:00:00.000-08:00" };
      assert.deepEqual(...like(invoice, { ...INVOICE, ...filled }));
    });
  }

  test("replies and failures come as NV, XML and SOAP", async () => {
    const id = await create();
    const details = async (request, options) => (await send("GetInvoiceDetails", request, options)).text();
    assert.match(await details(id, { to: "NV" }), /&invoice\.itemList\.item\(0\)\.name=Figs\+%26\+%3Cdates%3E&/);
    assert.match(await details(id, { to: "XML" }), /GetInvoiceDetailsResponse .*<item><name>Figs &amp; &lt;dates&gt;</);
    assert.match(
      await details(id, { from: "SOAP", path: "/Invoice" }),
      /:Body><\w+:GetInvoiceDetailsResponse .*>Draft</,
    );
    assert.match(await details({ invoiceID: "none" }, { to: "NV" }), /ack=Failure.*&error\(0\)\.errorId=580047/);
    assert.match(
      await details({ invoiceID: "none" }, { from: "SOAP" }),
      /:Fault>.*<detail><\w+:FaultMessage .*>580047</,
    );
    assert.equal((await simulator.requests("GetInvoiceDetails")).length, 5);
  });

  test("XML that is nested too deeply is refused, whatever its text looks like", async () => {
    const deep = "<a>/>".repeat(100_000) + "</a>".repeat(100_000);
    const body = WRITE.SOAP({ invoiceID: "DEEP" }, "SendInvoice").replace("DEEP", deep);
    assert.match(await (await fetch(`${simulator.url}/Invoice`, { method: "POST", body })).text(), /ack=Failure/);
  });

  test("each step gives the guide's status or error", async () => {
    async function walk(id, steps) {
      for (const [name, expected, more] of steps) {
        const error = await code(name, { ...id, ...more });
        assert.equal(error ?? (await call("GetInvoiceDetails", id)).invoiceDetails.status, expected, name);
      }
    }
    await walk(await create(), [
      ["CancelInvoice", "570063"],
      ["UpdateInvoice", "Draft", { invoice: INVOICE }],
      ["SendInvoice", "Sent"],
      ["SendInvoice", "570064"],
      ["MarkInvoiceAsUnpaid", "570079"],
      ["MarkInvoiceAsRefunded", "570080"],
      ["MarkInvoiceAsPaid", "570066", { payment: { method: "Barter" } }],
      ["MarkInvoiceAsPaid", "MarkedAsPaid", { payment: { method: "Cash" } }],
      ["MarkInvoiceAsUnpaid", "Sent"],
      ["MarkInvoiceAsPaid", "MarkedAsPaid"],
      ["MarkInvoiceAsPaid", "570065"],
      ["SendInvoice", "570052"],
      ["CancelInvoice", "570061"],
      ["UpdateInvoice", "570060", { invoice: INVOICE }],
      ["MarkInvoiceAsRefunded", "570081", { refundDetail: { date: "2020-01-01T00:00:00Z" } }],
      ["MarkInvoiceAsRefunded", "MarkedAsRefunded"],
    ]);
    await walk(await create({}, "CreateAndSendInvoice"), [
      ["CancelInvoice", "Canceled"],
      ["CancelInvoice", "570062"],
      ["SendInvoice", "570053"],
    ]);
  });

  test("a wrong invoice or caller gets the guide's error", async () => {
    const id = await create({ number: "7" });
    const items = (count, more) => ({
      itemList: { item: Array.from({ length: count }, (_, n) => ({ ...ITEM, ...more?.(n) })) },
    });
    for (const [changes, expected] of [
      [items(101), "570045"],
      [{ dueDate: "2020-01-09T00:00:00Z" }, "570046"],
      [items(2, (taxRate) => ({ taxName: "VAT", taxRate })), "570048"],
      [items(1, () => ({ unitPrice: "-1" })), "570049"],
      [{ payerEmail: "SHOP@example.com" }, "570050"],
      [items(11, (n) => ({ taxName: `Tax ${n}`, taxRate: 1 })), "570051"],
      [{ number: "9".repeat(26) }, "570059"],
      [{ customAmountValue: "1.00" }, "580022"],
      [{ logoURL: "https://example.com/" }, "580022"],
      [{ number: "7" }, "580046"],
    ]) {
      assert.equal(await code("CreateInvoice", { invoice: { ...INVOICE, ...changes } }), expected);
    }
    assert.equal((await call("GenerateInvoiceNumber")).invoiceNumber, "0008");
    assert.equal(await code("SendInvoice", id, { "security-password": "wrong" }), "520003");
    assert.equal(await code("SendInvoice", id, { "security-subject": "other@example.com" }), "550027");
  });

  test("a search pages through what either service made", async () => {
    await create({ number: "B-1" }, "CreateAndSendInvoice");
    const items = [{ name: "Fig", quantity: "1", unit_amount: usd("2.00") }];
    await simulator.create(
      "/v2/invoicing/invoices",
      { detail: { currency_code: "USD", invoice_number: "B-10" }, items },
      FULL,
    );
    async function search(parameters) {
      const found = await call("SearchInvoices", {
        merchantEmail: "shop@example.com",
        parameters,
        page: 1,
        pageSize: 1,
      });
      return [found.count, found.hasNextPage, found.invoiceList?.invoice[0].number];
    }
    assert.deepEqual(await search({ invoiceNumber: "B-1" }), ["2", "true", "B-10"]);
    for (const parameters of [
      { status: ["Sent"] },
      { recipientName: "test payer" },
      { lowerAmount: 3 },
      { invoiceDate: { endDate: "2020-01-10T00:00:00Z" } },
    ]) {
      assert.deepEqual(await search(parameters), ["1", "false", "B-1"]);
    }
    assert.deepEqual(await search({ origin: "Web" }), ["0", "false", undefined]);
  });
});
