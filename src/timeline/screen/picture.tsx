import { untracked } from 'mobx';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { Chart } from '../drawing/chart';
import type { Timeline } from '../timeline';
import { accountOf } from '../words';
import { Band, Ghosts, Handful, Signposts, Traces } from './overlays';

interface TimelineProps {
  readonly timeline: Timeline;
}

/** During a drag it shows the plan as the drop would leave it. */
export const Picture = observer(function Picture({ timeline }: TimelineProps): JSX.Element {
  const { frame, scene, drag, host, selectedLane, isEditable } = timeline;
  const preview = drag?.outcome?.scene;
  const shown = preview ?? scene;
  const under = (
    <>
      {selectedLane && <Band frame={frame} line={selectedLane.line} />}
      {preview && <Traces frame={frame} scene={scene} preview={preview} />}
    </>
  );
  const over = (
    <>
      <Ghosts frame={frame} scene={scene} host={{ book: host.book, ghosts: host.ghosts }} />
      <Signposts frame={frame} scene={shown} />
      {drag && (
        <Handful
          timeline={timeline}
          frame={frame}
          drag={{ gesture: drag.gesture, pointer: drag.pointer, outcome: drag.outcome }}
        />
      )}
    </>
  );
  return (
    <svg aria-hidden="true">
      <Chart
        frame={frame}
        scene={shown}
        selected={selectedLane?.task}
        gripLine={isEditable && !drag ? (timeline.pointedLine ?? selectedLane?.line) : undefined}
        under={under}
        over={over}
      />
    </svg>
  );
});

/** Tells a screen reader what the picture shows of the selected task, or of the drag under way. */
export const Narration = observer(function Narration({ timeline }: TimelineProps): JSX.Element {
  const { task, bar } = timeline.selectedLane ?? {};
  const account = task && untracked(() => accountOf(task, bar));
  const parts = account && [
    account.title,
    ...account.facts.map((fact) => fact.join(' ')),
    ...account.warnings,
    account.driver,
  ];
  return <>{timeline.drag?.outcome?.text ?? parts?.join('. ')}</>;
});
