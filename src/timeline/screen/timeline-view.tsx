import { observer } from 'mobx-react-lite';
import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { tasksOf } from '../../plan/keys';
import type { Timeline } from '../timeline';
import { DragHint } from './drag-hint';
import { surfaceEvents } from './events';
import { Narration, Picture } from './picture';
import { PointMenu } from './point-menu';
import type { OpenMenu } from './point-menu';
import './timeline.css';
import { Tooltip, useSubject } from './tooltip';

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

export const TimelineView = observer(function TimelineView({ timeline }: { readonly timeline: Timeline }): JSX.Element {
  const surface = useSurface(timeline);
  const [subject, showTooltip] = useSubject();
  const [menu, setMenu] = useState<OpenMenu>();
  const [hasFocus, setHasFocus] = useState(false);
  const { host, viewport, drag, isEditable } = timeline;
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
        data-editable={isEditable ? '' : undefined}
        {...surfaceEvents(timeline, { surface, subject, showTooltip, menu, setMenu })}
        onFocus={() => setHasFocus(true)}
        onBlur={onBlur}
      >
        {viewport.height > 0 && <Picture timeline={timeline} />}
      </div>
      {tasksOf(host.book).rows.length === 0 && (
        <p class="bp-empty bp-timeline-empty">
          {isEditable ? 'Each task that you add in the grid gets its bar here.' : 'This plan has no tasks.'}
        </p>
      )}
      {drag && <DragHint timeline={timeline} drag={drag} />}
      {subject && !drag && !menu && <Tooltip timeline={timeline} subject={subject} />}
      {menu && <PointMenu {...menu} surface={surface.current!} onClose={() => setMenu(undefined)} />}
      <div class="bp-unseen" aria-live="polite">
        {hasFocus && <Narration timeline={timeline} />}
      </div>
    </section>
  );
});
