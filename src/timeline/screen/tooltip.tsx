import { TriangleAlert } from 'lucide-preact';
import { untracked } from 'mobx';
import { observer } from 'mobx-react-lite';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatDate } from '../../time/date-text';
import type { Drag, Point } from '../editing/drag';
import { flagOf } from '../scene/flags';
import type { Flag } from '../scene/flags';
import type { Lane } from '../scene/scene';
import { clamp } from '../time/axis';
import type { Timeline } from '../timeline';
import { accountOf } from '../words';

const MARGIN = 8;

interface FloatingProps {
  readonly timeline: Timeline;
  /** It floats under this point, or over it where there is no room, and clear of its line. */
  readonly at: Point;
  /** Where it has room, it stands before or after this on the point's own line, and so hides no other bar. */
  readonly beside?: { readonly left: number; readonly right: number };
  readonly class: string;
  readonly role?: 'tooltip';
  readonly children: ComponentChildren;
}

function Floating({ timeline: { frame }, at, beside, children, ...rest }: FloatingProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { style, offsetWidth, offsetHeight } = element.current!;
    const left =
      beside &&
      [beside.right + 2 * MARGIN, beside.left - 2 * MARGIN - offsetWidth].find(
        (x) => x >= 0 && x + offsetWidth <= frame.width,
      );
    if (left !== undefined)
      return void Object.assign(style, { left: `${left}px`, top: `${at.y - offsetHeight / 2}px` });
    const clearance = frame.rowHeight / 2 + 2;
    const fitsBelow = at.y + clearance + offsetHeight + MARGIN <= frame.height;
    style.left = `${Math.min(Math.max(MARGIN, at.x - 24), frame.width - offsetWidth - MARGIN)}px`;
    style.top = `${Math.max(0, fitsBelow ? at.y + clearance : at.y - clearance - offsetHeight)}px`;
  });
  return (
    <div ref={element} {...rest}>
      {children}
    </div>
  );
}

function pointOf({ frame }: Timeline, { line, bar }: Lane, x = bar ? frame.x(bar.start) + 24 : 0): Point {
  return { x, y: clamp(frame.y(line) + frame.rowHeight / 2, frame.headerHeight, frame.height) };
}

interface TooltipProps {
  readonly timeline: Timeline;
  readonly lane: Lane;
  /** Where the pointer is. Without one, the keys are told of. */
  readonly x?: number;
}

export function TaskTooltip({ timeline, lane, x }: TooltipProps): JSX.Element {
  const { title, facts, warnings, driver } = untracked(() => accountOf(lane.task!, lane.bar));
  return (
    <Floating timeline={timeline} at={pointOf(timeline, lane, x)} class="bp-chart-tooltip" role="tooltip">
      <h3>{title}</h3>
      <dl>{facts.map(([name, value]) => [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>
      {warnings.map((warning) => (
        <p class="bp-row bp-chart-tooltip-warning">
          <TriangleAlert size={13} aria-hidden="true" /> {warning}
        </p>
      ))}
      <p class="bp-muted">{driver}</p>
      {x === undefined && timeline.isEditable && (
        <p class="bp-muted">← → move · Shift+← → resize · L link · D due date</p>
      )}
    </Floating>
  );
}

export function FlagTooltip({ timeline, flag }: { readonly timeline: Timeline; readonly flag: Flag }): JSX.Element {
  const { frame, isEditable } = timeline;
  return (
    <Floating
      timeline={timeline}
      at={{ x: frame.x(flag.time), y: frame.headerHeight + 56 }}
      class="bp-chart-tooltip"
      role="tooltip"
    >
      <h3>{flag.label}</h3>
      <p>{formatDate(flag.date, frame.locale)}</p>
      {isEditable && <p class="bp-muted">Drag it to move the plan.</p>}
    </Floating>
  );
}

function hintPoint(timeline: Timeline, { gesture, pointer }: Drag): Point {
  const { frame, host } = timeline;
  if (gesture.kind === 'flag')
    return {
      x: pointer?.x ?? frame.x(flagOf(gesture.anchor, host.book)?.time ?? 0),
      y: frame.headerHeight - frame.rowHeight - 12,
    };
  if (gesture.kind === 'link' && pointer) return pointer;
  const lane = timeline.laneOf(gesture.kind === 'link' ? (gesture.to ?? gesture.from!) : gesture.task);
  return lane ? pointOf(timeline, lane, pointer?.x) : { x: 0, y: 0 };
}

/** Takes in the dragged bar as it would be, and the pointer. */
function draggedBox({ frame }: Timeline, { gesture, outcome, pointer }: Drag): FloatingProps['beside'] {
  const lane = 'task' in gesture ? outcome?.scene?.lanes.find(({ task }) => task === gesture.task) : undefined;
  if (!lane?.bar) return undefined;
  const { left, right } = frame.box(lane.bar, lane.line, lane.bar.kind);
  return { left: Math.min(left, pointer?.x ?? left), right: Math.max(right, pointer?.x ?? right) };
}

/** Says what a drop would do, or why it would be refused. */
export const DragHint = observer(function DragHint({
  timeline,
  drag,
}: {
  readonly timeline: Timeline;
  readonly drag: Drag;
}): JSX.Element | null {
  const { outcome, pointer } = drag;
  if (!outcome) return null;
  return (
    <Floating
      timeline={timeline}
      at={hintPoint(timeline, drag)}
      beside={draggedBox(timeline, drag)}
      class={outcome.scene ? 'bp-drag-hint' : 'bp-drag-hint bp-chart-refused'}
    >
      {outcome.text}
      {!pointer && <small>Arrows adjust · Enter keeps · Esc cancels</small>}
    </Floating>
  );
});
