import { FormulaError, isArray } from '../../formulas/values';
import type { Result } from '../../formulas/values';
import type { Link, ScheduleInput, Task } from '../../schedule/types';
import { entriesOf } from '../../tables/document';
import { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { Calendar } from '../../time/calendar';
import { MINUTES_PER_DAY, WallDate } from '../../time/date';
import { toDays } from '../../time/duration';
import type { DayLengths } from '../../time/duration';
import { STATUS, TASK, tasksOf } from '../keys';
import { predecessorsOf } from '../links';
import { planCalendar } from './calendars';
import { CONSTRAINTS, INPUT } from './columns';
import type { ConstraintName } from './columns';
import { detailOf } from './link-details';
import type { LinkDetail } from './link-details';
import { outlineOf } from './outline';
import { settingsOf } from './settings';
import type { SchedulingSettings } from './settings';
import { parseSplits } from './splits';
import { TaskCalendars } from './task-calendars';

/** The plan as the scheduler takes it. A task's place is its row's position. */
export interface PlanInput {
  readonly rows: readonly Row[];
  readonly input: ScheduleInput;
  /** By place: why a task cannot be scheduled. */
  readonly errors: ReadonlyMap<number, FormulaError>;
}

type Draft = { -readonly [Field in keyof Task]: Task[Field] };
type Cells = (place: number) => Result | undefined;

/** From the year 1 to 9999: more than any date can show. */
const LONGEST = 10_000 * 366 * MINUTES_PER_DAY;

/** Cuts an absurd length down to one that still counts in tenths of a minute, which levelling needs to make headway. */
export const countable = (minutes: number): number => Math.max(-LONGEST, Math.min(LONGEST, minutes));

/** A date with no time means the start or the end of that working day. */
export function timeOf(date: unknown, end: 'start' | 'finish', calendar: Calendar): number | undefined {
  if (!(date instanceof WallDate)) return undefined;
  if (date.time !== null) return date.minutes;
  return end === 'start' ? calendar.startOfDay(date.day) : calendar.endOfDay(date.day);
}

export function statusTime(book: Workbook): number {
  return timeOf(WallDate.fromIso(settingsOf(book).statusDate ?? '') ?? book.today, 'finish', planCalendar(book))!;
}

/** The cells of a column by place, or undefined where it has none. Rows that are left out are not read. */
function cellsOf(book: Workbook, key: string, rows: readonly Row[]): Cells | undefined {
  const column = tasksOf(book).column(key);
  if (!column || (column.isTyped && !column.hasInput)) return undefined;
  const values = column.getAll(rows);
  if (rows.length === tasksOf(book).size) return (place) => values[place];
  const byPlace = new Array<Result>(tasksOf(book).size);
  rows.forEach((row, at) => (byPlace[row.position] = values[at]!));
  return (place) => byPlace[place];
}

class InputReader {
  readonly errors = new Map<number, FormulaError>();
  readonly calendars: TaskCalendars;
  readonly tasks: Draft[];
  /** A summary's days and progress are results of the schedule, so reading them would be a loop. */
  private readonly leaves: readonly Row[];

  constructor(
    private readonly book: Workbook,
    private readonly rows: readonly Row[],
    private readonly settings: SchedulingSettings,
  ) {
    const outline = outlineOf(book);
    this.leaves = outline.hasSummaries ? rows.filter((row) => !outline.isSummary(row)) : rows;
    this.calendars = new TaskCalendars(book, settings.minutesPerDay);
    this.tasks = rows.map((_, place) => ({
      duration: 0,
      parent: outline.parents[place]! < 0 ? undefined : outline.parents[place],
    }));
  }

  /** Calls `use` for each cell of the column that holds something. */
  private each(
    key: string,
    use: (task: Draft, value: NonNullable<Result>, place: number) => void,
    rows = this.rows,
  ): void {
    const cells = cellsOf(this.book, key, rows);
    if (!cells) return;
    this.tasks.forEach((task, place) => {
      const value = cells(place);
      if (value !== null && value !== undefined && value !== false) use(task, value, place);
    });
  }

  private time(task: Draft, date: unknown, end: 'start' | 'finish'): number | undefined {
    const { specs } = this.calendars;
    const isElapsed =
      task.calendar !== undefined && Calendar.of(specs[task.calendar]!).minutesPerWeek === 7 * MINUTES_PER_DAY;
    return timeOf(date, end, Calendar.of(specs[isElapsed ? (task.ownCalendar ?? 0) : (task.calendar ?? 0)]!));
  }

  readDurations(): void {
    const { book, leaves, calendars } = this;
    const days = cellsOf(book, TASK.days, leaves);
    const elapsed = cellsOf(book, INPUT.elapsed.key, leaves);
    const ignoresPeople = cellsOf(book, INPUT.ignorePeople.key, leaves);
    this.each(INPUT.calendar.key, (task, name) => (task.calendar = task.ownCalendar = calendars.named(name)));
    for (const row of leaves) {
      const place = row.position;
      const task = this.tasks[place]!;
      const isElapsed = elapsed?.(place) === true;
      const minutesPerDay = isElapsed ? MINUTES_PER_DAY : this.settings.minutesPerDay;
      task.duration = countable(this.daysIn(days?.(place), place) * minutesPerDay);
      if (isElapsed) task.calendar = calendars.roundTheClock;
      else if ((!calendars.isUniform || task.calendar !== undefined) && ignoresPeople?.(place) !== true) {
        Object.assign(task, calendars.withAssignees(row, task));
      }
    }
    this.each(
      INPUT.splits.key,
      (task, text) => (task.splits = typeof text === 'string' ? parseSplits(text, this.settings) : undefined),
    );
  }

  private daysIn(days: Result | undefined, place: number): number {
    if (typeof days === 'number' && days >= 0) return days;
    if (days instanceof FormulaError) this.errors.set(place, days);
    else if (days !== null && days !== undefined && days !== '') {
      this.errors.set(
        place,
        new FormulaError('value', 'The task cannot be scheduled until its days are a number, 0 or more.'),
      );
    }
    return NaN;
  }

  readDates(): void {
    const { book, rows } = this;
    const keyResults = cellsOf(book, TASK.keyResult, rows);
    this.each(TASK.target, (task, date, place) => {
      task.target = this.time(task, date, 'finish');
      task.targetOnly = keyResults?.(place) instanceof Row;
    });
    const dates = cellsOf(book, INPUT.constraintDate.key, rows);
    this.each(INPUT.constraint.key, (task, name, place) => {
      if (typeof name !== 'string' || !Object.hasOwn(CONSTRAINTS, name)) return;
      const asked = CONSTRAINTS[name as ConstraintName];
      if (typeof asked === 'string') return void (task.direction = asked);
      const time = this.time(task, dates?.(place), asked.end);
      if (time !== undefined) task.constraint = { ...asked, time };
    });
    const [starts, finishes] = [INPUT.manualStart, INPUT.manualFinish].map(({ key }) => cellsOf(book, key, rows));
    this.each(INPUT.manual.key, (task, _, place) => {
      task.manualStart = this.time(task, starts?.(place), 'start');
      if (task.manualStart === undefined) task.duration = NaN;
      else task.manualFinish = this.time(task, finishes?.(place), 'finish');
    });
    this.each(
      INPUT.levellingDelay.key,
      (task, days) => (task.delay = typeof days === 'number' && days > 0 ? countable(days * MINUTES_PER_DAY) : 0),
    );
  }

  readProgress(): void {
    const { leaves } = this;
    this.each(TASK.status, (task, status) => status === STATUS.done && (task.done = 1), leaves);
    this.each(
      TASK.percentComplete,
      (task, done) => typeof done === 'number' && (task.done ??= Math.min(1, Math.max(0, done))),
      leaves,
    );
    this.each(TASK.actualStart, (task, date) => (task.actualStart = this.time(task, date, 'start')), leaves);
    this.each(INPUT.actualFinish.key, (task, date) => (task.actualFinish = this.time(task, date, 'finish')), leaves);
    this.each(INPUT.resume.key, (task, date) => (task.resume = this.time(task, date, 'start')), leaves);
    const outline = outlineOf(this.book);
    const switchedOff: Row[] = [];
    this.each(INPUT.inactive.key, (_task, _value, place) => switchedOff.push(this.rows[place]!));
    for (const row of switchedOff) {
      if (this.tasks[row.position]!.inactive) continue;
      this.tasks[row.position]!.inactive = true;
      for (const subtask of outline.subtasksOf(row)) switchedOff.push(subtask);
    }
  }

  readLinks(): Link[] {
    const { rows, settings } = this;
    const column = tasksOf(this.book).column(TASK.dependentOn);
    const links: Link[] = [];
    this.each(TASK.dependentOn, (_task, value, to) => {
      const isPlain = column!.isTyped && isArray(value);
      if (isPlain && value.length === 0) return;
      const entries = entriesOf(column!.stored(rows[to]!));
      (isPlain ? value : predecessorsOf(rows[to]!)).forEach((predecessor, at) => {
        if (!(predecessor instanceof Row) || rows[predecessor.position] !== predecessor) return;
        links.push(linkOf(predecessor.position, to, detailOf(entries[at]), settings));
      });
    });
    return links;
  }
}

export function linkOf(from: number, to: number, { type, lag }: LinkDetail, lengths: DayLengths): Link {
  if (!lag) return { from, to, type, lag: 0, elapsed: false, percent: false };
  const { amount, unit, elapsed } = lag;
  if (unit === 'percent') return { from, to, type, lag: amount, elapsed, percent: true };
  const minutes = toDays({ amount, unit, elapsed }, lengths) * (elapsed ? MINUTES_PER_DAY : lengths.minutesPerDay);
  return { from, to, type, lag: countable(minutes), elapsed, percent: false };
}

/** Call inside a derivation. A `formulas` plan is scheduled as a backward one. */
export function readInput(book: Workbook): PlanInput {
  const settings = settingsOf(book);
  const { rows } = tasksOf(book);
  const reader = new InputReader(book, rows, settings);
  reader.readDurations();
  reader.readDates();
  reader.readProgress();
  const time = (iso: string | undefined, end: 'start' | 'finish'): number | undefined =>
    timeOf(WallDate.fromIso(iso ?? ''), end, planCalendar(book));
  const input: ScheduleInput = {
    direction: settings.mode === 'forward' ? 'forward' : 'backward',
    start:
      time(settings.start, 'start') ??
      time(settings.statusDate, 'finish') ??
      planCalendar(book).startOfDay(book.today.day),
    finish: time(settings.finish, 'finish'),
    workFrom: settings.moveUnfinished ? statusTime(book) : undefined,
    linksWin: settings.linksWin,
    keepStartedWhole: settings.keepStartedWhole,
    separateChains: settings.separateChains,
    tasks: reader.tasks,
    links: reader.readLinks(),
    calendars: reader.calendars.specs,
  };
  return { rows, input, errors: reader.errors };
}
