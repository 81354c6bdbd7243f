import type { ComponentChildren } from "preact";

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

/** A section that stays a click away until it is wanted. */
export function Fold({ title, summary, children }: Parent & { title: string; summary: string }) {
  return (
    <details class="fold">
      <summary>
        <h2>{title}</h2>
        <span class="hint">{summary}</span>
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
