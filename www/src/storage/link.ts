import type { Button } from "buttonsmith/tools";
import { isButton, type Unreadable } from "./shape";

const VERSION = 1;

/** The design goes in the fragment, which a browser sends to no server. */
export function writeLink(button: Button): string {
  const bytes = new TextEncoder().encode(JSON.stringify(button));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const design = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  // The query is left behind, since it is no part of the design.
  return new URL(`${location.pathname}#/shared/${VERSION}/${design}`, location.href).href;
}

export function readLink(fragment: string): Button | Unreadable {
  const [, version, design = ""] = /^#\/shared\/(\d+)\/(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) return "newer";
  if (Number(version) !== VERSION) return "damaged";
  try {
    const binary = atob(design.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const button: unknown = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    return isButton(button) ? button : "damaged";
  } catch {
    return "damaged";
  }
}
