import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/install.mjs";

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

export const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const read = (page) => readFileSync(join(root, page), "utf8");

export const proseOf = (page) => read(page).replace(FENCED, "");

export function blocksOf(page) {
  const text = read(page);
  return Array.from(text.matchAll(FENCED), ({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    language,
    code,
  }));
}
