import { tools } from "./tools-instance.js";
import type { Amount, Button, Validation } from "./types.js";

/** The stock of an item, or of one choice. */
export interface Stock {
  /** For an option: the choice's value. */
  value?: string;
  /** Your own code for it. */
  number?: string;
  quantity?: number | string;
  /** How many more or fewer there are, in place of `quantity`. */
  change?: number | string;
  /** PayPal emails you when fewer than this are left. */
  alert?: number | string;
  /** What one costs you. Needed with `trackProfit`. */
  cost?: Amount;
}

/** What PayPal tracks for a hosted button: `item` for the whole, or `options` for the choices of one menu. */
export interface Inventory {
  /** Default true. */
  trackStock?: boolean;
  trackProfit?: boolean;
  item?: Stock;
  options?: Stock[];
  /** Which menu `options` belong to. Default 0, which is the priced menu if there is one. */
  menu?: number;
  /** Where buyers go when it is sold out. Without one, PayPal goes on selling. */
  soldOutUrl?: string;
  downloadKeys?: string[];
  reuseKeys?: boolean;
  /** Adds `downloadKeys` to the stored ones, rather than replacing them. */
  appendKeys?: boolean;
}

/** Everything that is wrong with stock levels. With the hosted button, also whether they fit it. */
export function validateInventory(inventory: Inventory, button?: Button): Validation {
  return tools().validateInventory(inventory, button);
}
