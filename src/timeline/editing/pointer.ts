import { isScheduled } from '../../plan/scheduling/settings';
import type { Row } from '../../tables/row';
import { flagId } from '../drawing/flags';
import { hasBar } from '../scene/scene';
import type { Lane } from '../scene/scene';
import { lengthOf } from '../time/units';
import type { Timeline } from '../timeline';
import type { Point } from './drag';
import type { Gesture, Shift } from './gestures';

/** What a pointer is on, and what dragging that asks for. */

/** A link dropped this near the end of a bar is tied to that end. */
const END_ZONE = 12;
/** How far inside the end of a bar a finger takes that end, and how far outside it the end and then the dot. */
const FINGER = { inside: 18, outside: 5, dot: 30 };

export const isTouch = ({ pointerType }: PointerEvent): boolean => pointerType === 'touch';

export function pointIn(surface: Element, { clientX, clientY }: MouseEvent): Point {
  const { left, top } = surface.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

export function laneAt({ viewport, scene, host }: Timeline, { y }: Point): Lane | undefined {
  return y < host.layout.headerHeight ? undefined : scene.lanes.find(({ line }) => line === viewport.lineAt(y));
}

/** The value of a `data-` attribute on what an event hit, or on what holds that. */
export function markAt({ target }: Event, name: string): string | undefined {
  return (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
}

/** The task under the pointer, and how far inside each end of its bar the pointer is. */
function dropAt(timeline: Timeline, point: Point): { task: Row; start: number; end: number } | undefined {
  const lane = laneAt(timeline, point);
  if (!hasBar(lane)) return undefined;
  const { left, right } = timeline.frame.box(lane.bar, lane.line, lane.bar.kind);
  return { task: lane.task, start: point.x - left, end: right - point.x };
}

/** From a task's end, the other waits for it; from its start, it waits for the other. Like ends are tied together. */
function linkFrom(timeline: Timeline, task: Row, side: 'start' | 'end', point: Point): Gesture {
  const drop = dropAt(timeline, point);
  const other = drop?.task === task ? undefined : drop?.task;
  const isAtSameEnd = other && drop && Math.abs(drop[side]) <= END_ZONE && drop.start + drop.end > 3 * END_ZONE;
  if (isAtSameEnd && isScheduled(timeline.host.book))
    return { kind: 'link', from: task, to: other, type: side === 'end' ? 'FF' : 'SS' };
  return side === 'end'
    ? { kind: 'link', from: task, to: other, type: 'FS' }
    : { kind: 'link', from: other, to: task, type: 'FS' };
}

/** A finger that lands on a bar is most often out to scroll, so it takes hold only of the task that it has tapped. */
function underFinger(timeline: Timeline, point: Point): { task?: Row; grip?: string } {
  const drop = dropAt(timeline, point);
  if (!drop || drop.task !== timeline.host.selected) return {};
  const { task, start, end } = drop;
  const [side, inside] = start < end ? ['start', start] : ['end', end];
  if (inside < -FINGER.outside) return inside < -FINGER.dot ? {} : { task, grip: `link-${side}` };
  const isAtEnd = timeline.selectedLane?.bar?.kind === 'task' && inside < Math.min(FINGER.inside, (start + end) / 4);
  return { task, grip: isAtEnd ? side : 'move' };
}

function underPointer({ scene }: Timeline, event: PointerEvent): { task?: Row; grip?: string } {
  const lane = scene.lanes.find(({ task }) => task && String(task.id) === markAt(event, 'task'));
  return { task: lane?.task, grip: markAt(event, 'grip') };
}

/** What dragging the thing that was pressed asks for, at each point. Undefined where it cannot be dragged. */
export function gestureOf(
  timeline: Timeline,
  event: PointerEvent,
  origin: Point,
): ((point: Point) => Gesture) | undefined {
  const { viewport, scene } = timeline;
  const pressed = viewport.axis.timeAt(origin.x);
  const shift = (kind: Gesture['kind'], { x }: Point): Shift => {
    const snap = timeline.snapFor(kind);
    return { snap, times: Math.round((viewport.axis.timeAt(x) - pressed) / lengthOf(snap)) || 0 };
  };
  const flag = scene.flags.find((each) => flagId(each) === markAt(event, 'flag'));
  const { task, grip } = isTouch(event) ? underFinger(timeline, origin) : underPointer(timeline, event);
  if (!timeline.isEditable) return undefined;
  if (flag) return (point) => ({ kind: 'flag', anchor: flag.anchor, ...shift('flag', point) });
  if (!task || !grip) return undefined;
  if (grip === 'start' || grip === 'end') return (point) => ({ kind: grip, task, ...shift(grip, point) });
  if (grip !== 'move') return (point) => linkFrom(timeline, task, grip === 'link-end' ? 'end' : 'start', point);
  return (point) => {
    const drop = dropAt(timeline, point);
    const isOnOtherBar = drop && drop.task !== task && drop.start >= 0 && drop.end >= 0;
    return isOnOtherBar
      ? { kind: 'link', from: task, to: drop.task, type: 'FS' }
      : { kind: 'move', task, ...shift('move', point) };
  };
}
