import { brand } from "../brand.js";
import type { Finding } from "../types.js";

/** One cause of an error, or a warning beside a success. */
export interface Detail {
  /** A finding's code, PayPal's name for the fault, or its number. */
  issue: string;
  description: string;
  field?: string;
  /** PayPal's error number, where its classic APIs give or would give one. Named as on the wire. */
  paypal_code?: number;
}

export interface Link {
  href: string;
  rel: string;
  method: string;
}

/** What every successful answer carries. */
export interface Reply {
  links: Link[];
  /** PayPal's warnings, and the proxy's own. */
  warnings: Detail[];
  /** What PayPal's support asks for. */
  correlationId?: string;
}

export interface ErrorBody {
  name: string;
  message: string;
  debug_id?: string;
  details?: Detail[];
  findings?: Finding[];
  links?: Link[];
  id?: string;
}

/** A call that the proxy or PayPal refused, or that got no answer. */
export class ProxyError extends Error {
  override readonly name = "ProxyError";
  /** The kind of failure: `UNPROCESSABLE_ENTITY`, `OUTCOME_UNKNOWN`, `PROXY_UNREACHABLE`. */
  readonly code: string;
  /** The HTTP status, or 0 if there was no answer. */
  readonly status: number;
  /** PayPal's correlation id if PayPal answered, or else the proxy's own. */
  readonly debugId: string | undefined;
  readonly details: Detail[];
  /** The findings, if the rules refused the input. */
  readonly findings: Finding[];
  /** Where to look next, such as the list in which a doubtful write would show. */
  readonly links: Link[];
  /** What was made before the call failed, such as the draft of an invoice that could not be sent. */
  readonly id: string | undefined;
  /** For a write: pass it as `idempotencyKey` to repeat the call without doing it twice. */
  readonly idempotencyKey: string | undefined;

  constructor(status: number, body: ErrorBody, options: { idempotencyKey?: string | undefined; cause?: unknown } = {}) {
    super(body.message, "cause" in options ? { cause: options.cause } : {});
    this.code = body.name;
    this.status = status;
    this.debugId = body.debug_id;
    this.details = body.details ?? [];
    this.findings = body.findings ?? [];
    this.links = body.links ?? [];
    this.id = body.id;
    this.idempotencyKey = options.idempotencyKey;
  }
}

brand(ProxyError, "ProxyError");
