// A calendar turns clock time into a running count of working minutes, and back. Adding working time is then
// one addition between two conversions, however far it reaches.
//
// Time is cut into periods that each repeat one weekly pattern; a holiday is a period whose week is empty.
// With 8-hour weekdays, Friday 16:00 might count 2,340. Two more hours make 2,460: one whole week of 2,400, and
// 60 into the next, so Monday 09:00. A binary search finds the period, and a division the week.
//
// Times are minutes since 1970-01-01T00:00, as in `WallDate.minutes`.
import { periodsOf } from './calendar-periods';
import type { Period } from './calendar-periods';
import { minutesOf } from './calendar-spec';
import type { CalendarSpec, Shift, Week } from './calendar-spec';
import { MINUTES_PER_DAY, weekdayOf } from './date';

const MINUTES_PER_WEEK = 7 * MINUTES_PER_DAY;
const A_SUNDAY = 3 * MINUTES_PER_DAY;

/** Microsoft Project counts in tenths of a minute. Rounding to them also keeps sums of fractions exact. */
export const toTenths = (minutes: number): number => Math.round(minutes * 10) / 10;

/** The last place whose value is below `value` (or equal to it, if `orEqual`); 0 where there is none. */
function lastBelow(sorted: Float64Array, value: number, orEqual: boolean): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle]! < value || (orEqual && sorted[middle] === value)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A week repeated without end. */
class WeekPattern {
  readonly total: number = 0;
  private readonly starts: Float64Array;
  private readonly lengths: Float64Array;
  private readonly workedBefore: Float64Array;

  constructor(week: Week) {
    const shifts = week.flatMap((day, weekday) =>
      day.map(([from, to]) => [weekday * MINUTES_PER_DAY + from, to - from]),
    );
    this.starts = Float64Array.from(shifts, (shift) => shift[0]!);
    this.lengths = Float64Array.from(shifts, (shift) => shift[1]!);
    this.workedBefore = new Float64Array(shifts.length);
    for (const [shift, length] of this.lengths.entries()) {
      this.workedBefore[shift] = this.total;
      this.total += length;
    }
  }

  countAt(time: number): number {
    if (this.total === 0) return 0;
    const weeks = Math.floor((time - A_SUNDAY) / MINUTES_PER_WEEK);
    const within = time - A_SUNDAY - weeks * MINUTES_PER_WEEK;
    const shift = lastBelow(this.starts, within, true);
    const inShift = Math.max(0, Math.min(this.lengths[shift]!, within - this.starts[shift]!));
    return weeks * this.total + this.workedBefore[shift]! + inShift;
  }

  timeAt(count: number, asStart: boolean): number {
    if (this.total === 0) return NaN;
    const weeks = asStart ? Math.floor(count / this.total) : Math.ceil(count / this.total) - 1;
    const within = count - weeks * this.total;
    const shift = lastBelow(this.workedBefore, within, asStart);
    return A_SUNDAY + weeks * MINUTES_PER_WEEK + this.starts[shift]! + within - this.workedBefore[shift]!;
  }
}

/** A compiled calendar. A time that it cannot reach, because it has no working time left, is NaN. */
export class Calendar {
  private static readonly compiled = new WeakMap<CalendarSpec, Calendar>();
  private readonly periods: readonly Period[];
  private readonly patterns: readonly WeekPattern[];
  private readonly startTimes: Float64Array;
  private readonly startCounts: Float64Array;
  /** What to add to a period's own pattern to get the calendar's count. */
  private readonly offsets: Float64Array;

  /** Compiles a spec, once for each spec object. */
  static of(spec: CalendarSpec): Calendar {
    let calendar = Calendar.compiled.get(spec);
    if (!calendar) Calendar.compiled.set(spec, (calendar = new Calendar(spec)));
    return calendar;
  }

