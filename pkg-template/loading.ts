const BLOCKED = /content.security.policy|\bCSP\b|unsafe-eval|disallowed by embedder/i;

/** Says what to do about a wasm module that did not compile or link. */
export function explainLoadFailure(cause: unknown): Error {
  const detail = cause instanceof Error ? cause.message : String(cause);
  let advice = detail;
  if (BLOCKED.test(detail)) {
    advice =
      "this environment forbids compiling it. On a page, add 'wasm-unsafe-eval' to script-src in the Content " +
      "Security Policy, or call toHtml on the server. In a Worker, import buttonsmith/buttonsmith.wasm and pass " +
      "it to init from buttonsmith/slim.";
  } else if (cause instanceof WebAssembly.LinkError) {
    advice = "it belongs to another version of the package. Serve the buttonsmith.wasm that came with this script.";
  }
  return new Error(`Buttonsmith could not load its WebAssembly: ${advice}`, { cause });
}

interface Glue {
  initSync(options: { module: BufferSource | WebAssembly.Module }): unknown;
}

/** Defers instantiation to the first call, so that importing an entry costs little and never throws. */
export function instantiateLazily<G extends Glue>(glue: G, wasm: () => BufferSource | WebAssembly.Module): () => G {
  let ready = false;
  return () => {
    if (!ready) {
      try {
        glue.initSync({ module: wasm() });
      } catch (cause) {
        throw explainLoadFailure(cause);
      }
      ready = true;
    }
    return glue;
  };
}

export function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
