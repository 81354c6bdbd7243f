import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { codes, column, list, MUG, PLANS, SHIRT, useSimulator, variables } from "./client.mjs";

describe("the simulator's Button Manager", () => {
  const simulator = useSimulator();
  const { nvp, create, search } = simulator;

  test("details have PayPal's quirks", async () => {
    const reply = await simulator.send("BMGetButtonDetails", await create(SHIRT));
    const raw = await reply.text();
    const details = Object.fromEntries(new URLSearchParams(raw));
    assert.match(details.HOSTEDBUTTONID, /^[A-Z0-9]{13}$/);
    assert.equal(details.BUTTONTYPE, "ADDCART");
    assert.equal(details.EMAILLINK, undefined);
    assert.equal(details.L_TEXTBOX0, "Initials");
    assert.equal(reply.headers.get("paypal-debug-id"), details.CORRELATIONID);
    assert.deepEqual(column(details, "L_BUTTONVAR"), [
      '"add=1"',
      '"bn=SIMULATED0001:PP-ShopCartBF_S"',
      '"business=SIMULATED0001"',
      '"item_name=Shirt"',
      '"no_note=0"',
    ]);
    assert.match(raw, /&L_OPTION0SELECT1=%22Large%22&L_OPTION0PRICE0=%2210%2e00%22&.*&BUILD=\d+$/);
  });

  test("installment plans come back as they were sent", async () => {
    const details = await nvp("BMGetButtonDetails", await create(PLANS));
    for (const [name, value] of Object.entries(PLANS)) assert.equal(details[name].replaceAll('"', ""), value, name);
  });

  test("an update replaces all but the type and code, and a deleted button is gone", async () => {
    const id = await create(SHIRT);
    assert.deepEqual(codes(await nvp("BMUpdateButton", { ...id, ...MUG, BUTTONCODE: "CLEARTEXT" })), [11925, 11938]);
    await nvp("BMUpdateButton", { ...id, ...MUG, BUTTONTYPE: "CART" });
    assert.equal((await nvp("BMGetButtonDetails", id)).OPTION0NAME, undefined);
    assert.deepEqual(codes(await nvp("BMManageButtonStatus", id)), [11993]);
    assert.equal((await nvp("BMManageButtonStatus", { ...id, BUTTONSTATUS: "DELETE" })).ACK, "Success");
    assert.deepEqual(codes(await nvp("BMGetButtonDetails", id)), [11951]);
  });

  test("a bad call gets every code that the guide gives it", async () => {
    for (const [fields, expected] of [
      [{ ...MUG, SIGNATURE: "" }, []],
      [{ ...MUG, PWD: "wrong" }, [10002]],
      [{ ...MUG, USER: "" }, [10002]],
      [{ BUTTONTYPE: "ADDCART" }, [11925]],
      [{ BUTTONTYPE: "CART" }, [11929]],
      [{ BUTTONTYPE: "GIFTCERTIFICATE" }, [11930]],
      [{ BUTTONTYPE: "VIEWCART", BUTTONIMAGE: "CC" }, [11923]],
      [{ BUTTONTYPE: "PAYMENT", BUTTONCODE: "HOSTED" }, [11938, 13117]],
      [{ ...MUG, BUTTONCODE: "TOKEN" }, [11938]],
      [{ ...MUG, BUTTONCOUNTRY: "DE", BUTTONLANGUAGE: "fr" }, [11945]],
      [{ ...MUG, L_BUTTONVAR5: "business=other@example.com" }, [11928]],
      [{ ...MUG, ...variables("amount=12,50", "tax_rate=101", "currency_code=US") }, [12210, 11948, 11947]],
      [{ ...MUG, L_BUTTONVAR1: "amount=,500" }, [11948]],
      [{ ...MUG, L_BUTTONVAR1: "amount=1234,500" }, [11948]],
      [{ ...MUG, OPTION0NAME: "Size" }, [11932]],
      [{ ...MUG, OPTION0NAME: "Size", L_OPTION0SELECT1: "Large" }, [11933]],
      [{ ...SHIRT, L_OPTION0PRICE1: "" }, [11934]],
      [{ ...SHIRT, L_BUTTONVAR1: "amount=1.00" }, [11936]],
      [{ ...PLANS, VERSION: "51.0" }, [11925]],
    ]) {
      assert.deepEqual(codes(await nvp("BMCreateButton", fields)), expected, JSON.stringify(fields));
    }
  });

  test("a subject has buttons of its own", async () => {
    const id = await create({ ...MUG, SUBJECT: "other@example.com" });
    assert.deepEqual(codes(await nvp("BMGetButtonDetails", id)), [11992]);
    assert.equal((await search()).L_HOSTEDBUTTONID0, undefined);
    assert.equal((await search({ SUBJECT: "other@example.com" })).L_HOSTEDBUTTONID0, id.HOSTEDBUTTONID);
  });

  test("an account stops at 1,000 buttons, and searches of 100 can find them all", async () => {
    const ids = await simulator.seed({ count: 1000 });
    assert.equal((await nvp("BMCreateButton", MUG)).ACK, "Failure");
    const first = await search();
    assert.deepEqual(
      [first.ACK, codes(first), column(first, "L_ITEMNAME").length],
      ["SuccessWithWarning", [11994], 100],
    );
    const found = new Set();
    for (let page = first, pages = 0; pages < 11; pages++) {
      for (const id of column(page, "L_HOSTEDBUTTONID")) found.add(id);
      page = await search({ ENDDATE: column(page, "L_MODIFYDATE").sort()[0] });
    }
    assert.deepEqual(found, new Set(ids));
  });

  test("a search includes both of its ends", async () => {
    const date = "2020-02-03T04:05:06Z";
    await simulator.seed({ count: 3, modified: date });
    assert.deepEqual(column(await search({ STARTDATE: date, ENDDATE: date }), "L_MODIFYDATE"), [date, date, date]);
    assert.deepEqual(codes(await search({ STARTDATE: "", ENDDATE: "soon" })), [11997, 11999]);
  });

  test("stock changes by a delta, and keys are appended", async () => {
    const id = await create(SHIRT);
    const flags = { ...id, TRACKINV: 1, TRACKPNL: 0, OPTIONNAMEINDEX: 0 };
    assert.deepEqual(codes(await nvp("BMGetInventory", id)), [11991]);
    await nvp("BMSetInventory", { ...flags, ...list("L_OPTIONQTY", [5, 7]), L_DIGITALDOWNLOADKEYS0: "a" });
    const keys = { APPENDDIGITALDOWNLOADKEYS: 1, L_DIGITALDOWNLOADKEYS0: "b" };
    await nvp("BMSetInventory", { ...flags, ...list("L_OPTIONQTYDELTA", [-2, 1]), ...keys });
    const stock = await nvp("BMGetInventory", id);
    assert.deepEqual(column(stock, "L_OPTIONQTY"), ["3", "8"]);
    assert.deepEqual(column(stock, "L_DIGITALDOWNLOADKEYS"), ["a", "b"]);
    assert.deepEqual([stock.OPTIONNAMEINDEX, stock.OPTIONNAME], ["0", "Size"]);
  });

  test("bad inventory gets the guide's codes", async () => {
    const flags = { ...(await create(SHIRT)), TRACKINV: 1, TRACKPNL: 0 };
    for (const [fields, expected] of [
      [{ TRACKINV: "", TRACKPNL: 2 }, [11954, 11957]],
      [{ TRACKINV: 0 }, [11964]],
      [{}, [11961]],
      [{ ITEMQTY: 1, ITEMQTYDELTA: 1 }, [11958]],
      [{ ITEMQTY: 1.5, ITEMALERT: 0, ITEMCOST: "1.00" }, [11973, 11978, 11985]],
      [{ ITEMQTY: 1, TRACKPNL: 1, SOLDOUTURL: "gone" }, [11983, 11990]],
      [{ L_OPTIONQTY0: 1 }, [11969]],
      [{ L_OPTIONQTY0: 1, OPTIONNAMEINDEX: 3 }, [11972]],
      [{ ...list("L_OPTIONQTY", [1, 2, 3]), OPTIONNAMEINDEX: 0 }, [11967, 11975]],
      [await create({ BUTTONTYPE: "DONATE" }), [11953]],
    ]) {
      assert.deepEqual(codes(await nvp("BMSetInventory", { ...flags, ...fields })), expected, JSON.stringify(fields));
    }
  });

  test("tags in a CDATA section are text, and do not count as nesting", async () => {
    const variable = `<ButtonVar><![CDATA[custom=${"<br>".repeat(40)}]]></ButtonVar>`;
    assert.match(await simulator.soap("BMCreateButton", `<ButtonType>DONATE</ButtonType>${variable}`), />Success</);
  });

  test("what is not a SOAP request gets a Fault", async () => {
    for (const body of ["", "<a/>", "<a>".repeat(100_000)]) {
      const reply = await simulator.post("/2.0/", body);
      assert.equal(reply.status, 500);
      assert.match(await reply.text(), /<faultcode>SOAP-ENV:Client</);
    }
  });
});
