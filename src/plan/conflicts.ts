import { FormulaError } from '../formulas/values/values';
import type { Conflict } from '../schedule/conflicts';
import { drivingChain } from '../schedule/driving-chain';
import { Driver } from '../schedule/types';
import type { Loop } from '../schedule/types';
import { derivation } from '../tables/derivation';
import type { Stored } from '../tables/document';
import type { Row } from '../tables/row';
import type { Workbook } from '../tables/workbook';
import type { WallDate } from '../time/date';
import { formatDate } from '../time/date-text';
import { dateIn } from './dates';
import { unlinking, writing } from './edits/builders';
import type { Edit } from './edits/edit';
import { KEY_RESULT, TASK, tasksOf } from './keys';
import { taskName } from './links';
import { stepsTo } from './outlook/chain';
import { HEALTH } from './outlook/columns';
import { finishMovedTo, goalsOf, statedFinish } from './outlook/goals';
import type { Goal } from './outlook/goals';
import { isLongOver } from './outlook/long-over';
import { outlookOf } from './outlook/outlook';
import type { Outlook } from './outlook/outlook';
import { taskOutlook } from './outlook/task-outlook';
import { describeGoal } from './outlook/verdict';
import { INPUT, RESULT } from './scheduling/columns';
import { requireSchedule } from './scheduling/plan-schedule';
import type { PlanSchedule } from './scheduling/plan-schedule';
import { isScheduled } from './scheduling/settings';

const MOST_LOOP_REMEDIES = 6;

/** A way to resolve a conflict. */
export interface Remedy {
  readonly label: string;
  readonly edits: readonly Edit[];
}

export interface PlanConflict {
  readonly message: string;
  readonly tasks: readonly Row[];
  readonly remedies: readonly Remedy[];
  /** A due date or a target date that will be missed. */
  readonly isMissedDate?: boolean;
}

function workingDays(minutes: number, { settings }: PlanSchedule): string {
  const exact = minutes / settings.minutesPerDay;
  // The verdict rounds a part of a day up, so the part must show here.
  const days = Number(exact < 100 ? exact.toPrecision(3) : exact.toFixed(1));
  return `${days} working ${days === 1 ? 'day' : 'days'}`;
}

const shown = (row: Row, date: WallDate): string => formatDate(date.dateOnly, row.table.book.locale);

function setting(label: string, row: Row, key: string, stored: Stored): Remedy[] {
  return row.table.column(key)?.storesInput ? [{ label, edits: [writing(row, key, stored)] }] : [];
}

const removingLink = (from: Row, to: Row): Remedy => ({
  label: `Remove the link from ${taskName(from)} to ${taskName(to)}`,
  edits: [unlinking(to, from)],
});

function freeing(task: Row): Remedy[] {
  if (task.value(INPUT.manual.key) === true)
    return setting(`Schedule ${taskName(task)} automatically`, task, INPUT.manual.key, null);
  if (task.value(INPUT.constraint.key) === null) return [];
  return [{ label: `Remove the constraint on ${taskName(task)}`, edits: [{ op: 'removeConstraint', task: task.id }] }];
}

function loopConflict(plan: PlanSchedule, loop: Loop): PlanConflict {
  const { rows, network } = plan;
  const links = loop.links.slice(0, MOST_LOOP_REMEDIES).map((link) => network.input.links[link]!);
  return {
    message: plan.describeLoop(loop),
    tasks: loop.tasks.map((task) => rows[task]!),
    remedies: links.map(({ from, to }) => removingLink(rows[from]!, rows[to]!)),
  };
}

/** The way to a task that is expected too late, and the removal of whatever holds the first task on it. */
function causeOf(outlook: Outlook, last: Row): Pick<PlanConflict, 'tasks' | 'remedies'> {
  const steps = stepsTo(outlook, last);
  const held = steps[0]?.driver === Driver.constraint ? outlook.rows[steps[0].holder] : undefined;
  return { tasks: steps.map(({ task }) => outlook.rows[task]!), remedies: held ? freeing(held) : [] };
}

/** A date that had no time is moved to one that has none. */
const movedTo = (date: WallDate, finish: WallDate): string => String(date.time === null ? finish.dateOnly : finish);

