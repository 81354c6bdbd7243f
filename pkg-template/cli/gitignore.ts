import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";

/** The .gitignore files that govern a folder, the nearest first. All paths here are absolute. */
export type Rules = readonly { folder: string; patterns: Ignore }[];

const newPatterns = () => ignore({ ignorecase: false, allowRelativePaths: true });
const gitPath = (folder: string, path: string) => relative(folder, path).replaceAll(sep, "/");
const isRepository = (folder: string) => existsSync(join(folder, ".git"));

export function isIgnored(rules: Rules, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(gitPath(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules inside `folder`, given those around it. */
export function rulesInside(outer: Rules, folder: string): Rules {
  const inherited = (isRepository(folder) ? [] : outer).map((rule) => {
    const path = gitPath(rule.folder, folder);
    if (!rule.patterns.ignores(`${path}/`)) return rule;
    // A nearer file took the folder back in, so this one must stop ignoring all that it holds.
    const exception = `!/${path.replace(/[\\*?[\]]/g, "\\$&")}/`;
    return { ...rule, patterns: newPatterns().add(rule.patterns).add(exception) };
  });
  try {
    return [{ folder, patterns: newPatterns().add(readFileSync(join(folder, ".gitignore"), "utf8")) }, ...inherited];
  } catch {
    // Without a readable .gitignore more is checked, never less.
    return inherited;
  }
}

/** The rules that reach a named folder from its repository. Naming an ignored folder, such as dist, lifts them. */
export function rulesAround(named: string): Rules {
  const descent = [];
  for (let folder = named; !isRepository(folder); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [];
    descent.unshift(folder);
  }
  let rules: Rules = [];
  for (const folder of descent) {
    rules = rulesInside(rules, dirname(folder));
    if (isIgnored(rules, folder, true)) rules = [];
  }
  return rules;
}
