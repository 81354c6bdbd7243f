/** Reads and writes nested data by the paths that findings use: `menus[0].choices[1].price`. */

type Key = string | number;

function keysOf(path: string): Key[] {
  // A variable found in a page may have any name: one with dots and brackets, or an empty one.
  const [, start = path, variable] = /^(.*?\b(?:variables|labels))\.(.*)$/s.exec(path) ?? [];
  const keys = [...start.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([name, index]) => (index ? Number(index) : name));
  return variable === undefined ? keys : [...keys, variable];
}

function child(parent: unknown, key: Key): unknown {
  return (parent as Record<Key, unknown> | undefined)?.[key];
}

function replace(parent: unknown, [key, ...rest]: Key[], value: unknown): unknown {
  if (key === undefined) return value;
  const next = replace(child(parent, key), rest, value);
  if (typeof key === "number")
    return ((parent ?? []) as unknown[]).toSpliced(key, 1, ...(next === undefined ? [] : [next]));
  const copy: Record<string, unknown> = { ...(parent as object | undefined), [key]: next };
  if (next === undefined) delete copy[key];
  return copy;
}

/** Every single value in `data`, with the way to it. */
export function leavesOf(data: unknown, keys: Key[] = []): { path: string; keys: Key[]; value: unknown }[] {
  if (data === undefined || data === null) return [];
  if (typeof data === "object") {
    const entries: [Key, unknown][] = Array.isArray(data) ? [...data.entries()] : Object.entries(data);
    return entries.flatMap(([key, value]) => leavesOf(value, [...keys, key]));
  }
  const path = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  return [{ path: path.slice(1), keys, value: data }];
}

export function valueAt(data: unknown, path: string): unknown {
  return keysOf(path).reduce(child, data);
}

/** A copy of `data` with `value` at `path`. `undefined` removes the key, or the entry of a list. */
export function withValueAt<T>(data: T, path: string, value: unknown): T {
  return replace(data, keysOf(path), value) as T;
}
