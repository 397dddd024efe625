import { observer } from 'mobx-react-lite';
import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { tasksOf } from '../../plan/keys';
import type { CommandGroups } from '../../ui/command';
import { Menu } from '../../ui/menu';
import { flagId } from '../drawing/flags';
import type { Point } from '../editing/drag';
import { pressKey } from '../editing/keys';
import { linkMenu, taskMenu } from '../editing/menus';
import { followPress, laneAt, markAt, pointIn, turnWheel } from '../editing/pointer';
import type { Timeline } from '../timeline';
import { Controls, Legend } from './controls';
import { Narration, Picture } from './picture';
import './timeline.css';
import { DragHint, FlagTooltip, TaskTooltip } from './tooltip';

const TOOLTIP_DELAY = 350;

/** What the tooltip is about: what the pointer rests on, or the task that the keys have chosen. */
type Subject = { readonly task?: string; readonly flag?: string; readonly x: number } | 'selected';

interface OpenMenu {
  readonly at: Point;
  readonly groups: CommandGroups;
}

function useSurface(timeline: Timeline): RefObject<HTMLDivElement | null> {
  const surface = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = surface.current!;
    const measure = (): void => timeline.viewport.resize(element.clientWidth, element.clientHeight);
    const resizes = new ResizeObserver(measure);
    measure();
    resizes.observe(element);
    const stop = timeline.start();
    return () => {
      resizes.disconnect();
      stop();
    };
  }, [timeline]);
  return surface;
}

const Tooltip = observer(function Tooltip({
  timeline,
  subject,
}: {
  readonly timeline: Timeline;
  readonly subject: Subject;
}): JSX.Element | null {
  const { lanes, flags } = timeline.scene;
  if (subject === 'selected') {
    const lane = timeline.selectedLane;
    return lane ? <TaskTooltip timeline={timeline} lane={lane} /> : null;
  }
  const flag = flags.find((each) => flagId(each) === subject.flag);
  const lane = lanes.find(({ task }) => String(task?.id) === subject.task);
  if (flag) return <FlagTooltip timeline={timeline} flag={flag} />;
  return lane ? <TaskTooltip timeline={timeline} lane={lane} x={subject.x} /> : null;
});

/** The subject, and the way to set it at once or after a rest. */
function useSubject(): [Subject | undefined, (subject: Subject | undefined, delay?: number) => void] {
  const [subject, setSubject] = useState<Subject>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const show = (next: Subject | undefined, delay = 0): void => {
    clearTimeout(timer.current);
    setSubject(delay > 0 ? undefined : next);
    if (delay > 0) timer.current = setTimeout(() => setSubject(next), delay);
  };
  return [subject, show];
}

/** A menu at a point. It hangs from a mark that hands the keyboard back to the timeline. */
function PointMenu({
  menu: { at, groups },
  surface,
  onClose,
}: {
  readonly menu: OpenMenu;
  readonly surface: HTMLElement;
  readonly onClose: () => void;
}): JSX.Element {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  return (
    <>
      <span
        ref={setAnchor}
        class="bp-menu-point"
        style={{ left: `${at.x}px`, top: `${at.y}px` }}
        tabIndex={-1}
        onFocus={() => surface.focus()}
      />
      {anchor && <Menu anchor={anchor} groups={groups} onClose={onClose} />}
    </>
  );
}

