import { ButtonError, ProxyError, toLink } from "../../tools.js";
import { tools } from "../../tools-instance.js";
import type { Button } from "../../types.js";
import { systemCause } from "../input.js";
import type { Found, Scanned } from "../scan.js";
import type { Assessment, Assessor } from "./assess.js";
import { type Reason, type ReasonCode, reason } from "./reasons.js";
import { FileChanged, replaceFile, writableTarget } from "./replace-file.js";
import type { Successor, Successors } from "./successors.js";

export interface Entry extends Assessment {
  found: Found;
  /** Its place among the page's buttons. */
  index: number;
  successors: Successor[];
  rewritten: boolean;
}

/** Stands for a link not yet made, in the trial that shows whether the markup can be rewritten. */
const STAND_IN = { url: "https://example.com/?id=0", label: "Plan" };

function failure(error: unknown): Reason {
  if (error instanceof ProxyError) {
    const causes = error.details.map(({ description }) => description).filter((text) => !error.message.includes(text));
    const debugId = error.debugId ? [`Debug id: ${error.debugId}.`] : [];
    return { code: "proxy-failed", message: [error.message, ...causes, ...debugId].join(" ") };
  }
  if (error instanceof FileChanged) {
    return { code: "file-changed", message: "The file changed during the run, and was not written. Run again." };
  }
  return { code: "file-unwritable", message: `The file cannot be replaced: ${systemCause(error)}.` };
}

/** No link if only a form can express the donation. */
function donation(button: Button) {
  const action = `https://www.${button.environment === "sandbox" ? "sandbox." : ""}paypal.com/donate`;
  try {
    return { action, links: [{ url: toLink(button), label: "" }] };
  } catch (error) {
    if (error instanceof ButtonError) return { action, links: [] };
    throw error;
  }
}

function changeOf({ index, conversion, successors }: Entry) {
  if (conversion?.button) return { index, ...donation(conversion.button) };
  if (successors.length > 0) return { index, links: successors };
  const plans = conversion?.requests.filter(({ path }) => path.endsWith("/plans")).length;
  return { index, links: Array.from({ length: plans || 1 }, () => STAND_IN) };
}

/** One file's buttons, on their way to their successors. */
export class Page {
  readonly entries: Entry[] = [];

  constructor(readonly source: Extract<Scanned, { kind: "page" }>) {}

  get #ready(): Entry[] {
    return this.entries.filter((entry) => !entry.reason);
  }

  /** Finds out what can be done, and changes nothing. */
  async assess(assessor: Assessor): Promise<void> {
    for (const [index, found] of this.source.buttons.entries()) {
      const failed = (error: unknown) => ({ button: found.button, findings: [], reason: failure(error) });
      this.entries.push({
        ...(await assessor.assess(found).catch(failed)),
        found,
        index,
        successors: [],
        rewritten: false,
      });
    }
    this.#rewritten();
  }

  async create(successors: Successors | undefined): Promise<void> {
    // Nothing is made for a file that cannot take it.
    await this.#forAll(() => writableTarget(this.source.file));
    for (const entry of this.#ready) {
      const { button, conversion } = entry;
      if (conversion?.target !== "payment-link" && conversion?.target !== "plan") continue;
      try {
        if (successors) entry.successors = await successors.of(button, conversion);
        else entry.reason = reason("needs-proxy");
      } catch (error) {
        entry.reason = failure(error);
      }
    }
  }

  async write(): Promise<void> {
    const bytes = this.#rewritten();
    await this.#forAll(() => replaceFile(this.source.file, this.source.bytes, bytes));
    for (const entry of this.#ready) entry.rewritten = true;
  }

  /** Takes a step that all the ready buttons need, and fails them all if it fails. */
  async #forAll(step: () => Promise<unknown>): Promise<void> {
    try {
      if (this.#ready.length > 0) await step();
    } catch (error) {
      for (const entry of this.#ready) entry.reason = failure(error);
    }
  }

  /** The file with its ready buttons replaced. One whose markup forbids that gets the reason. */
  #rewritten(): Uint8Array {
    const { bytes, template } = this.source;
    const ready = this.#ready;
    if (ready.length === 0) return bytes;
    const answer = tools().rewritePage(bytes, template, ready.map(changeOf));
    const [rewritten, obstacles] = answer as [Uint8Array, (ReasonCode | undefined)[]];
    for (const [at, entry] of ready.entries()) if (obstacles[at]) entry.reason = reason(obstacles[at]);
    return rewritten;
  }
}
