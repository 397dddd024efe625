import { FormulaError } from '../../formulas/values/values';
import type { Result } from '../../formulas/values/values';
import { slackBase } from '../../schedule/slack';
import { derivation } from '../../tables/derivation';
import type { Row } from '../../tables/row';
import type { ColumnBehaviour } from '../../tables/rules';
import { MINUTES_PER_DAY, WallDate } from '../../time/date';
import { formatDate } from '../../time/date-text';
import { TASK } from '../keys';
import { planCalendar } from './calendars';
import { INPUT } from './columns';
import type { RESULT, ROLL_UP } from './columns';
import { outlineOf } from './outline';
import { finalTasks, requireSchedule, rollUp, scheduleOf } from './plan-schedule';
import type { PlanSchedule } from './plan-schedule';
import { isScheduled } from './settings';

export const OUT_OF_RANGE = new FormulaError(
  'value',
  'The task falls outside the years 1 to 9999. Check its days and its links’ lags.',
);

/** The minute that a time of the scheduler falls in. */
export function dateAt(time: number): WallDate | undefined {
  return WallDate.fromMinutes(Math.floor(time));
}

/** A column that is read off the schedule. A task that cannot be scheduled holds the reason, or is blank. */
function fromSchedule(read: (plan: PlanSchedule, task: number, row: Row) => Result): ColumnBehaviour {
  return {
    provide: (row) => {
      const plan = requireSchedule(row.table.book);
      const task = row.position;
      const loop = plan.loopError(task);
      if (loop) return loop;
      const isUndated = !row.exists || Number.isNaN(plan.result.early.start[task]);
      return isUndated ? (plan.source.reader.errorOf(task) ?? null) : read(plan, task, row);
    },
  };
}

/** Leaves out a time that says nothing: a start as the working day begins, an end as it ends, a milestone at either. */
export function showDay(key: string, end: 'start' | 'finish'): (row: Row) => string | undefined {
  return (row) => {
    const { book } = row.table;
    const date = row.value(key);
    if (!(date instanceof WallDate) || date.time === null || !isScheduled(book)) return undefined;
    const calendar = planCalendar(book);
    const [opens, closes] = [calendar.startOfDay(date.day), calendar.endOfDay(date.day)];
    const edge = date.minutes === opens ? 'start' : date.minutes === closes ? 'finish' : undefined;
    return edge === end || (edge && row.value(TASK.days) === 0) ? formatDate(date.dateOnly, book.locale) : undefined;
  };
}

const date = (pass: 'scheduled' | 'early' | 'late', end: 'start' | 'finish'): ColumnBehaviour => ({
  ...fromSchedule(({ run, result }, task) => {
    const dates = pass === 'early' ? slackBase(run, result) : result[pass];
    return dateAt(dates[end][task]!) ?? OUT_OF_RANGE;
  }),
  show: showDay(`${pass}${end === 'start' ? 'Start' : 'Finish'}`, end),
});

const inDays = (minutes: number, { settings }: PlanSchedule): number => minutes / settings.minutesPerDay || 0;

const NEARLY_DONE = 0.99;

const progress = derivation('the progress', (book) => {
  const plan = requireSchedule(book);
  const shareDone = (task: number): number => (plan.run.isDone(task) ? 1 : (plan.run.tasks[task]!.done ?? 0));
  const shareOfTasksDone = rollUp(plan, shareDone, () => 1);
  // An open milestone weighs nothing, and a short task next to nothing, yet their summary is not finished.
  return rollUp(plan, shareDone).map((share, task) =>
    shareOfTasksDone[task]! < 1 ? Math.min(share, NEARLY_DONE) : share,
  );
});

function isCritical(plan: PlanSchedule, task: number, row: Row): Result {
  const last = finalTasks(row.table.book);
  if (last instanceof FormulaError) return last;
  const { criticalDays, minutesPerDay } = plan.settings;
  const final = last.get(row.value(TASK.keyResult));
  const onLongestChain = final === undefined ? 0 : Math.max(0, plan.result.totalSlack[final]!);
  if (plan.run.tasks[task]!.inactive) return false;
  if (plan.result.totalSlack[task]! <= onLongestChain + criticalDays * minutesPerDay) return true;
  // Across calendars, the tasks of one chain differ in slack.
  return final !== undefined && plan.openChainTo(final).has(task);
}