  private constructor(readonly spec: CalendarSpec) {
    this.periods = periodsOf(spec);
    const weeks = new Set(this.periods.map(({ week }) => week));
    const patternOf = new Map([...weeks].map((week) => [week, new WeekPattern(week)]));
    this.patterns = this.periods.map(({ week }) => patternOf.get(week)!);
    this.startTimes = Float64Array.from(this.periods, ({ from }) => from * MINUTES_PER_DAY);
    this.startCounts = new Float64Array(this.periods.length).fill(-Infinity);
    this.offsets = new Float64Array(this.periods.length);
    for (let period = 1; period < this.periods.length; period++) {
      const time = this.startTimes[period]!;
      const count = this.offsets[period - 1]! + this.patterns[period - 1]!.countAt(time);
      this.startCounts[period] = count;
      this.offsets[period] = count - this.patterns[period]!.countAt(time);
    }
  }

  /** Working minutes in a week with no exceptions. */
  get minutesPerWeek(): number {
    return this.patterns[0]!.total;
  }

  /** The running count of working minutes at a time. Its zero is arbitrary: only differences mean anything. */
  countAt(time: number): number {
    const period = lastBelow(this.startTimes, time, true);
    return toTenths(this.offsets[period]! + this.patterns[period]!.countAt(time));
  }

  /** When work goes on from a count: Monday 08:00 rather than Friday 17:00. */
  startAt(count: number): number {
    return this.timeAt(toTenths(count), true);
  }

  /** When a count is first reached: Friday 17:00 rather than Monday 08:00. */
  finishAt(count: number): number {
    return this.timeAt(toTenths(count), false);
  }

  private timeAt(count: number, asStart: boolean): number {
    const period = lastBelow(this.startCounts, count, asStart);
    return toTenths(this.patterns[period]!.timeAt(count - this.offsets[period]!, asStart));
  }

  /** Going forward ends as work stops, and going back as work starts. Adding nothing moves nothing. */
  add(time: number, minutes: number): number {
    if (minutes === 0) return time;
    return minutes > 0 ? this.finishAt(this.countAt(time) + minutes) : this.startAt(this.countAt(time) + minutes);
  }

  /** Working minutes from one time to another; negative where `to` comes first. */
  between(from: number, to: number): number {
    return toTenths(this.countAt(to) - this.countAt(from));
  }

  /** The time itself where work can start then, else the next at which it can. */
  nextStart(time: number): number {
    return this.startAt(this.countAt(time));
  }

  /** The time itself where work can finish then, else the last at which it could. */
  previousFinish(time: number): number {
    return this.finishAt(this.countAt(time));
  }

  /** `day` counts from 1970-01-01, as in `WallDate.day`. */
  shiftsOn(day: number): readonly Shift[] {
    return this.periodOn(day).week[weekdayOf(day)]!;
  }

  hoursOn(day: number): number {
    return minutesOf(this.shiftsOn(day)) / 60;
  }

  /** When work starts on a day. A day off gives its midnight. */
  startOfDay(day: number): number {
    return day * MINUTES_PER_DAY + (this.shiftsOn(day)[0]?.[0] ?? 0);
  }

  /** When work stops on a day. A day off gives its last minute. */
  endOfDay(day: number): number {
    return day * MINUTES_PER_DAY + (this.shiftsOn(day).at(-1)?.[1] ?? MINUTES_PER_DAY - 1);
  }

  /** The exceptions that take working time away between two times, each with the first day it does so. */
  holidaysBetween(from: number, to: number): { name: string | undefined; day: number }[] {
    const holidays = [];
    const usual = this.patterns[0]!;
    for (let period = lastBelow(this.startTimes, from, true); this.startTimes[period]! < to; period++) {
      const start = Math.max(from, this.startTimes[period]!);
      const end = Math.min(to, this.startTimes[period + 1] ?? Infinity);
      const { exception } = this.periods[period]!;
      if (!exception || this.between(start, end) >= toTenths(usual.countAt(end) - usual.countAt(start))) continue;
      const day = Math.floor(usual.timeAt(usual.countAt(start), true) / MINUTES_PER_DAY);
      holidays.push({ name: exception.name, day });
    }
    return holidays;
  }

  private periodOn(day: number): Period {
    return this.periods[lastBelow(this.startTimes, day * MINUTES_PER_DAY, true)]!;
  }
}
