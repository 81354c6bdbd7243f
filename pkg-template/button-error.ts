import type { Finding } from "./types.js";

const BRAND = Symbol.for("buttonsmith.ButtonError");

/** A button that cannot be emitted. `findings` holds everything that was found, warnings included. */
export class ButtonError extends Error {
  override readonly name = "ButtonError";
  readonly findings: Finding[];

  constructor(message: string, findings: Finding[]) {
    super(message);
    this.findings = findings;
  }
}

// A program that both imports and requires the package has two copies of this class, and `instanceof` must see one.
Object.defineProperty(ButtonError.prototype, BRAND, { value: true });
Object.defineProperty(ButtonError, Symbol.hasInstance, {
  value(this: unknown, value: unknown): boolean {
    if (this !== ButtonError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  },
});
