export function RemoveButton({ what, onClick }: { what: string; onClick(): void }) {
  return (
    <button type="button" class="remove" aria-label={`Remove ${what}`} onClick={onClick}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d="M4 4l8 8M12 4l-8 8" />
      </svg>
    </button>
  );
}
