// The questions that the outlook answers. It alone judges lateness: these only put its findings in words.
import { FormulaError } from '../../formulas/values/values';
import { optional } from '../../plan/edits/declaration';
import { KEY_RESULTS, keyResultsOf, TASK, tasksOf } from '../../plan/keys';
import { chainTo } from '../../plan/outlook/chain';
import { HEALTH } from '../../plan/outlook/columns';
import type { Health } from '../../plan/outlook/columns';
import { dayCountOf } from '../../plan/outlook/day-count';
import { goalsOf } from '../../plan/outlook/goals';
import type { Goal } from '../../plan/outlook/goals';
import { endWarning } from '../../plan/outlook/marks';
import { explainOutlookCell } from '../../plan/outlook/reasons';
import { taskOutlook, taskOutlookOrError } from '../../plan/outlook/task-outlook';
import { assumptionOf, describeGoal, hasSetDue, missedAmong, verdictOf } from '../../plan/outlook/verdict';
import { shortDate } from '../../plan/outlook/words';
import { countedTasks } from '../../plan/report/counted';
import { withSubtasks } from '../../plan/subtasks';
import { InputError } from '../../tables/input-error';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { choice, text } from '../fields';
import { rowName } from '../names/finder';
import { questionKind } from './declaration';
import type { Answer, AnswerLine } from './declaration';
import { someOf } from './figure/figure';

const ASKS = ['onTrack', 'inTime', 'late', 'behind', 'daysToSpare', 'daysLate'] as const;
type Asks = (typeof ASKS)[number];

const WORKING = 'From the outlook, which places the work that is left after today, and after what it waits for.';

/** What is asked of one task, one key result, or the worst of several. */
interface Standing {
  readonly health: Health | undefined;
  readonly daysToSpare: number | undefined;
}

function withValue(asks: Asks, { health, daysToSpare }: Standing, sentences: string): Pick<Answer, 'text' | 'value'> {
  if (asks === 'daysToSpare') return { text: sentences, value: daysToSpare ?? null };
  if (asks === 'daysLate')
    return { text: sentences, value: daysToSpare === undefined ? null : Math.max(0, -daysToSpare) };
  if (!health) return { text: sentences, value: null };
  const isLate = health === HEALTH.late;
  const isBehind = isLate || health === HEALTH.behind;
  const value = { onTrack: !isBehind, inTime: !isLate, late: isLate, behind: isBehind }[asks];
  return { text: `${value ? 'Yes' : 'No'}. ${sentences}`, value };
}

const standingOf = ({ health, daysToSpare, daysOver }: Goal): Standing =>
  daysOver ? { health: HEALTH.late, daysToSpare: -daysOver } : { health, daysToSpare };

/** Health knows no constraints, but to whoever asks, a date that must be met and is not is missed. */
const withConstraints = (standing: Standing, book: Workbook, tasks?: readonly Row[]): Standing =>
  standing.health && missedAmong(book, tasks).length > 0 ? { ...standing, health: HEALTH.late } : standing;

export const goalText = (goal: Goal, book: Workbook): string =>
  `${goal.name}: ${describeGoal(goal, book).replace(/\.$/, '')}`;

export const stepsOf = (tasks: readonly Row[]): AnswerLine[] =>
  tasks.map((row) => ({ label: row.label, text: explainOutlookCell(row, TASK.health) ?? '', row }));

function ofGoal(goal: Goal, asks: Asks, book: Workbook): Answer {
  const due = goal.due && `It is due ${shortDate(goal.due, book)}.`;
  const sentences = [`${goalText(goal, book)}.`, due, assumptionOf(goal, book)].filter(Boolean).join(' ');
  const lines = stepsOf(chainTo(book, goal));
  const working = lines.length > 0 ? `${WORKING} These tasks set its finish.` : WORKING;
  return { ...withValue(asks, withConstraints(standingOf(goal), book, goal.tasks), sentences), working, lines };
}

