import type { Button, ButtonType } from "buttonsmith/tools";
import { isButton, isRecord, isScalar, isText, listOf, optional, recordOf, shape, type Unreadable } from "./shape";

export const DRAFTS_KEY = "buttonsmith.drafts";
const VERSION = 1;

/** Something kept at PayPal. */
export interface Saved {
  kind: "hosted" | "payment-link";
  id: string;
}

export interface Draft {
  button: Button;
  /** What was typed for other types, so that looking around loses nothing. */
  shelved?: Partial<Record<ButtonType, Button>>;
  /** The payee last typed, which outlasts a visit to a type that has none. */
  payee?: string | number;
  /** What this draft is an edit of. */
  saved?: Saved;
}

export interface Drafts {
  current: Draft;
  /** Those that were put aside, latest first. */
  earlier: Draft[];
}

const isDraft = shape({
  button: isButton,
  shelved: optional(recordOf(isButton)),
  payee: optional(isScalar),
  saved: optional(shape({ kind: (kind) => kind === "hosted" || kind === "payment-link", id: isText })),
});
const isStored = shape({ version: (version) => version === VERSION, current: isDraft, earlier: listOf(isDraft) });

export function writeDrafts({ current, earlier }: Drafts): string {
  return JSON.stringify({ version: VERSION, current, earlier });
}

export function readDrafts(text: string): Drafts | Unreadable {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    return "damaged";
  }
  if (isRecord(stored) && typeof stored.version === "number" && stored.version > VERSION) return "newer";
  if (!isStored(stored)) return "damaged";
  const { current, earlier } = stored as Drafts;
  return { current, earlier };
}