export const TimelineView = observer(function TimelineView({ timeline }: { readonly timeline: Timeline }): JSX.Element {
  const surface = useSurface(timeline);
  const [subject, showTooltip] = useSubject();
  const [menu, setMenu] = useState<OpenMenu>();
  const [hasFocus, setHasFocus] = useState(false);
  const { host, viewport, drag } = timeline;
  const pointOf = (event: MouseEvent): Point => pointIn(surface.current!, event);

  const openLinkMenu = (event: MouseEvent): boolean => {
    const arrow = timeline.scene.arrows.find(
      ({ from, to }) => `${from.task.id} ${to.task.id}` === markAt(event, 'link'),
    );
    if (!arrow || !timeline.isEditable) return false;
    setMenu({ at: pointOf(event), groups: linkMenu(timeline, arrow.from.task, arrow.to.task) });
    return true;
  };
  const openTaskMenu = (at?: Point): void => {
    const { selectedLane: lane, frame } = timeline;
    if (!lane?.task) return;
    const x = Math.max(0, Math.min(frame.x(lane.bar?.start ?? 0), frame.width));
    setMenu({ at: at ?? { x, y: frame.y(lane.line + 1) }, groups: taskMenu(timeline, lane.task) });
  };
  const onPointerDown = (event: PointerEvent): void => {
    showTooltip(undefined);
    if (event.button !== 0 || !event.isPrimary) return;
    timeline.cancelDrag();
    const [lane, isSignpost] = [laneAt(timeline, pointOf(event)), markAt(event, 'signpost') !== undefined];
    followPress(timeline, surface.current!, event, () => {
      if (markAt(event, 'flag') || openLinkMenu(event)) return;
      if (isSignpost && lane?.bar) viewport.reveal(lane.bar);
      if (lane?.task) host.select(lane.task);
    });
  };
  const onPointerOver = (event: PointerEvent): void => {
    const [task, flag] = [markAt(event, 'task'), markAt(event, 'flag')];
    if (typeof subject === 'object' && subject.task === task && subject.flag === flag) return;
    if ((task ?? flag) && event.buttons === 0) showTooltip({ task, flag, x: pointOf(event).x }, TOOLTIP_DELAY);
    else if (subject !== 'selected') showTooltip(undefined);
  };
  const onContextMenu = (event: MouseEvent): void => {
    event.preventDefault();
    const task = laneAt(timeline, pointOf(event))?.task;
    if (menu || drag || openLinkMenu(event) || !task) return;
    host.select(task);
    openTaskMenu(pointOf(event));
  };
  const onDblClick = (event: MouseEvent): void => {
    const task = laneAt(timeline, pointOf(event))?.task;
    if (task && !markAt(event, 'flag')) host.showDetails(task);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isMenuKey = event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey);
    const isTaken = isMenuKey || pressKey(timeline, event);
    if (isMenuKey) openTaskMenu();
    if (isTaken) event.preventDefault();
    showTooltip(isTaken && /Up|Down|Home|End/.test(event.key) ? 'selected' : undefined);
  };
  const onWheel = (event: WheelEvent): void => {
    showTooltip(undefined);
    turnWheel(timeline, surface.current!, event);
    timeline.pointAt(viewport.lineAt(pointOf(event).y));
  };
  const onPointerLeave = (): void => {
    showTooltip(undefined);
    timeline.pointAt(undefined);
  };
  const onBlur = (): void => {
    setHasFocus(false);
    showTooltip(undefined);
    if (!timeline.drag?.pointer) timeline.cancelDrag();
  };

  return (
    <section class="bp-timeline" aria-label="Timeline">
      <div
        ref={surface}
        class="bp-timeline-surface"
        role="application"
        aria-label="Bars of the tasks. Up and down choose one; the Timeline options list more keys."
        tabIndex={0}
        data-dragging={drag?.gesture.kind}
        data-editable={timeline.isEditable ? '' : undefined}
        {...{ onPointerDown, onPointerOver, onContextMenu, onDblClick, onKeyDown, onWheel, onBlur }}
        onFocus={() => setHasFocus(true)}
        onPointerMove={(event) => timeline.pointAt(viewport.lineAt(pointOf(event).y))}
        onPointerLeave={onPointerLeave}
      >
        {viewport.height > 0 && <Picture timeline={timeline} />}
      </div>
      {tasksOf(host.book).rows.length === 0 && (
        <p class="bp-empty bp-timeline-empty">Each task that you add in the grid gets its bar here.</p>
      )}
      <div class="bp-timeline-foot">
        <Controls timeline={timeline} />
        <Legend timeline={timeline} />
      </div>
      {drag ? (
        <DragHint timeline={timeline} drag={drag} />
      ) : (
        subject && !menu && <Tooltip timeline={timeline} subject={subject} />
      )}
      {menu && <PointMenu menu={menu} surface={surface.current!} onClose={() => setMenu(undefined)} />}
      <div class="bp-unseen" aria-live="polite">
        {hasFocus && <Narration timeline={timeline} />}
      </div>
    </section>
  );
});
