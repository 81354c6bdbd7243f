import type { Inventory } from "../inventory.js";
import type { Button, ButtonType, Finding } from "../types.js";
import { type Connection, path, type WriteOptions } from "./connection.js";
import type { Link, Reply } from "./error.js";

/** How PayPal protects the button. Only a hosted one is saved there. */
export type ButtonCode = "hosted" | "encrypted" | "cleartext" | "token";

export interface MadeButton extends Reply {
  /** Null unless the button is hosted or a token. */
  id: string | null;
  /** PayPal's own markup. */
  html: string;
  /** Null where PayPal gives no link, as for a button with menus. */
  link: string | null;
  /** The rules' warnings and notices. */
  findings: Finding[];
}

export interface HostedButton extends Reply {
  id: string;
  /** It can be edited and passed to `update`. */
  button: Button;
  html: string;
  link: string | null;
}

export interface ButtonSummary {
  id: string;
  /** PayPal's own word, if it is no type that this release knows. */
  type: ButtonType | (string & {});
  name: string | null;
  modified: string | null;
  links: Link[];
}

export interface ButtonList extends Reply {
  /** Newest first. */
  buttons: ButtonSummary[];
  /** False if PayPal's search could not be made to show them all. */
  complete: boolean;
}

export interface InventoryReply extends Reply {
  id: string;
  /** Null while nothing is tracked. */
  inventory: Inventory | null;
}

/** Buttons made by PayPal's Button Manager. */
export class Buttons {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  create(button: Button, { code, ...options }: WriteOptions & { code?: ButtonCode } = {}): Promise<MadeButton> {
    return this.#connection.call("POST", "/v1/buttons", { ...options, body: { button, code } });
  }

  list(): Promise<ButtonList> {
    return this.#connection.call("GET", "/v1/buttons");
  }

  async get(id: string): Promise<HostedButton> {
    return this.#connection.call("GET", path`/v1/buttons/${id}`);
  }

  /** Replaces the whole button. Its type cannot change. */
  async update(id: string, button: Button, options: WriteOptions = {}): Promise<MadeButton> {
    return this.#connection.call("PUT", path`/v1/buttons/${id}`, { ...options, body: { button } });
  }

  async delete(id: string, options: WriteOptions = {}): Promise<void> {
    await this.#connection.call("DELETE", path`/v1/buttons/${id}`, options);
  }
}

/** The stock of hosted buttons. */
export class Inventories {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async get(id: string): Promise<InventoryReply> {
    return this.#connection.call("GET", path`/v1/buttons/${id}/inventory`);
  }

  async set(id: string, inventory: Inventory, options: WriteOptions = {}): Promise<Reply & { id: string }> {
    return this.#connection.call("PUT", path`/v1/buttons/${id}/inventory`, { ...options, body: { inventory } });
  }
}
