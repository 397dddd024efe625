import { TriangleAlert } from 'lucide-preact';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LevellingRequest } from '../../plan/people/levelling-request';
import type { LevellingOutcome } from '../../plan/people/levelling-request';
import { settingsOf } from '../../plan/scheduling/settings';
import { usualBudget } from '../../schedule/levelling/level';
import { formatNumber } from '../../tables/number-text';
import type { PartProps } from '../feature';
import { PreviewCard } from '../preview/preview-card';
import { JobState, useJob, useRerun } from './job';
import './people.css';

const OBSTACLES_SHOWN = 20;
const LONGER = 5;

function Obstacles({ workspace, obstacles }: PartProps & Pick<LevellingOutcome, 'obstacles'>): JSX.Element {
  return (
    <>
      {obstacles.slice(0, OBSTACLES_SHOWN).map(({ text, task }) => (
        <p class="bp-obstacle" data-tone="warning">
          <TriangleAlert size={16} aria-hidden="true" />
          <span>
            {text}{' '}
            <button type="button" class="bp-link" onClick={() => workspace.goTo({ row: task })}>
              Show
            </button>
          </span>
        </p>
      ))}
      {obstacles.length > OBSTACLES_SHOWN && <p class="bp-muted">And {obstacles.length - OBSTACLES_SHOWN} more.</p>}
    </>
  );
}

export const LevelPanel = observer(function LevelPanel({ workspace }: PartProps): JSX.Element {
  const { book } = workspace;
  const job = useJob();
  const [outcome, setOutcome] = useState<LevellingOutcome & { budget: number; generated: number }>();
  const level = (schedules?: number): void => {
    setOutcome(undefined);
    job.start<'level'>(() => {
      const request = new LevellingRequest(book);
      const budget = schedules ?? usualBudget(request.input.input.tasks.length);
      return {
        calculation: { kind: 'level', input: request.input, options: { schedules: budget } },
        onDone: ({ delays, generated }) => setOutcome({ ...request.outcome(delays), budget, generated }),
      };
    });
  };
  useRerun(book, level);
  const close = (isApplied: boolean): void => {
    workspace.showPanel(undefined);
    if (isApplied)
      workspace.messages.say('Levelled. Undo takes it back in one step, and “Clear the levelling” at any time.');
  };
  const isForward = settingsOf(book).mode === 'forward';
  const result = ({ preview, obstacles, lateness, budget, generated }: NonNullable<typeof outcome>): JSX.Element => {
    const remarks = <Obstacles workspace={workspace} obstacles={obstacles.concat(lateness)} />;
    if (preview.difference.moved.length === 0) {
      const why =
        obstacles.length > 0 ? 'Moving tasks would not help.' : 'No one is overbooked, and nothing needs to move.';
      return (
        <>
          <p role="status">{why}</p>
          {remarks}
        </>
      );
    }
    return (
      <PreviewCard workspace={workspace} preview={preview} datesOnly onClose={close}>
        <p role="status">
          {obstacles.length === 0 && <strong>No one is overbooked after this. </strong>}
          {generated < budget
            ? 'No schedule is shorter.'
            : `It is the best of ${formatNumber(generated, book.locale)} schedules. `}
          {generated === budget && (
            <button type="button" class="bp-link" onClick={() => level(budget * LONGER)}>
              Search longer
            </button>
          )}
        </p>
        {remarks}
      </PreviewCard>
    );
  };
  return (
    <>
      <p class="bp-muted">
        {isForward
          ? 'Delays tasks until no one is overbooked, and finishes as early as it can.'
          : 'Starts tasks earlier until no one is overbooked, so that the due dates still hold.'}{' '}
        Links, constraints and started work are kept.
      </p>
      <JobState job={job} label="Trying schedules…" onRetry={() => level()} />
      {outcome && result(outcome)}
    </>
  );
});
