// Taking notifications in: verified, read as sent, and each kept once.
import assert from "node:assert/strict";
import { test } from "node:test";
import { MERCHANT, MUG, message, start } from "./notifications.mjs";

test("a repeat makes no second event, and a change of status does", async (t) => {
  const { client, notify } = await start(t);
  await client.payments.register(MUG);
  const payment = { txn_id: "ONE", ipn_track_id: "a" };
  const cancel = {
    txn_type: "invoice_payer_cancel",
    txn_id: undefined,
    receiver_email: undefined,
    merchant_email: "shop@example.com",
    invoice_id: "INV2-1",
  };
  for (const fields of [
    { ...payment, payment_status: "Pending" },
    payment,
    payment,
    { ...payment, ipn_track_id: "b", resend: "true" },
    { txn_id: "TWO", parent_txn_id: "ONE", payment_status: "Refunded", mc_gross: "-30.00" },
    { txn_id: "THREE", parent_txn_id: "ONE", payment_status: "Reversed", txn_type: undefined },
    { txn_type: "invoice_payment", invoice_id: "INV2-2", item_number: undefined, novelty: "kept" },
    cancel,
    { ...cancel, resend: "true" },
  ]) {
    await notify(fields);
  }
  const { events } = await client.payments.list();
  assert.deepEqual(
    events.map(({ type, reason }) => `${type} ${reason}`),
    [
      "purchase pending",
      "purchase null",
      "refund not-a-payment",
      "reversal not-a-payment",
      "invoice-payment null",
      "invoice-cancelled not-a-payment",
    ],
  );
  assert.deepEqual([events[2].parentTransactionId, events[4].fields.novelty], ["ONE", "kept"]);
});

test("a message goes back byte for byte, and is read in its own charset", async (t) => {
  const { notify, simulator } = await start(t);
  for (const [encoded, name] of [
    ["Zo%eb+%80&charset=windows-1252", "Zoë €"],
    ["Zo%EB", "Zoë"],
    ["Zo%C3%AB", "Zoë"],
    ["%E9%D7%C1%CE&charset=KOI8_R", "Иван"],
    ["%93%fa%96%7b&charset=Shift_JIS", "日本"],
  ]) {
    const body = `${message({ charset: undefined })}&odd=%2e%20&first_name=${encoded}`;
    assert.equal((await notify(body)).payerName, name);
    assert.equal((await simulator.requests("notify-validate")).at(-1).body, `cmd=_notify-validate&${body}`);
  }
});

test("a date keeps its zone, whatever the server's", async (t) => {
  const { notify } = await start(t, { ...MERCHANT, TZ: "Asia/Tokyo", LC_ALL: "de_DE.UTF-8" });
  for (const [payment_date, date] of [
    ["15:57:39 Sep 12, 2011 PDT", "2011-09-12T22:57:39Z"],
    ["23:04:06 Dec. 2, 2026 PST", "2026-12-03T07:04:06Z"],
    ["N/A", null],
  ]) {
    assert.equal((await notify({ payment_date })).date, date);
  }
});

test("a forgery makes no event, and cannot shut out the real message", async (t) => {
  const { client, post, settled, notify, proxy } = await start(t);
  await client.payments.register(MUG);
  await Promise.all(Array.from({ length: 210 }, (_, n) => post(message({ txn_id: "REAL", custom: n }))));
  await settled();
  assert.deepEqual((await client.payments.list()).events, []);
  assert.deepEqual(proxy.query("SELECT count(*) FROM notifications"), [[200]]);
  assert.equal((await notify({ txn_id: "REAL" })).accepted, true);
});

test("what cannot be verified yet is kept, within bounds, and verified after a restart", async (t) => {
  const { client, simulator, proxy, post, settled } = await start(t);
  await simulator.fault({
    match: "notify-validate",
    fault: "reply",
    body: "<html>NOT VERIFIED</html>",
    times: 100_000,
  });
  const genuine = message({});
  assert.deepEqual([await post(genuine), await post(""), await post(`a=${"x".repeat(65_535)}`)], [200, 400, 413]);
  const statuses = [];
  for (let n = 0; n < 520; n++) statuses.push(await post(`${n}=`.padEnd(65_536, "x")));
  assert.deepEqual([statuses.lastIndexOf(200), statuses.at(-1)], [511, 503]);
  assert.deepEqual((await client.payments.list()).events, []);

  await simulator.reset();
  await simulator.issue(genuine);
  await proxy.crashAndRestart();
  await settled();
  assert.equal((await client.payments.list()).events.length, 1);
});

test("1,000 notifications, with repeats and a kill -9, lose none that were answered and double none", async (t) => {
  const { client, simulator, proxy, post, settled } = await start(t);
  await client.payments.register(MUG);
  const bodies = Array.from({ length: 1000 }, (_, n) => message({ txn_id: `N${n}` }));
  for (const body of bodies) await simulator.issue(body);

  // A failed one is never sent again, so only what was stored before the kill can account for its event.
  const queue = bodies.flatMap((body, n) =>
    n % 4 === 0
      ? [
          [n, body],
          [n, body],
        ]
      : [[n, body]],
  );
  const answered = new Set();
  let restart;
  async function send() {
    for (let next = queue.shift(); next; next = queue.shift()) {
      if ((await post(next[1]).catch(() => restart)) === 200) answered.add(`N${next[0]}`);
      if (answered.size >= 500) restart ??= proxy.crashAndRestart();
    }
  }
  await Promise.all(Array.from({ length: 16 }, send));
  await restart;
  await settled();

  const seen = [];
  for await (const event of client.payments.after()) seen.push(event.accepted && event.transactionId);
  assert.ok(answered.size > 900);
  assert.equal(new Set(seen).size, seen.length);
  assert.deepEqual(
    [...answered].filter((id) => !seen.includes(id)),
    [],
  );
});
