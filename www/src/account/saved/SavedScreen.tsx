import { buttonTypes } from "buttonsmith/reference";
import { type ButtonType, type ProxyClient, validateInventory } from "buttonsmith/tools";
import { useState } from "preact/hooks";
import { drafts, openDraft } from "../../build/current";
import { newDraft } from "../../build/draft";
import type { Account } from "../connection/connection";
import { Loaded } from "../parts/Failure";
import { Blank, Done, Heading } from "../parts/pieces";
import { useRead } from "../requests";
import { facts, moment } from "../words";
import { HOSTED, type Kind, PAYMENT_LINK } from "./kinds";
import { type Listed, SavedRow } from "./SavedRow";

/** Each row asks PayPal for its price and stock, so few are shown at a time. */
const PAGE_SIZE = 10;

/** A type that the core does not know is refused too. */
function isCountable(type: string): boolean {
  return validateInventory({ item: { quantity: 1 } }, { type: type as ButtonType, variables: {} }).valid;
}

async function list(client: ProxyClient, kind: Kind): Promise<{ items: Listed[]; complete: boolean }> {
  if (kind === PAYMENT_LINK) {
    const { paymentLinks, complete } = await client.paymentLinks.list();
    return {
      complete,
      items: paymentLinks.map(({ id, name }) => ({ id, name: name ?? id, about: "", countable: false })),
    };
  }
  const { buttons, complete } = await client.buttons.list();
  const items = buttons.map(({ id, name, type, modified }) => ({
    id,
    name: name || id,
    about: facts(buttonTypes.find((known) => known.name === type)?.label ?? type, modified && moment(modified)),
    countable: isCountable(type),
  }));
  return { items, complete };
}

function SavedList({ client, kind }: { client: ProxyClient; kind: Kind }) {
  const read = useRead(() => list(client, kind), [client, kind]);
  const [deleted, setDeleted] = useState<Listed[]>([]);
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [search, setSearch] = useState("");
  const last = deleted.at(-1);

  return (
    <Loaded what={`your ${kind.noun}s`} read={read}>
      {({ items, complete }) => {
        const left = items.filter((item) => !deleted.includes(item));
        const found = left.filter(({ id, name }) =>
          `${name} ${id}`.toLowerCase().includes(search.trim().toLowerCase()),
        );
        return (
          <>
            {last && <Done key={last.id} text={`Deleted ${last.name}.`} />}
            {items.length > PAGE_SIZE && (
              <label class="field">
                Find a {kind.noun}
                <input type="search" value={search} onInput={(event) => setSearch(event.currentTarget.value)} />
              </label>
            )}
            {left.length === 0 ? (
              <Blank title={`No ${kind.noun}s yet`}>
                Make a button in <a href="#/build">Build</a>, then save it as a {kind.noun}.
              </Blank>
            ) : found.length === 0 ? (
              <Blank title="Nothing matches">Try a part of the name.</Blank>
            ) : (
              <ul class="records">
                {found.slice(0, limit).map((item) => (
                  <SavedRow
                    key={item.id}
                    client={client}
                    kind={kind}
                    item={item}
                    onDeleted={() => setDeleted((earlier) => [...earlier, item])}
                  />
                ))}
              </ul>
            )}
            {found.length > limit && (
              <button type="button" class="quiet" onClick={() => setLimit(limit + PAGE_SIZE)}>
                Show more {kind.noun}s ({found.length - limit} left)
              </button>
            )}
            {!complete && <p class="finding warning">PayPal did not list them all. Its own site shows the rest.</p>}
          </>
        );
      }}
    </Loaded>
  );
}

/** A new button must not be typed over the saved one that Build was editing. */
function makeButton(): void {
  if (drafts.get().current.saved) openDraft(newDraft());
  location.hash = "#/build";
}

export function SavedScreen({ account: { client, status } }: { account: Account }) {
  return (
    <div class="account">
      <Heading title="Saved" lead="The buttons and links that PayPal keeps for you.">
        <button type="button" class="primary" onClick={makeButton}>
          Make a button
        </button>
      </Heading>
      {[HOSTED, PAYMENT_LINK].map((kind) => (
        <section key={kind.kind} class="stack">
          <h2>{kind.label}s</h2>
          {status.credentials[kind.credentials] ? (
            <SavedList client={client} kind={kind} />
          ) : (
            <Blank title="Not available">{kind.withoutCredentials} Whoever set it up can add them.</Blank>
          )}
        </section>
      ))}
    </div>
  );
}
