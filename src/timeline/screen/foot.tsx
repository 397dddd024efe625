import { ChevronLeft, ChevronRight, Ellipsis, Keyboard, Minus, Plus, Printer } from 'lucide-preact';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../ui/button';
import type { CommandGroups } from '../../ui/command';
import { Dialog } from '../../ui/dialog';
import { MenuButton } from '../../ui/menu';
import { legendOf } from '../drawing/legend';
import { KEYS } from '../editing/keys';
import { COLOURINGS, LAYERS } from '../settings';
import type { Colouring, Layer } from '../settings';
import type { Timeline } from '../timeline';
import './foot.css';

interface TimelineProps {
  readonly timeline: Timeline;
}

function lookCommands(timeline: Timeline): CommandGroups {
  const { colour, hidden } = timeline.settings;
  const toggle = (layer: Layer): void =>
    timeline.change({
      hidden: hidden.includes(layer) ? hidden.filter((other) => other !== layer) : [...hidden, layer],
    });
  return [
    (Object.keys(COLOURINGS) as Colouring[]).map((key) => ({
      label: COLOURINGS[key],
      checked: key === colour,
      run: () => timeline.change({ colour: key }),
    })),
    (Object.keys(LAYERS) as Layer[]).map((layer) => ({
      label: LAYERS[layer],
      checked: !hidden.includes(layer),
      run: () => toggle(layer),
    })),
  ];
}

function KeysDialog({ onClose }: { readonly onClose: () => void }): JSX.Element {
  return (
    <Dialog title="Keys in the timeline" width={520} onClose={onClose}>
      <dl class="bp-timeline-keys">{KEYS.map(([keys, does]) => [<dt>{keys}</dt>, <dd>{does}</dd>])}</dl>
    </Dialog>
  );
}

const Legend = observer(function Legend({ timeline }: TimelineProps): JSX.Element | null {
  const entries = legendOf(timeline.scene.lanes, timeline.settings);
  if (entries.length === 0) return null;
  return (
    <ul class="bp-chart-legend" aria-label="Legend">
      {entries.map(({ meaning, tone, isPale }) => (
        <li class="bp-clip" data-tone={tone} data-pale={isPale ? '' : undefined}>
          {meaning}
        </li>
      ))}
    </ul>
  );
});

const Controls = observer(function Controls({ timeline }: TimelineProps): JSX.Element {
  const [showsKeys, setShowsKeys] = useState(false);
  const { viewport, host } = timeline;
  const { level } = viewport.axis;
  const levels = (): CommandGroups => [
    host.zoomLevels.map((each) => ({ label: each.name, checked: each === level, run: () => timeline.zoomTo(each) })),
  ];
  const dialogs = [
    { label: 'Export or print…', icon: Printer, run: () => host.showExport() },
    { label: 'Keys…', icon: Keyboard, run: () => setShowsKeys(true) },
  ];
  return (
    <div class="bp-timeline-controls" role="group" aria-label="Timeline controls">
      <Button kind="quiet" icon={ChevronLeft} label="Earlier" onClick={() => viewport.step(-1)} />
      <Button kind="quiet" title="Go to today" onClick={() => viewport.goToToday()}>
        Today
      </Button>
      <Button kind="quiet" icon={ChevronRight} label="Later" onClick={() => viewport.step(1)} />
      <hr />
      <Button kind="quiet" icon={Minus} label="Zoom out" onClick={() => timeline.zoom('out')} />
      <MenuButton class="bp-chart-zoom" label={`Zoom: ${level.name}`} groups={levels}>
        {level.name}
      </MenuButton>
      <Button kind="quiet" icon={Plus} label="Zoom in" onClick={() => timeline.zoom('in')} />
      <Button kind="quiet" title="Fit the plan" onClick={() => timeline.fit()}>
        Fit
      </Button>
      <hr />
      <MenuButton icon={Ellipsis} label="Timeline options" groups={() => [...lookCommands(timeline), dialogs]} />
      {showsKeys && <KeysDialog onClose={() => setShowsKeys(false)} />}
    </div>
  );
});

export function TimelineFoot({ timeline }: TimelineProps): JSX.Element {
  return (
    <div class="bp-timeline-foot">
      <Legend timeline={timeline} />
      <Controls timeline={timeline} />
    </div>
  );
}
