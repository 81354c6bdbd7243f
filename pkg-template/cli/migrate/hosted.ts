import { type ProxyClient, ProxyError } from "../../tools.js";
import type { Button, Finding, Menu } from "../../types.js";
import type { ReasonCode } from "./reasons.js";

const STOCK_LOST: Finding = {
  code: "stock-not-carried",
  severity: "warning",
  message: "PayPal tracks this button's stock or profit. The successor tracks neither, and never sells out.",
};

/** A hosted button as PayPal keeps it. */
export interface Saved {
  button: Button;
  /** What is lost besides what `convert` can see. */
  losses: Finding[];
}

async function tracksStock(client: ProxyClient, id: string): Promise<boolean> {
  const { inventory } = await client.inventory.get(id);
  return inventory !== null && (inventory.trackStock !== false || inventory.trackProfit === true);
}

/** Nothing if the proxy's account has no such button. */
export async function lookUp(client: ProxyClient, id: string): Promise<Saved | undefined> {
  const saved = await client.buttons.get(id).catch((error: unknown) => {
    if (error instanceof ProxyError && [403, 404, 422].includes(error.status)) return undefined;
    throw error;
  });
  if (!saved) return undefined;
  const mayHaveStock = saved.button.type !== "donate";
  return { button: saved.button, losses: mayHaveStock && (await tracksStock(client, id)) ? [STOCK_LOST] : [] };
}

const valuesOf = ({ choices }: Menu) =>
  choices
    .map((choice) => (typeof choice === "string" ? choice : choice.value))
    .filter(Boolean)
    .sort()
    .join("\n");

const isOption = ({ variable }: Menu) => variable === undefined || /^os\d/.test(variable);

/** The saved button with what the page adds to it. As at PayPal, the page cannot override what is saved. */
export function withPage(saved: Button, page: Button): Button | ReasonCode {
  const { cmd: _cmd, hosted_button_id: _id, ...added } = page.variables;
  const isNew = (name = "") => !Object.hasOwn(saved.variables, name);
  const [savedMenus, pageMenus] = [saved.menus ?? [], page.menus ?? []];
  const options = pageMenus.filter(isOption);
  const fixesChoice = savedMenus.some((_, at) => Object.hasOwn(added, `os${at}`));
  const differs = (menu: Menu, at: number) => savedMenus[at] && valuesOf(savedMenus[at]) !== valuesOf(menu);
  if (fixesChoice || options.some(differs)) return "hosted-differs";

  const menus = [
    ...savedMenus,
    ...options.slice(savedMenus.length),
    ...pageMenus.filter((menu) => !isOption(menu) && isNew(menu.variable)),
  ];
  return {
    ...saved,
    variables: { ...added, ...saved.variables } as Button["variables"],
    menus,
    textBoxes: [...new Set([...(saved.textBoxes ?? []), ...(page.textBoxes ?? [])])],
    editable: [...(saved.editable ?? []), ...(page.editable ?? []).filter(isNew)],
    environment: page.environment ?? "live",
  };
}
