interface Props {
  /** The index of the first entry shown. */
  start: number;
  size: number;
  total: number;
  onChange(start: number): void;
}

export function Pager({ start, size, total, onChange }: Props) {
  if (total <= size) return null;
  const last = Math.floor((total - 1) / size) * size;
  const [from, to, all] = [start + 1, Math.min(start + size, total), total].map((n) => n.toLocaleString("en-US"));
  // `disabled` would drop the keyboard's focus at either end.
  const step = (label: string, target: number) => (
    <button type="button" class="quiet" aria-disabled={target === start} onClick={() => onChange(target)}>
      {label}
    </button>
  );
  return (
    <nav class="toolbar" aria-label="Pages">
      {step("First", 0)}
      {step("Previous", Math.max(start - size, 0))}
      {step("Next", Math.min(start + size, last))}
      {step("Last", last)}
      <span class="hint" role="status">{`${from}–${to} of ${all}`}</span>
    </nav>
  );
}
