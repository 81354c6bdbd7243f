import type { ComponentType } from "preact";
import { useId, useState } from "preact/hooks";
import { useStore } from "../../app/store";
import { Failure } from "../parts/Failure";
import { Heading } from "../parts/pieces";
import { type Account, connect, connection } from "./connection";

export function ConnectForm() {
  const { connecting, failed } = useStore(connection);
  const id = useId();
  const [typed, setTyped] = useState<{ url?: string; token?: string }>({});
  const { url = "", token = "" } = { ...failed, ...typed };

  function submit(event: Event) {
    event.preventDefault();
    setTyped({ url, token });
    if (!connecting) connect(url.trim(), token.trim());
  }

  return (
    <form class="stack" onSubmit={submit}>
      <p>
        The proxy is a small program that holds your PayPal credentials, so that this page never sees them. Whoever set
        it up has its address and token.
      </p>
      <div class="field">
        <label for={`${id}-url`}>Proxy address</label>
        <input
          id={`${id}-url`}
          inputMode="url"
          spellcheck={false}
          placeholder="https://"
          value={url}
          onInput={(event) => setTyped({ url: event.currentTarget.value, token })}
        />
      </div>
      <div class="field">
        <label for={`${id}-token`}>Token</label>
        <input
          id={`${id}-token`}
          type="password"
          autocomplete="off"
          aria-describedby={`${id}-hint`}
          value={token}
          onInput={(event) => setTyped({ url, token: event.currentTarget.value })}
        />
        <p class="hint" id={`${id}-hint`}>
          It is kept for this tab only.
        </p>
      </div>
      {failed && <Failure title="Could not connect" error={failed.error} />}
      <div class="buttons">
        <button type="submit" class="primary" aria-disabled={Boolean(connecting)}>
          {connecting ? "Connecting…" : "Connect"}
        </button>
      </div>
    </form>
  );
}

/** A screen that needs a proxy, and asks for one until it has it. */
export function needingProxy(title: string, lead: string, View: ComponentType<{ account: Account }>) {
  return function Screen() {
    const { account } = useStore(connection);
    if (account) return <View account={account} />;
    return (
      <div class="account slim">
        <Heading title={title} lead={lead} />
        <section class="panel stack">
          <h2>Connect to your proxy</h2>
          <ConnectForm />
          <p class="hint">
            Just looking? <code>make run</code> opens this page with a simulator, and needs no PayPal account.
          </p>
        </section>
      </div>
    );
  };
}
