import { FormulaError } from '../../formulas/values/values';
import { derivation } from '../../tables/derivation';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import type { WallDate } from '../../time/date';
import { taskName } from '../links';
import { counted } from '../people/wording';
import { HEALTH } from './columns';
import { dayCountOf } from './day-count';
import { goalsOf, statedFinish } from './goals';
import type { Goal } from './goals';
import { endedLongAgo } from './long-over';
import { missedConstraints } from './missed-constraints';
import type { MissedConstraint } from './missed-constraints';
import { nowOf } from './now';
import { outlookOf } from './outlook';
import { marginWords, shortDate, uncapitalised } from './words';

/** Whether the plan will make it, in a few words. It stands for the plan as it was when it was read. */
export interface Verdict {
  /**
   * `behind`: the due dates hold, but a task is expected after its End Date or its constraint.
   * `none`: there is nothing to judge, such as in a plan with no tasks or no dates.
   */
  readonly kind: 'late' | 'behind' | 'onTrack' | 'done' | 'doneLate' | 'ended' | 'unknown' | 'none';
  readonly text: string;
  /** The text opens with a task's name, which keeps its capital inside a sentence. */
  readonly startsWithName?: boolean;
  /** Worst first. */
  readonly goals: readonly Goal[];
  /** The status date, where the plan has one. */
  readonly asOf: WallDate | undefined;
  /** For each goal, its days to spare or late in words. */
  readonly margins: ReadonlyMap<Goal, string>;
}

const missedByTask = derivation(
  'the outlook',
  (book) => new Map(missedConstraints(book).map((missed) => [missed.task, missed])),
);

/** The constraints that are missed in the plan, or among some of its tasks, the worst first. */
export function missedAmong(book: Workbook, tasks?: readonly Row[]): MissedConstraint[] {
  const missed = missedByTask(book);
  if (missed instanceof FormulaError || missed.size === 0) return [];
  return (tasks?.flatMap((task) => missed.get(task) ?? []) ?? [...missed.values()]).sort((a, b) => b.days - a.days);
}

/** "Hand over misses its constraint by 3 working days" */
function describeMissed([worst, ...others]: readonly MissedConstraint[], book: Workbook): string | undefined {
  if (!worst) return undefined;
  const by = worst.days > 0 ? ` by ${dayCountOf(book).words(worst.days)}` : '';
  const more = others.length > 0 ? `, the worst of ${(others.length + 1).toLocaleString(book.locale)}` : '';
  return `${taskName(worst.task)} misses its constraint${by}${more}`;
}

/** False where a plan is only judged against its own planned finish. */
export const hasSetDue = ({ keyResult }: Goal, book: Workbook): boolean =>
  keyResult !== undefined || statedFinish(book) !== undefined;

const ORDER = [HEALTH.late, 'unknown', 'missed', HEALTH.behind, HEALTH.onTrack, HEALTH.done, undefined];
const marginOf = ({ daysToSpare, daysOver = 0 }: Goal): number => daysToSpare ?? -daysOver;

function worstFirst(goals: readonly Goal[], book: Workbook): Goal[] {
  const rankOf = ({ health, problem, tasks }: Goal): number => {
    const isMissed = health && health !== HEALTH.late && missedAmong(book, tasks).length > 0;
    return ORDER.indexOf(problem ? 'unknown' : isMissed ? 'missed' : health);
  };
  const ranks = new Map(goals.map((goal) => [goal, rankOf(goal)]));
  return goals.toSorted((a, b) => ranks.get(a)! - ranks.get(b)! || marginOf(a) - marginOf(b));
}

/** Without its name: "5 working days late, expected 19 Mar". */
export function describeGoal(goal: Goal, book: Workbook): string {
  const { problem, health, daysToSpare, daysOver, expectedFinish, soonestFinish } = goal;
  if (problem) return `Cannot tell. ${problem}`;
  if (!expectedFinish) return 'No tasks';
  const date = shortDate(expectedFinish, book);
  if (!soonestFinish) return daysOver ? `Done ${date}, ${marginWords(-daysOver, book)}` : `Done ${date}`;
  if (daysToSpare === undefined) return `No due date, expected ${date}`;
  const margin = marginWords(daysToSpare, book);
  // The plan may leave work until later than it could be done.
  if (health === HEALTH.late)
    return `${margin}${soonestFinish.day < expectedFinish.day ? ' at best' : ''}, expected ${date}`;
  const missed = describeMissed(missedAmong(book, goal.tasks), book);
  if (missed) return hasSetDue(goal, book) ? `${missed}. The due date holds, with ${margin}` : missed;
  return `${health === HEALTH.behind ? 'Behind plan' : 'On track'}, ${margin}`;
}

