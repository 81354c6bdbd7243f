import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { startBinary } from "../support/binary.mjs";
import { column, list, MUG, useSimulator } from "./client.mjs";

describe("steering the simulator", () => {
  const simulator = useSimulator();
  const create = () => simulator.send("BMCreateButton", MUG);
  const count = async () => column(await simulator.search(), "L_HOSTEDBUTTONID").length;

  for (const [when, made] of Object.entries({ before: 0, after: 1 })) {
    test(`a cut ${when} the operation sends nothing and leaves ${made} buttons`, async () => {
      await simulator.fault({ match: "BMCreateButton", fault: "cut", when });
      await assert.rejects(create());
      assert.equal(await count(), made);
    });

    test(`a body cut ${when} the operation leaves ${made} buttons`, async () => {
      await simulator.fault({ match: "/nvp", fault: "cut-body", when });
      const reply = await create();
      await assert.rejects(reply.text());
      assert.equal(await count(), made);
    });
  }

  test("a status fault lasts as many times as asked, and spares other operations", async () => {
    await simulator.fault({ match: "Create", fault: "status", status: 429, headers: { "Retry-After": "3" }, times: 2 });
    assert.equal(await count(), 0);
    const replies = [await create(), await create(), await create()];
    const seen = replies.map((reply) => `${reply.status} ${reply.headers.get("retry-after")}`);
    assert.deepEqual(seen, ["429 3", "429 3", "200 null"]);
  });

  test("a reply can be replaced, or given a warning", async () => {
    await simulator.fault({ match: "/nvp", fault: "reply", body: "ACK=Odd" });
    await simulator.fault({ match: "/nvp", fault: "warning" });
    assert.equal(await (await create()).text(), "ACK=Odd");
    assert.match(await (await create()).text(), /HOSTEDBUTTONID=.*ACK=SuccessWithWarning.*L_SEVERITYCODE0=Warning/);
  });

  test("a delay holds back its own reply and no other", async () => {
    await simulator.fault({ match: "Create", fault: "delay", when: "after", ms: 3_600_000 });
    const held = create().then(
      () => "answered",
      () => "cut",
    );
    while ((await count()) === 0);
    assert.equal(await Promise.race([held, "waiting"]), "waiting");
  });

  test("the log has each request with its reply", async () => {
    const reply = await simulator.soap("BMGetInventory", "<HostedButtonID>NONE</HostedButtonID>");
    await create();
    const [entry, ...others] = await simulator.requests("BMGetInventory");
    assert.deepEqual([entry.path, entry.reply, others], ["/2.0/", reply, []]);
    assert.match(entry.body, />NONE</);
  });

  test("bad scripts and calls from web pages are refused", async () => {
    await assert.rejects(simulator.fault({ match: "", fault: "delay" }), /needs ms/);
    await assert.rejects(simulator.fault({ match: "", fault: "cut", time: 2 }), /unknown field `time`/);
    const answerWith = (headers) => simulator.fault({ match: "", fault: "status", headers });
    await assert.rejects(answerWith({ "Content-Length": "5" }), /use cut-body/);
    await assert.rejects(answerWith(list("h", Array(40_000).fill("1"))), /at most 100 headers/);
    await assert.rejects(simulator.seed({ count: 1001 }), /room for 1000/);
    await create();
    assert.equal((await simulator.post("/simulator/reset", "", { origin: "https://example.com" })).status, 403);
    assert.equal(await count(), 1);
  });

  test("an address that is taken is named", async () => {
    const SIMULATOR_LISTEN = new URL(simulator.url).host;
    await assert.rejects(startBinary("buttonsmith-simulator", { SIMULATOR_LISTEN }), /cannot listen on 127/);
  });
});
