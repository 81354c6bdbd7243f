import { ButtonError } from "./button-error.js";
import type { Button, Finding, Validation } from "./types.js";

/** An instance of a global class, if the project's types declare it. A server project then needs no DOM types. */
export type Instance<Name extends string> = typeof globalThis extends Record<Name, { prototype: infer T }> ? T : never;

export interface Calls {
  /** Everything that is wrong with a button, at once. Never throws for a bad button. */
  validate(button: Button): Validation;
  /**
   * The button as a `<form>` that needs no script.
   * @throws {ButtonError} if the button has an error.
   */
  toHtml(button: Button): string;
  /**
   * The button as a URL, for an email.
   * @throws {ButtonError} if the button has an error, or needs something that a link cannot do.
   */
  toLink(button: Button): string;
  /**
   * What the form submits if the buyer changes nothing.
   * @throws {ButtonError} if the button has an error.
   */
  toVariables(button: Button): Record<string, string>;
  /**
   * Builds the button's form inside `parent`, and returns it.
   * @throws {ButtonError} if the button has an error.
   */
  mount(parent: Instance<"Element">, button: Button): Instance<"HTMLFormElement">;
}

/** The same calls as wasm-bindgen declares them. */
type Bindings = Omit<Calls, "toVariables"> & { toVariables(button: Button): object };

function isRefusal(thrown: unknown): thrown is { message: string; findings: Finding[] } {
  return typeof thrown === "object" && thrown !== null && "findings" in thrown && Array.isArray(thrown.findings);
}

/** Runs a wasm call. The wasm refuses a button with plain data, which becomes a real error here. */
export function withButtonError<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    throw isRefusal(thrown) ? new ButtonError(thrown.message, thrown.findings) : thrown;
  }
}

// Not `instanceof`, which fails for an element of another frame.
function isElement(value: unknown): boolean {
  return typeof value === "object" && value !== null && "nodeType" in value && value.nodeType === 1;
}

/** The five calls of every entry, over a wasm instance that is asked for only when one of them runs. */
export function createCalls(wasm: () => Bindings): Calls {
  return {
    validate: (button) => wasm().validate(button),
    toHtml: (button) => withButtonError(() => wasm().toHtml(button)),
    toLink: (button) => withButtonError(() => wasm().toLink(button)),
    toVariables: (button) => withButtonError(() => wasm().toVariables(button) as Record<string, string>),
    mount(parent, button) {
      if (!isElement(parent)) {
        const given = parent === null ? "null" : typeof parent;
        throw new TypeError(`mount(parent, button) needs an Element as its parent, and was given ${given}.`);
      }
      return withButtonError(() => wasm().mount(parent, button));
    },
  };
}