/** Days to spare count to the soonest finish, which the plan may not be aiming for. A late goal says "at best". */
export function assumptionOf({ daysToSpare, soonestFinish, expectedFinish }: Goal, book: Workbook): string | undefined {
  if (daysToSpare === undefined || daysToSpare < 0 || !soonestFinish || !expectedFinish) return undefined;
  if (soonestFinish.day >= expectedFinish.day) return undefined;
  const [soonest, expected] = [shortDate(soonestFinish, book), shortDate(expectedFinish, book)];
  return `That assumes the work left is done as soon as it can be, by ${soonest}. As planned, it ends ${expected}.`;
}

/** Counts tasks with no key result too. */
const tally = derivation('the outlook', (book) => {
  const outlook = outlookOf(book);
  if (outlook instanceof FormulaError) throw outlook;
  let open = 0;
  let isBehind = false;
  for (let task = 0; task < outlook.rows.length; task++) {
    if (!outlook.isOpen(task) || outlook.isSummary(task)) continue;
    open++;
    isBehind ||= (outlook.healthOf(task) ?? HEALTH.onTrack) !== HEALTH.onTrack;
  }
  return { open, isBehind };
});

function headline(book: Workbook, goals: readonly Goal[]): Pick<Verdict, 'kind' | 'text' | 'startsWithName'> {
  const worst = goals[0];
  const tasks = tally(book);
  const ended = endedLongAgo(book);
  if (tasks instanceof FormulaError) return { kind: 'unknown', text: 'Cannot tell whether the plan holds' };
  if (!worst || (!worst.health && !worst.problem)) return { kind: 'none', text: '' };
  if (tasks.open === 0 && worst.daysOver)
    return { kind: 'doneLate', text: `All done. ${worst.name} finished ${marginWords(-worst.daysOver, book)}` };
  if (tasks.open === 0) return { kind: 'done', text: 'All done' };
  if (ended) {
    const left = counted(tasks.open, 'task', book.locale);
    return { kind: 'ended', text: `Ended ${shortDate(ended, book)}, with ${left} open` };
  }
  if (worst.problem) return { kind: 'unknown', text: `${worst.name}: cannot tell` };
  if (worst.health === HEALTH.late) return { kind: 'late', text: `${worst.name}: ${describeGoal(worst, book)}` };
  const missed = describeMissed(missedAmong(book), book);
  if (missed) return { kind: 'behind', text: missed, startsWithName: true };
  if (!tasks.isBehind) return { kind: 'onTrack', text: 'On track' };
  const behind = goals.filter(({ health }) => health === HEALTH.behind);
  const measured = behind.length > 0 ? behind : goals;
  const least = measured.reduce((days, { daysToSpare = Infinity }) => Math.min(days, daysToSpare), Infinity);
  return { kind: 'behind', text: least < Infinity ? `Behind plan, ${marginWords(least, book)}` : 'Behind plan' };
}

export function verdictOf(book: Workbook): Verdict {
  const goals = worstFirst(goalsOf(book), book);
  const measured = goals.filter(({ daysToSpare }) => daysToSpare !== undefined);
  const margins = new Map(measured.map((goal) => [goal, marginWords(goal.daysToSpare!, book)]));
  return { ...headline(book, goals), goals, asOf: nowOf(book).asOf, margins };
}

/** What an edit does to the verdict: "Launch: 5 working days late, now on time". */
export function compareVerdicts(before: Verdict, after: Verdict): string {
  if (before.kind === 'none' || after.kind === 'none' || after.kind === 'unknown') return after.text;
  if (before.kind === 'ended' && after.kind === 'ended') return after.text;
  // A what-if is a copy, whose rows are other objects.
  const earlier = new Map(before.goals.map((goal) => [goal.keyResult?.id, goal]));
  const changes = after.goals.flatMap((goal) => {
    const was = earlier.get(goal.keyResult?.id);
    return was?.daysToSpare === undefined || was.daysToSpare === goal.daysToSpare ? [] : [{ was, goal }];
  });
  const change = changes.find(({ was, goal }) => [was.health, goal.health].includes(HEALTH.late)) ?? changes[0];
  const worst = after.goals[0]!;
  const stillLate = after.kind === 'late' && `${worst.name}: still ${after.margins.get(worst)}`;
  if (!change && before.kind === 'late' && stillLate) return stillLate;
  const inSentence = after.kind === 'late' || after.startsWithName ? after.text : uncapitalised(after.text);
  if (!change && (before.kind !== after.kind || (after.kind === 'behind' && before.text !== after.text)))
    return `${before.text}; now ${inSentence}`;
  if (!change) return after.startsWithName ? `As before, ${inSentence}` : `Still ${uncapitalised(after.text)}`;
  const { was, goal } = change;
  const margin =
    after.margins.get(goal) ??
    (goal.health === HEALTH.done ? (goal.daysOver ? 'done, but late' : 'done') : 'with nothing to go by');
  const isRescued = was.health === HEALTH.late && goal.daysToSpare! >= 0;
  const now = !isRescued ? margin : goal.daysToSpare === 0 ? 'on time' : `on time with ${margin}`;
  const text = `${goal.name}: ${before.margins.get(was)}, now ${now}`;
  return stillLate && worst !== goal ? `${text}. ${stillLate}` : text;
}
