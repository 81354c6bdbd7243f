import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

interface Parent {
  children: ComponentChildren;
}

/** Fields side by side where they fit, with their findings below at full width. */
export function Row({ children }: Parent) {
  return <div class="row">{children}</div>;
}

export function Section({ title, children }: Parent & { title: string }) {
  return (
    <section class="section stack">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** Starts open if it is `filled`, so that nothing is set out of sight. From then on the user opens and closes it. */
export function Disclosure({ kind, filled = false, children }: Parent & { kind: string; filled?: boolean }) {
  const [startsOpen] = useState(filled);
  return (
    <details class={kind} open={startsOpen}>
      {children}
    </details>
  );
}

/** A section that stays a click away until it is wanted. */
export function Fold({
  title,
  summary,
  filled,
  children,
}: Parent & { title: string; summary: string; filled?: boolean }) {
  return (
    <Disclosure kind="fold" filled={filled}>
      <summary>
        <h2>{title}</h2>
        <span class="hint">{summary}</span>
      </summary>
      <div class="stack">{children}</div>
    </Disclosure>
  );
}