/** A summary's own Health goes by its own target date, which it seldom has. So it stands as its worst subtask does. */
function ofPhase(phase: Row, asks: Asks): Answer | undefined {
  const { book } = phase.table;
  const slipping = countedTasks(book, withSubtasks([phase])).flatMap((row) => {
    const outlook = row === phase ? undefined : taskOutlook(row);
    return outlook && [HEALTH.late, HEALTH.behind].some((health) => health === outlook.health)
      ? { row, ...outlook }
      : [];
  });
  const [worst] = slipping.sort((a, b) => b.daysLate - a.daysLate || b.daysBehind - a.daysBehind);
  if (!worst || asks === 'daysToSpare') return undefined;
  const lines = slipping.map(({ row, health }) => ({ label: row.label, text: endWarning(row) ?? health, row }));
  const said = someOf(
    lines.map((line) => `${rowName(line.row)}: ${line.text}`),
    '. ',
  );
  const standing = { health: worst.health, daysToSpare: -worst.daysLate };
  return { ...withValue(asks, standing, `In ${rowName(phase)}, ${said}.`), working: WORKING, lines };
}

function ofTask(task: Row, asks: Asks): Answer {
  const { book } = task.table;
  const found = taskOutlookOrError(task);
  const reason = explainOutlookCell(task, TASK.health) ?? '';
  if (!found || found instanceof FormulaError) throw new InputError(`I cannot tell for ${rowName(task)}. ${reason}`);
  if (asks === 'daysToSpare') throw new InputError('Only a key result has days to spare. A task has slack.');
  const { health, finish, daysLate } = found;
  const [missed] = missedAmong(book, [task]);
  if (missed && health !== HEALTH.late) {
    const sentence = `${rowName(task)} misses its constraint by ${dayCountOf(book).words(missed.days)}.`;
    return { ...withValue(asks, { health: HEALTH.late, daysToSpare: -missed.days }, sentence), working: WORKING };
  }
  const expected = health === HEALTH.done ? '' : `, and expected to finish on ${shortDate(finish, book)}`;
  const sentences = `${rowName(task)} is ${health.toLowerCase()}${expected}. ${health === HEALTH.done ? '' : reason}`;
  const lines = [{ label: task.label, text: health, row: task }];
  return { ...withValue(asks, { health, daysToSpare: -daysLate }, sentences.trim()), working: WORKING, lines };
}

function ofPlan(book: Workbook, asks: Asks): Answer {
  const { kind, text: verdict, goals } = verdictOf(book);
  if (kind === 'none') throw new InputError('I cannot tell: the plan has no tasks with dates.');
  const judged = goals.filter(({ health, problem }) => health ?? problem);
  const [worst] = judged;
  const isUnjudged = kind === 'unknown' || kind === 'ended' || !worst;
  const standing = isUnjudged ? { health: undefined, daysToSpare: undefined } : standingOf(worst);
  const health = kind === 'behind' ? HEALTH.behind : standing.health;
  const margins = judged.flatMap(({ daysToSpare }) => daysToSpare ?? []);
  const daysToSpare = margins.length > 0 && !isUnjudged ? Math.min(...margins) : standing.daysToSpare;
  const hasDeadline = judged.some((goal) => hasSetDue(goal, book));
  const sentences = [
    ...(kind === 'late' ? [] : [`${verdict}.`]),
    ...(kind === 'ended' || judged.length === 0
      ? []
      : [
          `${someOf(
            judged.map((goal) => goalText(goal, book)),
            '. ',
          )}.`,
        ]),
    ...(hasDeadline ? [] : ['The plan has no due date, so it is judged against its own planned finish.']),
  ];
  const lines = goals.map((goal) => ({ label: goal.name, text: describeGoal(goal, book), row: goal.keyResult }));
  return {
    ...withValue(asks, withConstraints({ health, daysToSpare }, book), sentences.join(' ')),
    working: WORKING,
    lines,
  };
}

export const OUTLOOK = questionKind({
  help: 'Says whether the plan, a key result or a task is on track, by how many days, and what sets its finish.',
  fields: {
    name: optional(text('The planner’s words for a key result or a task. Left out for the whole plan.')),
    asks: optional(
      choice(ASKS, 'onTrack by default. inTime is whether the due date holds, even with some tasks behind the plan.'),
    ),
  },
  answer({ name, asks = 'onTrack' }, finder) {
    const { book } = finder;
    if (name === undefined) return ofPlan(book, asks);
    const row = finder.row(name, keyResultsOf(book), tasksOf(book));
    return row.table.key === KEY_RESULTS
      ? ofGoal(goalsOf(book)[row.position]!, asks, book)
      : (ofPhase(row, asks) ?? ofTask(row, asks));
  },
});