/** Blank for a task that is no summary, without reading the schedule, which reads that task's own. */
function forSummaries(read: (plan: PlanSchedule, task: number, row: Row) => Result): ColumnBehaviour {
  return {
    provide: (row) => {
      if (!outlineOf(row.table.book).isSummary(row)) return null;
      const plan = requireSchedule(row.table.book);
      return Number.isNaN(plan.result.early.start[row.position]) ? 0 : read(plan, row.position, row);
    },
  };
}

/** As in Microsoft Project, a manual summary that is set to end after a day's last shift works on until then. */
export function summaryMinutes({ run, result: { scheduled } }: PlanSchedule, summary: number): number {
  const calendar = run.calendar(summary);
  const start = scheduled.start[summary]!;
  const finish = scheduled.finish[summary]!;
  const day = Math.floor(finish / MINUTES_PER_DAY);
  const mayRunOn = run.tasks[summary]!.manualFinish === finish && calendar.shiftsOn(day).length > 0;
  const afterHours = mayRunOn ? Math.max(0, finish - Math.max(start, calendar.endOfDay(day))) : 0;
  return calendar.between(start, finish) + afterHours;
}

export const RESULT_BEHAVIOURS: Record<keyof typeof RESULT | keyof typeof ROLL_UP, ColumnBehaviour> = {
  scheduledStart: date('scheduled', 'start'),
  scheduledFinish: date('scheduled', 'finish'),
  earlyStart: date('early', 'start'),
  earlyFinish: date('early', 'finish'),
  lateStart: date('late', 'start'),
  lateFinish: date('late', 'finish'),
  totalSlack: fromSchedule((plan, task) => inDays(plan.result.totalSlack[task]!, plan)),
  freeSlack: fromSchedule((plan, task) => inDays(plan.freeSlack[task]!, plan)),
  critical: fromSchedule(isCritical),
  wbs: { provide: (row) => outlineOf(row.table.book).numberOf(row) ?? null },
  summaryDays: forSummaries((plan, task) => summaryMinutes(plan, task) / plan.settings.minutesPerDay),
  summaryProgress: forSummaries((_plan, task, row) => {
    const shares = progress(row.table.book);
    return shares instanceof FormulaError ? shares : Math.round(shares[task]! * 1e6) / 1e6 || 0;
  }),
};

export function isMilestone(task: Row): boolean {
  return (
    task.value(INPUT.milestone.key) === true ||
    (task.value(TASK.days) === 0 && !outlineOf(task.table.book).isSummary(task))
  );
}

/** When a task's work stops and goes on again, in minutes as in `WallDate.minutes`: its splits, and a wait in mid-progress. */
export function pausesOf(task: Row): { from: number; to: number }[] {
  const plan = scheduleOf(task.table.book);
  if (plan instanceof FormulaError || !task.exists) return [];
  const { run, result } = plan;
  const place = task.position;
  const { splits = [], done = 0 } = run.tasks[place]!;
  const isUnderWay = run.isStarted(place) && !run.isFinished(place);
  if (splits.length === 0 && !isUnderWay) return [];
  const start = result.scheduled.start[place]!;
  const spanDone = isUnderWay ? run.span(place, done * run.duration(place)) : Infinity;
  const resume = result.early.resume[place]!;
  const at = (span: number): number =>
    span > spanDone ? run.finishFrom(place, resume, span - spanDone) : run.finishFrom(place, start, span);
  const pauses = splits
    .filter(({ after }) => after < run.duration(place))
    .map(({ after, gap }) => ({
      from: at(run.span(place, after)),
      to: run.nextStart(place, at(run.span(place, after) + gap)),
    }));
  if (isUnderWay && resume > run.nextStart(place, at(spanDone))) pauses.push({ from: at(spanDone), to: resume });
  return pauses.sort((a, b) => a.from - b.from);
}
