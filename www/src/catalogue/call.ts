import type { Calls } from "./worker";

const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
let worker: Worker | undefined;
let lastId = 0;

/** The next call starts afresh, since a worker that has failed may have run out of memory. */
function abandon(reason: string): void {
  worker?.terminate();
  worker = undefined;
  for (const { reject } of waiting.values()) reject(new Error(reason));
  waiting.clear();
}

function start(): Worker {
  const started = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  started.onerror = () => abandon("a part of this page did not load");
  started.onmessage = ({ data }: MessageEvent<{ id: number; result: never; failure?: string }>) => {
    if (data.failure !== undefined) return abandon(data.failure);
    waiting.get(data.id)?.resolve(data.result);
    waiting.delete(data.id);
  };
  return started;
}

/** Runs one of the worker's calls. They are answered in order. */
export function call<Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
): Promise<ReturnType<Calls[Name]>> {
  return new Promise((resolve, reject) => {
    worker ??= start();
    waiting.set(++lastId, { resolve, reject });
    worker.postMessage({ id: lastId, name, args });
  });
}
