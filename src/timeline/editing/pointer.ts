import type { Row } from '../../tables/row';
import { isScheduled } from '../../plan/scheduling/settings';
import { flagId } from '../drawing/flags';
import { hasBar } from '../scene/scene';
import type { Lane } from '../scene/scene';
import { clamp } from '../time/axis';
import { lengthOf } from '../time/units';
import type { Timeline } from '../timeline';
import type { Point } from './drag';
import type { Gesture, Shift } from './gestures';

/** A press that travels less than this is a click. */
const LEAST_TRAVEL = 4;
/** A drag this near an edge scrolls. */
const EDGE = 24;
const FASTEST_SCROLL = 16;
/** A link dropped this near the end of a bar is tied to that end. */
const END_ZONE = 12;
const ZOOM_PER_PIXEL = 0.003;
const WHEEL_LINE = 34;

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

/** What dragging the thing that was pressed asks for, at each point. Undefined where it cannot be dragged. */
function gestureOf(timeline: Timeline, event: PointerEvent, origin: Point): ((point: Point) => Gesture) | undefined {
  const { viewport, scene } = timeline;
  const pressed = viewport.axis.timeAt(origin.x);
  const shift = (kind: Gesture['kind'], { x }: Point): Shift => {
    const snap = timeline.snapFor(kind);
    return { snap, times: Math.round((viewport.axis.timeAt(x) - pressed) / lengthOf(snap)) || 0 };
  };
  const flag = scene.flags.find((each) => flagId(each) === markAt(event, 'flag'));
  const task = scene.lanes.find((lane) => String(lane.task?.id) === markAt(event, 'task'))?.task;
  const grip = markAt(event, 'grip');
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

function pastEdge(position: number, least: number, most: number): number {
  return clamp((position - clamp(position, least + EDGE, most - EDGE)) / 3, -FASTEST_SCROLL, FASTEST_SCROLL);
}

/** Follows a press until it ends: as a drag of a bar or a flag, as a scroll of the background, or as a click. */
export function followPress(timeline: Timeline, surface: HTMLElement, press: PointerEvent, onClick: () => void): void {
  const { viewport, host } = timeline;
  const origin = pointIn(surface, press);
  const gestureAt = gestureOf(timeline, press, origin);
  const pressing = new AbortController();
  const { signal } = pressing;
  let [point, hasMoved] = [origin, false];

  const scrollAtEdges = (): void => {
    if (signal.aborted || !timeline.drag) return;
    const isLink = timeline.drag.gesture.kind === 'link';
    const down = isLink ? pastEdge(point.y, host.layout.headerHeight - EDGE, viewport.height) : 0;
    viewport.scrollBy(pastEdge(point.x, -EDGE / 2, viewport.axis.width), down);
    timeline.dragTo(gestureAt!(point), point);
    requestAnimationFrame(scrollAtEdges);
  };
  const move = (event: PointerEvent): void => {
    const [last, now] = [point, pointIn(surface, event)];
    if (!hasMoved && Math.hypot(now.x - origin.x, now.y - origin.y) < LEAST_TRAVEL) return;
    if (!hasMoved) surface.setPointerCapture(press.pointerId);
    if (!hasMoved && gestureAt) requestAnimationFrame(scrollAtEdges);
    [point, hasMoved] = [now, true];
    if (gestureAt) timeline.dragTo(gestureAt(point), point);
    else viewport.scrollBy(last.x - now.x, last.y - now.y);
  };
  const release = (): void => (hasMoved ? timeline.drop() : onClick());
  const cancel = (): void => timeline.cancelDrag();
  const listen = (type: 'pointermove' | 'pointerup' | 'pointercancel', handle: (event: PointerEvent) => void): void => {
    const listener = (event: PointerEvent): void => {
      if (event.pointerId !== press.pointerId) return;
      if (type !== 'pointermove') pressing.abort();
      handle(event);
    };
    addEventListener(type, listener, { signal });
  };
  const escape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    pressing.abort();
    cancel();
  };
  listen('pointermove', move);
  listen('pointerup', release);
  listen('pointercancel', cancel);
  addEventListener('keydown', escape, { signal, capture: true });
}

/** The wheel scrolls the lines; with Shift, or sideways, it scrolls time; with Ctrl, or as a pinch, it zooms. */
export function turnWheel({ viewport, host }: Timeline, surface: Element, event: WheelEvent): void {
  event.preventDefault();
  const unit = [1, WHEEL_LINE, viewport.height][event.deltaMode] ?? 1;
  const [x, y] = [event.deltaX * unit, event.deltaY * unit];
  if (event.ctrlKey || event.metaKey) {
    const factor = Math.exp(-y * ZOOM_PER_PIXEL);
    viewport.show(viewport.axis.zoomedBy(factor, pointIn(surface, event).x, host.zoomLevels));
  } else if (event.shiftKey || Math.abs(x) > Math.abs(y)) viewport.scrollBy(x || y, 0);
  else viewport.scrollBy(0, y);
}
