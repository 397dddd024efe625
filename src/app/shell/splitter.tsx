import type { JSX } from 'preact';

interface SplitterProps {
  /** The percentage of the width that lies to its left; undefined until the planner has set it. */
  readonly share: number | undefined;
  readonly onChange: (share: number | undefined) => void;
}

function shareAt(splitter: HTMLElement, x = splitter.getBoundingClientRect().left): number {
  const { left, width } = splitter.parentElement!.getBoundingClientRect();
  return ((x - left) / width) * 100;
}

export function Splitter({ share, onChange }: SplitterProps): JSX.Element {
  const resize = (wanted: number): void => onChange(Math.max(15, Math.min(wanted, 90)));
  const drag = ({ currentTarget, clientX, pointerId }: PointerEvent & { currentTarget: HTMLElement }): void => {
    if (currentTarget.hasPointerCapture(pointerId)) resize(shareAt(currentTarget, clientX));
  };
  const step = ({ currentTarget, key }: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    const by = { ArrowLeft: -3, ArrowRight: 3 }[key];
    if (by !== undefined) resize(shareAt(currentTarget) + by);
  };
  return (
    <div
      class="bp-splitter"
      role="separator"
      aria-orientation="vertical"
      aria-label="Width of the grid"
      ref={(element) => element?.setAttribute('aria-valuenow', String(Math.round(share ?? shareAt(element))))}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onDblClick={() => onChange(undefined)}
      onKeyDown={step}
    />
  );
}
