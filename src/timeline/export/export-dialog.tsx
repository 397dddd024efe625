import { Printer } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../tables/input-error';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import type { Timeline } from '../timeline';
import { printPages, savePng, saveSvg } from './output';
import { pagesOf, pictureOf } from './pages';
import type { Spread } from './pages';

export function ExportDialog({
  timeline,
  onClose,
}: {
  readonly timeline: Timeline;
  readonly onClose: () => void;
}): JSX.Element {
  const [spread, setSpread] = useState<Spread>('fitted');
  const [problem, setProblem] = useState<string>();
  const run = async (output: () => void | Promise<void>): Promise<void> => {
    try {
      await output();
      onClose();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setProblem(error.message);
    }
  };
  const choice = (value: Spread, label: string): JSX.Element => (
    <label class="bp-row">
      <input type="radio" name="spread" checked={value === spread} onChange={() => setSpread(value)} />
      {label}
    </label>
  );
  const actions = (
    <>
      <Button onClick={() => void run(() => saveSvg(pictureOf(timeline, spread)))}>Save as SVG</Button>
      <Button onClick={() => void run(() => savePng(pictureOf(timeline, spread)))}>Save as PNG</Button>
      <Button kind="primary" icon={Printer} onClick={() => void run(() => printPages(pagesOf(timeline, spread)))}>
        Print
      </Button>
    </>
  );
  return (
    <Dialog title="Export or print the timeline" onClose={onClose} actions={actions}>
      <p class="bp-muted">
        It has the lines that the grid has now, with their names. Each printed page repeats the names and the dates.
      </p>
      {choice('fitted', 'Fit the plan in one width')}
      {choice(
        'zoomed',
        `Keep the present zoom (${timeline.viewport.axis.level.name}), across several pages if need be`,
      )}
      {problem && (
        <p class="bp-error" role="alert">
          {problem}
        </p>
      )}
    </Dialog>
  );
}
