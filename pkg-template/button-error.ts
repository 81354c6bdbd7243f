import { brand } from "./brand.js";
import type { Finding } from "./types.js";

/** A button that cannot be emitted. `findings` holds everything that was found, warnings included. */
export class ButtonError extends Error {
  override readonly name = "ButtonError";
  readonly findings: Finding[];

  constructor(message: string, findings: Finding[]) {
    super(message);
    this.findings = findings;
  }
}

brand(ButtonError, "ButtonError");
