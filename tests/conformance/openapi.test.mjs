import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { FULL, ORDERS, order, PLANS, PRODUCT, PRODUCTS, plan, usd, useRest } from "../simulator/rest-client.mjs";
import { assertValidReply, assertValidRequest, withoutOpenApi } from "../support/openapi.mjs";

describe("the OpenAPI check", { skip: withoutOpenApi }, () => {
  const spoilt = (spoil) => () => {
    const request = order();
    spoil(request.purchase_units[0]);
    assertValidRequest("POST", ORDERS, request);
  };

  test("refuses a misspelt nested property, also under allOf", () => {
    assertValidRequest("POST", ORDERS, order());
    assert.throws(
      spoilt((unit) => Object.assign(unit.amount.breakdown, { shiping: usd("1") })),
      /breakdown\/shiping is unknown/,
    );
    assert.throws(
      spoilt((unit) => Object.assign(unit.amount, { valeu: "1" })),
      /amount\/valeu is unknown/,
    );
    assert.throws(() => assertValidReply("GET", `${ORDERS}/A1`, 200, { stauts: "CREATED" }), /stauts is unknown/);
  });

  test("refuses a bad value, a missing one and a read-only one", () => {
    assert.throws(
      spoilt((unit) => Object.assign(unit.amount, usd("1,00"))),
      /value must match pattern/,
    );
    assert.throws(
      spoilt((unit) => delete unit.items[0].name),
      /required property 'name'/,
    );
    const request = plan("PROD-00000000000000000");
    request.billing_cycles[1].pricing_scheme.version = 1;
    assert.throws(() => assertValidRequest("POST", PLANS, request), /version is read-only/);
    assert.throws(() => assertValidRequest("POST", PLANS), /needs a body/);
  });

  test("refuses an operation or a status that the schemas lack", () => {
    assert.throws(() => assertValidRequest("POST", `${ORDERS}/A1/captrue`, {}), /no operation/);
    assert.throws(() => assertValidReply("GET", `${ORDERS}/A1`, 201, {}), /not in the schema/);
  });

  test("covers invoices", () => {
    const send = (detail) => assertValidRequest("POST", "/v2/invoicing/invoices", { detail });
    send({ currency_code: "USD" });
    assert.throws(() => send({ currency_code: "USD", mmeo: "x" }), /mmeo is unknown/);
  });
});

describe("the simulator's REST replies", { skip: withoutOpenApi }, () => {
  const rest = useRest();

  for (const [name, headers] of Object.entries({ minimal: {}, full: FULL })) {
    async function call(status, method, path, body) {
      assertValidRequest(method, path, body);
      const reply = await rest.call(method, path, body, headers);
      assert.equal(reply.status, status);
      assertValidReply(method, path, status, reply.body);
      return reply.body;
    }

    test(`${name} products and plans are valid`, async () => {
      const product = await call(201, "POST", PRODUCTS, PRODUCT);
      await call(200, "GET", `${PRODUCTS}/${product.id}`);
      await call(200, "GET", `${PLANS}/${(await call(201, "POST", PLANS, plan(product.id))).id}`);
    });

    for (const action of ["capture", "authorize"]) {
      test(`${name} orders are valid up to ${action}`, async () => {
        const { id } = await call(201, "POST", ORDERS, order(action.toUpperCase()));
        await call(422, "POST", `${ORDERS}/${id}/${action}`);
        await rest.approve(id);
        await call(201, "POST", `${ORDERS}/${id}/${action}`, {});
        await call(200, "GET", `${ORDERS}/${id}`);
        await call(404, "GET", `${ORDERS}/NONE`);
      });
    }
  }
});