function missedDueDate(book: Workbook, outlook: Outlook, goal: Goal): PlanConflict {
  const { keyResult, name, due, expectedFinish, lastTask } = goal;
  const date = movedTo(due!, expectedFinish!);
  const dateText = shown(lastTask!, expectedFinish!);
  const moving = keyResult
    ? setting(`Move the due date of ${taskName(keyResult)} to ${dateText}`, keyResult, KEY_RESULT.due, date)
    : [
        {
          label: `Move the plan’s finish to ${dateText}`,
          edits: [{ op: 'settings', ...finishMovedTo(book, date) } as const],
        },
      ];
  const { tasks, remedies } = causeOf(outlook, lastTask!);
  const message = `${name}: ${describeGoal(goal, book)}. It is due on ${shown(lastTask!, due!)}.`;
  return { message, tasks, remedies: [...moving, ...remedies], isMissedDate: true };
}

function missedTarget(outlook: Outlook, task: Row): PlanConflict {
  const { finish, daysLate } = taskOutlook(task)!;
  const target = dateIn(task, TASK.target)!;
  const moving = setting(`Move its target date to ${shown(task, finish)}`, task, TASK.target, movedTo(target, finish));
  const { tasks, remedies } = causeOf(outlook, task);
  const message = `${taskName(task)} is expected ${outlook.count.words(daysLate)} after its target date, ${shown(task, target)}.`;
  return { message, tasks, remedies: [...moving, ...remedies], isMissedDate: true };
}

/** The dates that the planner has set and that the outlook says will be missed: due dates first, the worst leading. */
function missedDates(book: Workbook): (() => PlanConflict)[] {
  const outlook = outlookOf(book);
  if (outlook instanceof FormulaError || isLongOver(book)) return [];
  const hasFinish = statedFinish(book) !== undefined;
  const goals = goalsOf(book)
    .filter(({ health, keyResult }) => health === HEALTH.late && (keyResult || hasFinish))
    .sort((a, b) => a.daysToSpare! - b.daysToSpare!);
  const targets = tasksOf(book).column(TASK.target);
  const hasOwnTarget = (task: Row): boolean => targets!.stored(task) !== null && taskOutlook(task) !== undefined;
  const tasks = targets?.hasInput
    ? outlook.rows.filter((task) => outlook.healthOf(task.position) === HEALTH.late && hasOwnTarget(task))
    : [];
  return [
    ...goals.map((goal) => () => missedDueDate(book, outlook, goal)),
    ...tasks.map((task) => () => missedTarget(outlook, task)),
  ];
}

function describe(plan: PlanSchedule, conflict: Conflict): PlanConflict {
  const task = plan.rows[conflict.task]!;
  const by = workingDays(conflict.minutes, plan);
  if (conflict.kind === 'link') {
    const from = plan.rows[plan.network.input.links[conflict.link]!.from]!;
    const message = `${taskName(task)} comes ${by} too early for its link from ${taskName(from)}.`;
    return { message, tasks: [from, task], remedies: [...freeing(task), ...freeing(from), removingLink(from, task)] };
  }
  if (conflict.kind === 'constraint') {
    const message = `${taskName(task)} misses its constraint, “${task.value(INPUT.constraint.key) as string}”, by ${by}.`;
    const now = dateIn(
      task,
      RESULT[plan.run.tasks[conflict.task]!.constraint!.end === 'start' ? 'scheduledStart' : 'scheduledFinish'].key,
    );
    const moving = now
      ? setting(`Move the constraint to ${shown(task, now)}`, task, INPUT.constraintDate.key, String(now))
      : [];
    const tasks = drivingChain(plan.network, plan.result.early, conflict.task).map((step) => plan.rows[step.task]!);
    return { message, tasks, remedies: [...moving, ...freeing(task)] };
  }
  const isOwn = task.value(INPUT.calendar.key) !== null;
  return {
    message: `${taskName(task)} has no working time left on its calendar, so it follows the plan’s.`,
    tasks: [task],
    remedies: isOwn
      ? setting('Use the plan’s calendar', task, INPUT.calendar.key, null)
      : setting('Ignore people’s calendars', task, INPUT.ignorePeople.key, true),
  };
}

/** Each is put into words only when asked for, since a plan may have thousands. */
const found = derivation('the conflicts', (book): (() => PlanConflict)[] => {
  const plan = requireSchedule(book);
  const loops = plan.network.loops.map((loop) => () => loopConflict(plan, loop));
  return loops.concat(
    missedDates(book),
    plan.live.conflicts().map((conflict) => () => describe(plan, conflict)),
  );
});

/** How many conflicts a scheduled plan has, and the first `most` of them, loops and then missed dates first. */
export function conflictsIn(book: Workbook, most: number): { count: number; first: PlanConflict[] } {
  const all = isScheduled(book) ? found(book) : [];
  if (all instanceof FormulaError) return { count: 1, first: [{ message: all.message, tasks: [], remedies: [] }] };
  return { count: all.length, first: all.slice(0, most).map((conflict) => conflict()) };
}
