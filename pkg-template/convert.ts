import { tools } from "./tools-instance.js";
import type { Button, Finding } from "./types.js";

export interface ConversionRequest {
  method: string;
  path: string;
  /** A plan's `product_id` is a stand-in, to be replaced by the id that the first request returns. */
  body: object;
}

export interface Conversion {
  /** Null if the button is invalid, or if its buyers would be charged differently. */
  target: "payment-link" | "plan" | "order" | "donate" | null;
  /** The calls that create the successor, in order. For a donation, the form that the donor's browser posts. */
  requests: ConversionRequest[];
  /** The button's own findings, then what does not carry over. */
  findings: Finding[];
  /** Whether there is a successor, and nothing but looks is lost. */
  lossless: boolean;
  /** For a donation: the button that posts to `/donate`. */
  button?: Button;
}

/** The successor of a button on PayPal's current APIs. It calls nothing, and never throws for a bad button. */
export function convert(button: Button): Conversion {
  return tools().convert(button);
}
