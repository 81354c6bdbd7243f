import { useState } from "preact/hooks";
import { useStore } from "../../app/store";
import { Dialog, DialogButtons } from "../parts/Dialog";
import { ConnectForm } from "./ConnectForm";
import { ConnectionLabel, UPSTREAMS } from "./ConnectionLabel";
import { type Account, connection, disconnect } from "./connection";

function Details({ account: { url, status } }: { account: Account }) {
  const available = (held: boolean, set: string) => (held ? "Available" : `Need ${set} credentials`);
  return (
    <>
      <p>{UPSTREAMS[status.upstream]?.meaning}</p>
      <dl class="particulars">
        <dt>Proxy</dt>
        <dd>{url}</dd>
        <dt>Hosted buttons</dt>
        <dd>{available(status.credentials.classic, "classic")}</dd>
        <dt>Payment links</dt>
        <dd>{available(status.credentials.rest, "REST")}</dd>
      </dl>
    </>
  );
}

/** Says where the page's calls go, and opens the way to connect or disconnect. */
export function ConnectionBadge() {
  const { account } = useStore(connection);
  const [open, setOpen] = useState(false);
  return (
    <div class="connection">
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <span class="visually-hidden">Connection: </span>
        <ConnectionLabel />
      </button>
      {open && (
        <Dialog title="Connection" onClose={() => setOpen(false)}>
          {account ? <Details account={account} /> : <ConnectForm />}
          <DialogButtons onDismiss={() => setOpen(false)}>
            {account && (
              <button type="button" class="quiet" onClick={disconnect}>
                Disconnect
              </button>
            )}
          </DialogButtons>
        </Dialog>
      )}
    </div>
  );
}
