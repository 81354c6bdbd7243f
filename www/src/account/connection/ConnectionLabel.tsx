import { useStore } from "../../app/store";
import { connection } from "./connection";

export const UPSTREAMS = {
  simulator: { label: "Simulator", meaning: "A stand-in for PayPal. No money moves, and no email is sent." },
  sandbox: { label: "Sandbox", meaning: "PayPal’s test site. No real money moves." },
  live: { label: "LIVE: real money", meaning: "Your real PayPal account. Buyers pay, and invoices reach people." },
};

export function ConnectionLabel() {
  const { account, connecting } = useStore(connection);
  if (!account) return <span class="upstream">{connecting ? "Connecting…" : "Not connected"}</span>;
  const { upstream } = account.status;
  return <span class={`upstream ${upstream}`}>{UPSTREAMS[upstream]?.label ?? upstream}</span>;
}
