import type { ComponentType } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";

export interface Screen {
  /** The screen's address is `#/id`, which needs no help from the server. */
  id: string;
  title: string;
  View: ComponentType;
}

function useHash(): string {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return hash;
}

export function App({ screens }: { screens: [Screen, ...Screen[]] }) {
  const hash = useHash();
  const current = screens.find(({ id }) => hash === `#/${id}`) ?? screens[0];
  const [failure] = useErrorBoundary((error) => console.error(error));
  useEffect(() => {
    document.title = `${current.title} · Buttonsmith`;
  }, [current]);

  return (
    <>
      <header class="masthead">
        <span class="brand">
          <img src="icon.svg" alt="" width={24} height={24} />
          Buttonsmith
        </span>
        {screens.length > 1 && (
          <nav aria-label="Screens">
            {screens.map(({ id, title }) => (
              <a key={id} href={`#/${id}`} aria-current={id === current.id ? "page" : undefined}>
                {title}
              </a>
            ))}
          </nav>
        )}
      </header>
      <main>
        {failure ? (
          <p role="alert">This page has failed ({String(failure)}). Reload it to start again.</p>
        ) : (
          <current.View />
        )}
      </main>
    </>
  );
}
