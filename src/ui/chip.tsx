import { TriangleAlert, X } from 'lucide-preact';
import type { JSX } from 'preact';

interface RemovableChipProps {
  readonly text: string;
  readonly tone: 'accent' | 'violet';
  /** Why it is not being applied. */
  readonly problem?: string;
  readonly onRemove: (chip: HTMLElement) => void;
}

/** A filter or a grouping, which a press removes. Put them in a `.bp-chips`. */
export function RemovableChip({ text, tone, problem, onRemove }: RemovableChipProps): JSX.Element {
  return (
    <button
      type="button"
      class="bp-chip"
      data-tone={problem ? 'danger' : tone}
      aria-label={`Remove: ${text}`}
      title={problem ?? text}
      onClick={(event) => onRemove(event.currentTarget)}
    >
      {problem && <TriangleAlert size={13} aria-hidden="true" />}
      <span class="bp-clip">{problem ? `Not applied: ${text}` : text}</span>
      <X size={13} aria-hidden="true" />
    </button>
  );
}
