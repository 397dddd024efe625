import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormulaError } from '../../formulas/values/values';
import { delayCause, stepsTo } from '../../plan/outlook/chain';
import type { Goal } from '../../plan/outlook/goals';
import { outlookOf } from '../../plan/outlook/outlook';
import { describeStep } from '../../plan/outlook/reasons';
import { assumptionOf, describeGoal, missedAmong } from '../../plan/outlook/verdict';
import { shortDate } from '../../plan/outlook/words';
import { HEALTH_TONES } from '../../ui/tones';
import type { PartProps } from '../feature';
import { TaskLine } from './task-list';

const AT_EACH_END = 6;

interface GoalProps extends PartProps {
  readonly goal: Goal;
}

const Chain = observer(function Chain({ workspace, goal }: GoalProps): JSX.Element | null {
  const { book } = workspace;
  const outlook = outlookOf(book);
  const { lastTask, soonestFinish } = goal;
  if (outlook instanceof FormulaError || !lastTask?.exists || !soonestFinish) return null;
  const steps = stepsTo(outlook, lastTask);
  const cause = delayCause(book, goal);
  const lines = (part: typeof steps): JSX.Element[] =>
    part.map((step) => {
      const task = outlook.rows[step.task]!;
      return (
        <TaskLine
          key={task.id}
          workspace={workspace}
          task={task}
          about={describeStep(outlook, step)}
          isCause={task === cause}
          soonest={outlook.count.dateAt(outlook.rounded(outlook.soonest.finish[step.task]!))}
        />
      );
    });
  const skipped = steps.length - 2 * AT_EACH_END;
  return (
    <section aria-label="The chain of tasks">
      <h3>Why {shortDate(soonestFinish, book)} at the soonest</h3>
      <ol class="bp-outlook-list">
        {skipped < 2 ? (
          lines(steps)
        ) : (
          <>
            {lines(steps.slice(0, AT_EACH_END))}
            <li class="bp-muted">{skipped} more tasks</li>
            {lines(steps.slice(-AT_EACH_END))}
          </>
        )}
      </ol>
    </section>
  );
});

export const GoalCard = observer(function GoalCard(props: GoalProps & { readonly startsOpen: boolean }) {
  const { workspace, goal, startsOpen } = props;
  const { book } = workspace;
  const [isOpen, setOpen] = useState(startsOpen);
  const { name, due, health, keyResult } = goal;
  const assumption = assumptionOf(goal, book);
  const tone = health ? HEALTH_TONES[health] : 'neutral';
  return (
    <details
      class="bp-goal"
      data-tone={tone === 'success' && missedAmong(book, goal.tasks).length > 0 ? 'warning' : tone}
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <strong>{name}</strong>
        {due && <span class="bp-muted">{`, ${keyResult ? 'due' : 'planned for'} ${shortDate(due, book)}`}</span>}
        <div>{describeGoal(goal, book)}</div>
        {assumption && <small class="bp-muted">{assumption}</small>}
      </summary>
      {isOpen && <Chain workspace={workspace} goal={goal} />}
    </details>
  );
});
