import { after, before, beforeEach } from "node:test";
import { startSimulator } from "../support/simulator.mjs";

const CREDENTIALS = { USER: "user", PWD: "secret", SIGNATURE: "signed", VERSION: "204.0" };

/** Numbered NVP fields: list("L_TEXTBOX", ["a"]) is { L_TEXTBOX0: "a" }. */
export const list = (prefix, values) => Object.fromEntries(values.map((value, index) => [prefix + index, value]));
export const variables = (...pairs) => list("L_BUTTONVAR", pairs);
export const column = (reply, prefix) =>
  Object.keys(reply).flatMap((key) => (key.startsWith(prefix) ? reply[key] : []));
export const codes = (reply) => column(reply, "L_ERRORCODE").map(Number);

/** The members of `actual` that `expected` names, so that the two can be compared. */
export const like = (actual, expected) => [
  Object.fromEntries(Object.keys(expected).map((name) => [name, actual[name]])),
  expected,
];

export const MUG = { BUTTONTYPE: "BUYNOW", ...variables("item_name=Mug", "amount=12.50") };
export const SHIRT = {
  BUTTONTYPE: "CART",
  ...variables("item_name=Shirt"),
  OPTION0NAME: "Size",
  ...list("L_OPTION0SELECT", ["Small", "Large"]),
  ...list("L_OPTION0PRICE", ["10.00", "1,011.50"]),
  L_TEXTBOX0: "Initials",
};
export const PLANS = {
  BUTTONTYPE: "PAYMENTPLAN",
  OPTION0NAME: "Plan",
  OPTION0TYPE: "FULL",
  L_OPTION0SELECT0: "At once",
  L_OPTION0AMOUNT0: "90.00",
  OPTION1NAME: "Plan",
  OPTION1TYPE: "VARIABLE",
  L_OPTION1SELECT0: "In parts",
  ...list("L_OPTION1AMOUNT", ["40.00", "20.00"]),
  ...list("L_OPTION1BILLINGPERIOD", ["Week", "Month"]),
  ...list("L_OPTION1BILLINGPFREQUENCY", ["2", "1"]),
  ...list("L_OPTION1TOTALBILLINGCYCLES", ["1", "3"]),
  L_OPTION1TAXAMOUNT0: "1.50",
};

export const envelope = (operation, content) => `<?xml version="1.0"?>
<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns="urn:ebay:api:PayPalAPI"
  xmlns:e="urn:ebay:apis:eBLBaseComponents"><s:Header><RequesterCredentials><e:Credentials>
<e:Username>user</e:Username><e:Password>secret</e:Password></e:Credentials></RequesterCredentials></s:Header>
<s:Body><${operation}Req><${operation}Request><e:Version>204.0</e:Version>${content}</${operation}Request>
</${operation}Req></s:Body></s:Envelope>`;

/** One simulator for the calling test file, emptied before each test, with ways to call it. */
export function useSimulator() {
  const post = (path, body, headers) => fetch(simulator.url + path, { method: "POST", body, headers });
  const send = (METHOD, fields) => post("/nvp", new URLSearchParams({ METHOD, ...CREDENTIALS, ...fields }));
  const nvp = async (...call) => Object.fromEntries(new URLSearchParams(await (await send(...call)).text()));
  const simulator = {
    post,
    send,
    nvp,
    soap: async (operation, content) => (await post("/2.0/", envelope(operation, content))).text(),
    create: async (button) => ({ HOSTEDBUTTONID: (await nvp("BMCreateButton", button)).HOSTEDBUTTONID }),
    search: (fields) => nvp("BMButtonSearch", { STARTDATE: "2000-01-01T00:00:00Z", ...fields }),
    quote: async (form) =>
      (await post("/cgi-bin/webscr", new URLSearchParams(form), { accept: "application/json" })).json(),
  };
  before(async () => Object.assign(simulator, await startSimulator()));
  beforeEach(() => simulator.reset());
  after(() => simulator.close());
  return simulator;
}
