/** Reads and writes nested data by the paths that findings use: `menus[0].choices[1].price`. */

type Key = string | number;

function keysOf(path: string): Key[] {
  return [...path.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([name, index]) => (index ? Number(index) : name));
}

function child(parent: unknown, key: Key): unknown {
  return (parent as Record<Key, unknown> | undefined)?.[key];
}

function replace(parent: unknown, [key, ...rest]: Key[], value: unknown): unknown {
  if (key === undefined) return value;
  const next = replace(child(parent, key), rest, value);
  if (typeof key === "number") return (parent as unknown[]).with(key, next);
  const copy: Record<string, unknown> = { ...(parent as object | undefined), [key]: next };
  if (next === undefined) delete copy[key];
  return copy;
}

export function valueAt(data: unknown, path: string): unknown {
  return keysOf(path).reduce(child, data);
}

/** A copy of `data` with `value` at `path`. `undefined` removes the key. */
export function withValueAt<T>(data: T, path: string, value: unknown): T {
  return replace(data, keysOf(path), value) as T;
}
