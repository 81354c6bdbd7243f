import { tools } from "../tools-instance.js";
import { type ErrorBody, ProxyError } from "./error.js";

export interface ProxyOptions {
  /** Where the proxy listens, such as `https://payments.shop.example`. */
  url: string;
  /** Its `BUTTONSMITH_TOKEN`. It can spend the merchant's credentials, so it never goes into a shop page. */
  token: string;
  /** How long to wait for one attempt. Default 120,000. */
  timeoutMs?: number;
}

export interface WriteOptions {
  /** Calls with one key happen once, however often they are made. Default: a fresh key for this call. */
  idempotencyKey?: string;
}

interface Request extends WriteOptions {
  query?: Record<string, string | number | null | undefined>;
  body?: unknown;
}

const HEADER_TEXT = /^[\x21-\x7e]+$/;
/** What a timer can count. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** Builds a route's path. Each value stays one segment, whatever it holds. */
export function path(parts: TemplateStringsArray, ...ids: string[]): string {
  for (const id of ids) {
    if (typeof id !== "string" || /^\.*$/.test(id)) throw new TypeError(`${JSON.stringify(id)} is not an id.`);
  }
  return String.raw(parts, ...ids.map(encodeURIComponent));
}

/** JSON would leave out an undefined price, and make NaN a null that counts as left out. Like this, the rules refuse both. */
function keepMistakes(key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return value === undefined && tools().decidesCharge(key) ? null : value;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isErrorBody(body: unknown): body is ErrorBody {
  return typeof body === "object" && body !== null && "name" in body && "message" in body;
}

export class Connection {
  readonly #url: string;
  readonly #token: string;
  readonly #timeoutMs: number;

  constructor({ url, token, timeoutMs = 120_000 }: ProxyOptions) {
    if (!URL.canParse(url) || !/^https?:/i.test(url))
      throw new TypeError("The proxy's url must start with https:// or http://.");
    if (typeof token !== "string" || !HEADER_TEXT.test(token)) {
      throw new TypeError("The proxy's token must be given, and can hold no spaces or accents.");
    }
    if (!Number.isInteger(timeoutMs) || timeoutMs < 1 || timeoutMs > LONGEST_TIMEOUT_MS) {
      throw new TypeError(`timeoutMs must be a whole number from 1 to ${LONGEST_TIMEOUT_MS}.`);
    }
    this.#url = url.replace(/\/+$/, "");
    this.#token = token;
    this.#timeoutMs = timeoutMs;
  }

  async call<T>(method: "GET" | "POST" | "PUT" | "DELETE", route: string, request: Request = {}): Promise<T> {
    const idempotencyKey = method === "GET" ? undefined : (request.idempotencyKey ?? tools().newIdempotencyKey());
    if (idempotencyKey !== undefined && !HEADER_TEXT.test(idempotencyKey)) {
      throw new TypeError("An idempotencyKey can hold no spaces or accents.");
    }
    const url = new URL(this.#url + route);
    for (const [name, value] of Object.entries(request.query ?? {})) {
      if (value !== undefined && value !== null) url.searchParams.set(name, String(value));
    }
    const body = request.body === undefined ? undefined : JSON.stringify(request.body, keepMistakes);

    const answer = tools().callProxy(method, url.href, this.#token, body, idempotencyKey ?? "", this.#timeoutMs);
    const [status, text] = (await answer.catch((cause: unknown) => {
      const advice = idempotencyKey ? " The call may have happened: repeat it with this error's idempotencyKey." : "";
      const message = `The proxy at ${url.origin} did not answer. Check that it runs and, in a browser, that BUTTONSMITH_ORIGINS lists this page.${advice}`;
      throw new ProxyError(0, { name: "PROXY_UNREACHABLE", message }, { idempotencyKey, cause });
    })) as [number, string];

    const reply = parse(text);
    if (status === 204 || (status < 300 && typeof reply === "object" && reply !== null)) return reply as T;
    const message = `${url.origin} answered ${status}, but not as a Buttonsmith proxy does. Check the address.`;
    throw new ProxyError(status, isErrorBody(reply) ? reply : { name: "PROXY_REPLY_UNREADABLE", message }, {
      idempotencyKey,
    });
  }
}
