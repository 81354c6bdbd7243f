// Preloaded into another project's tool. Refuses connections that would leave the machine, and logs their hosts.
const { appendFileSync } = require("node:fs");
const { Socket } = require("node:net");

const LOOPBACK = new Set(["127.0.0.1", "localhost", "::1"]);
const { connect } = Socket.prototype;

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = (typeof second === "string" ? second : first.host) ?? "localhost";
  if (LOOPBACK.has(host)) return connect.apply(this, args);
  appendFileSync(process.env.REFUSED_CONNECTIONS, `${host}\n`);
  throw new Error(`The tests allow no connection to ${host}.`);
};
