import { type Conversion, convert, type ProxyClient, type ProxyStatus } from "../../tools.js";
import type { Button, Finding } from "../../types.js";
import { isError } from "../portable/rows.js";
import type { Found } from "../scan.js";
import { lookUp, type Saved, withPage } from "./hosted.js";
import { type Reason, type ReasonCode, reason } from "./reasons.js";

export interface ConnectedProxy {
  client: ProxyClient;
  status: ProxyStatus;
}

interface Policy {
  proxy: ConnectedProxy | undefined;
  /** In lower case. Empty in a report on every payee's buttons. */
  payees: string[];
  acceptLoss: boolean;
}

/** What can become of one button, markup aside. */
export interface Assessment {
  /** For a hosted button that was looked up, its contents. */
  button: Button;
  conversion?: Conversion;
  findings: Finding[];
  /** Set if it is to stay as it is. */
  reason?: Reason;
}

const COMPUTED = new Set(["value-computed", "fields-computed", "value-is-placeholder"]);

export const payeeOf = ({ variables }: Button): string => String(variables.business ?? "").trim();

export class Assessor {
  readonly #saved = new Map<string, Promise<Saved | undefined>>();

  constructor(private readonly policy: Policy) {}

  /** @throws {ProxyError} if a hosted button could not be looked up. */
  async assess({ button, findings }: Found): Promise<Assessment> {
    const left = (code: ReasonCode, causes: Finding[] = []) => ({ button, findings: causes, reason: reason(code) });
    const { proxy } = this.policy;
    const computed = findings.filter(({ code }) => COMPUTED.has(code));
    if (findings.some(isError)) return left("has-error", findings.filter(isError));
    if (button.endpoint === "donate") return left("already-current");
    if (computed.length > 0) return left("computed", computed);
    if (button.type === "encrypted") return left("encrypted");
    if (button.type !== "hosted") return this.#judge(button, []);

    if (!proxy) return left("needs-proxy");
    if (this.#isOtherEnvironment(button)) return left("other-environment");
    if (!proxy.status.credentials.classic) return left("needs-classic-credentials");
    const id = String(button.variables.hosted_button_id).trim();
    if (!this.#saved.has(id)) this.#saved.set(id, lookUp(proxy.client, id));
    const saved = await this.#saved.get(id);
    if (!saved) return left("hosted-unknown");
    const whole = withPage(saved.button, button);
    return typeof whole === "string" ? left(whole) : this.#judge(whole, saved.losses);
  }

  #judge(button: Button, losses: Finding[]): Assessment {
    const converted = convert(button);
    const findings = [...converted.findings, ...losses];
    const conversion = { ...converted, findings, lossless: converted.lossless && losses.length === 0 };
    const code = this.#objection(button, conversion);
    return { button, conversion, findings, ...(code && { reason: reason(code) }) };
  }

  #objection(button: Button, { target, lossless }: Conversion): ReasonCode | undefined {
    const { payees, acceptLoss } = this.policy;
    if (payees.length > 0 && !payees.includes(payeeOf(button).toLowerCase())) return "other-payee";
    if (this.#isOtherEnvironment(button)) return "other-environment";
    if (target === null) return "no-successor";
    if (target === "order") return "needs-server";
    return lossless || acceptLoss ? undefined : "loss-not-accepted";
  }

  #isOtherEnvironment({ environment = "live" }: Button): boolean {
    return this.policy.proxy !== undefined && this.policy.proxy.status.environment !== environment;
  }
}
