import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { envelope, MUG, PLANS, SHIRT, useSimulator } from "../simulator/client.mjs";
import { assertValidSoap, runWithSchemas, withoutSchemas } from "../support/soap-schema.mjs";

describe("the simulator against PayPal's schemas", { skip: withoutSchemas }, () => {
  const simulator = useSimulator();

  test("the validator rejects broken messages", () => {
    const [type, code] = ["<ButtonType>CART</ButtonType>", "<ButtonCode>HOSTED</ButtonCode>"];
    const good = envelope("BMCreateButton", type + code);
    assertValidSoap([good]);
    for (const broken of [
      envelope("BMCreateButton", code + type),
      good.replace("CART", "ADDCART"),
      good.replaceAll("e:Version", "Version"),
      good.slice(0, -1),
    ]) {
      assert.throws(() => assertValidSoap([good, broken]), /not expected|enumeration|expected '>'/);
    }
  });

  test("every kind of success reply is valid", async () => {
    const { soap } = simulator;
    const idOf = async (button) =>
      `<HostedButtonID>${(await simulator.create(button)).HOSTEDBUTTONID}</HostedButtonID>`;
    const [mug, shirt, plans] = await Promise.all([{ ...MUG, L_TEXTBOX0: "<&\u0001>" }, SHIRT, PLANS].map(idOf));
    const flags = "<TrackInv>1</TrackInv><TrackPnl>1</TrackPnl>";
    const stock = (level) =>
      `<e:${level}TrackingDetails><e:${level}Number>A</e:${level}Number><e:${level}Qty>3</e:${level}Qty>
      <e:${level}Alert>1</e:${level}Alert><e:${level}Cost>2.00</e:${level}Cost></e:${level}TrackingDetails>`;
    const extras = "<SoldoutURL>https://example.com/</SoldoutURL><DigitalDownloadKeys>k</DigitalDownloadKeys>";
    await simulator.seed({ count: 101 });

    for (const type of ["DONATE", "VIEWCART", "UNSUBSCRIBE"])
      await soap("BMCreateButton", `<ButtonType>${type}</ButtonType>`);
    await soap("BMCreateButton", "<ButtonType>PAYMENT</ButtonType><ButtonVar>subtotal=1.00</ButtonVar>");
    for (const id of [mug, shirt, plans]) await soap("BMGetButtonDetails", id);
    await soap("BMUpdateButton", `${mug}<ButtonType>BUYNOW</ButtonType>`);
    await soap("BMButtonSearch", "<StartDate>2000-01-01T00:00:00Z</StartDate>");
    await soap("BMSetInventory", mug + flags + stock("Item") + extras);
    await soap("BMSetInventory", `${shirt}${flags}<OptionIndex>0</OptionIndex>${stock("Option")}`);
    for (const id of [mug, shirt]) await soap("BMGetInventory", id);
    await soap("BMManageButtonStatus", `${mug}<ButtonStatus>DELETE</ButtonStatus>`);

    const replies = (await simulator.requests()).filter(({ path }) => path === "/2.0/").map(({ reply }) => reply);
    assert.equal(replies.length, 14);
    for (const reply of replies) assert.match(reply, />Success(WithWarning)?<\/Ack>/);
    assertValidSoap(replies);
  });

  test("zeep runs all seven operations from the WSDL", () => {
    const replies = runWithSchemas("drive_with_zeep.py", { url: simulator.url });
    const acks = Object.values(replies).map((reply) => reply.Ack);
    assert.deepEqual(acks, Array(7).fill("Success"));
    const [row] = replies.BMButtonSearch.ButtonSearchResult;
    assert.deepEqual([row.HostedButtonID, row.ItemName], [replies.BMCreateButton.HostedButtonID, "Tee <&> é"]);
    assert.equal(replies.BMGetButtonDetails.OptionDetails[0].OptionSelectionDetails[1].Price, "11.50");
    const stock = replies.BMGetInventory.OptionTrackingDetails.map((row) => `${row.OptionSelect} ${row.OptionQty}`);
    assert.deepEqual(stock, ["Small 3", "Large 4"]);
  });
});
