import { FormulaError } from '../../formulas/values/values';
import { derivation } from '../../tables/derivation';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { WallDate } from '../../time/date';
import { dateIn } from '../dates';
import { KEY_RESULT, keyResultsOf } from '../keys';
import { OUT_OF_RANGE } from '../scheduling/results';
import { settingsOf } from '../scheduling/settings';
import { HEALTH } from './columns';
import type { Health } from './columns';
import { tasksAwaited } from './key-result-tasks';
import { outlookOf } from './outlook';
import type { Outlook } from './outlook';

const WHOLE_PLAN = 'The whole plan';
const OTHER_TASKS = 'Other work';

/** The outlook for a key result or, in a plan that has none to go by, for all of its tasks. */
export interface Goal {
  readonly keyResult: Row | undefined;
  readonly name: string;
  readonly due: WallDate | undefined;
  /** Without summaries and inactive tasks. */
  readonly tasks: readonly Row[];
  readonly expectedFinish?: WallDate | undefined;
  /** Of the work that is left. It is before the expected finish where the plan leaves that work until later. */
  readonly soonestFinish?: WallDate | undefined;
  /** The open task that can finish last. */
  readonly lastTask?: Row | undefined;
  readonly daysToSpare?: number | undefined;
  /** For one that is done: the days by which it missed its due date, if it did. */
  readonly daysOver?: number | undefined;
  readonly health?: Health | undefined;
  /** Why the outlook cannot tell. */
  readonly problem?: string | undefined;
  /** The same, for its cells. */
  readonly error?: FormulaError | undefined;
}

type Bare = Pick<Goal, 'keyResult' | 'name' | 'due' | 'tasks'>;

const failed = (goal: Bare, error: FormulaError): Goal => ({ ...goal, problem: error.message, error });

function judge(outlook: Outlook, goal: Bare): Goal {
  const { count, expected, soonest, problems } = outlook;
  let expectedTime = -Infinity;
  let soonestTime = -Infinity;
  let lastTask: Row | undefined;
  let isOpen = false;
  let isBehind = false;
  for (const row of goal.tasks) {
    const task = row.position;
    if (problems.size > 0 && problems.has(task)) return failed(goal, problems.get(task)!);
    if (expected.finish[task]! > expectedTime) expectedTime = expected.finish[task]!;
    if (!outlook.isOpen(task)) continue;
    isOpen = true;
    isBehind ||= (outlook.healthOf(task) ?? HEALTH.onTrack) !== HEALTH.onTrack;
    if (soonest.finish[task]! >= soonestTime) {
      soonestTime = soonest.finish[task]!;
      lastTask = row;
    }
  }
  if (isOpen && !lastTask) return { ...goal, problem: 'None of its open tasks has dates.' };
  const expectedFinish = count.dateAt(expectedTime);
  if (goal.tasks.length > 0 && !expectedFinish) return failed(goal, OUT_OF_RANGE);
  if (!isOpen) {
    if (!expectedFinish || !goal.due) return { ...goal, expectedFinish };
    const daysPast = count.daysPast(count.deadline(goal.due), expectedTime);
    return { ...goal, expectedFinish, health: HEALTH.done, daysOver: daysPast > 0 ? daysPast : undefined };
  }
  const dated = { ...goal, expectedFinish, soonestFinish: count.dateAt(outlook.rounded(soonestTime)), lastTask };
  if (!goal.due) return dated;
  const daysToSpare = 0 - count.daysPast(count.deadline(goal.due), soonestTime);
  return { ...dated, daysToSpare, health: daysToSpare < 0 ? HEALTH.late : isBehind ? HEALTH.behind : HEALTH.onTrack };
}

/** The date by which the planner has said that the whole plan must end. */
export function statedFinish(book: Workbook): WallDate | undefined {
  const { mode, finish = '', finishBy = '' } = settingsOf(book);
  return mode === 'formulas' ? undefined : WallDate.fromIso(mode === 'backward' ? finish : finishBy);
}

/** The settings that move that date. */
export const finishMovedTo = (book: Workbook, date: string): { finish: string } | { finishBy: string } =>
  settingsOf(book).mode === 'forward' ? { finishBy: date } : { finish: date };

const workOf = (outlook: Outlook): Row[] =>
  outlook.rows.filter(({ position }) => outlook.isActive(position) && !outlook.isSummary(position));

/** With no date of its own, a scheduled plan counts from today, so its finish moves on each morning and is never missed. */
function followsToday(book: Workbook, { network, planned }: Outlook): boolean {
  const { mode, start, statusDate } = settingsOf(book);
  if (mode === 'formulas' || start || statusDate) return false;
  return network.input.tasks.every(
    ({ constraint, manualStart, actualStart, actualFinish }, task) =>
      (constraint?.time ?? manualStart ?? actualStart ?? actualFinish) === undefined &&
      Number.isNaN(planned.target[task]),
  );
}

/** It is due when it is planned to finish, if any date holds that in place. */
function wholePlan(book: Workbook, outlook: Outlook): Bare {
  const { planned, count } = outlook;
  const tasks = workOf(outlook);
  const last = tasks.reduce((time, { position }) => Math.max(time, planned.finish[position] || time), -Infinity);
  const isDated = Number.isFinite(last) && !followsToday(book, outlook);
  const due = statedFinish(book) ?? (isDated ? WallDate.fromDay(count.dayOf(last)) : undefined);
  return { keyResult: undefined, name: WHOLE_PLAN, due, tasks };
}

/** Where the plan has a finish of its own, that is the deadline of the tasks that have no other. */
function otherTasks(book: Workbook, outlook: Outlook): Bare[] {
  const due = statedFinish(book);
  const tasks = due ? workOf(outlook).filter(({ position }) => Number.isNaN(outlook.planned.target[position])) : [];
  return tasks.length > 0 ? [{ keyResult: undefined, name: OTHER_TASKS, due, tasks }] : [];
}

const dueDates = (book: Workbook): Bare[] =>
  keyResultsOf(book).rows.map((keyResult) => ({
    keyResult,
    name: keyResult.label || `#${keyResult.id}`,
    due: dateIn(keyResult, KEY_RESULT.due),
    tasks: [],
  }));

const goals = derivation('the outlook', (book): readonly Goal[] => {
  const outlook = outlookOf(book);
  const groups = tasksAwaited(book);
  if (outlook instanceof FormulaError) throw outlook;
  if (groups instanceof FormulaError) throw groups;
  const bare = dueDates(book).map((goal): Bare => {
    const tasks = groups.get(goal.keyResult!) ?? [];
    return { ...goal, tasks: tasks.filter(({ position }) => outlook.isActive(position)) };
  });
  const hasDeadline = bare.some(({ due, tasks }) => due && tasks.length > 0);
  if (hasDeadline) bare.push(...otherTasks(book, outlook));
  else if (outlook.rows.length > 0) bare.push(wholePlan(book, outlook));
  return bare.map((goal) => judge(outlook, goal));
});

/** One for each key result, in row order. One more may follow, for the tasks that only the plan's finish judges. */
export function goalsOf(book: Workbook): readonly Goal[] {
  const found = goals(book);
  if (!(found instanceof FormulaError)) return found;
  const bare = dueDates(book);
  if (bare.length === 0) bare.push({ keyResult: undefined, name: WHOLE_PLAN, due: undefined, tasks: [] });
  return bare.map((goal) => failed(goal, found));
}

/** For a cell of Key Results. */
export function goalOrError({ table, position }: Row): Goal | FormulaError | undefined {
  const found = goals(table.book);
  return found instanceof FormulaError ? found : (found[position]?.error ?? found[position]);
}
