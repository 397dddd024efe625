import { MINUTES_PER_DAY } from './date';

/** A stretch of work within one day, in minutes since midnight: `[480, 720]` is 08:00 to 12:00. */
export type Shift = readonly [from: number, to: number];

/** The shifts of each weekday. Sunday comes first. */
export type Week = readonly (readonly Shift[])[];

export interface Repeat {
  readonly every: 'day' | 'week' | 'month' | 'year';
  /** 2 is every other one. 1 where absent. */
  readonly interval?: number;
  /** 0 is Sunday. A weekly repeat falls on each of these; a monthly or yearly one on the `nth` of them. */
  readonly weekdays?: readonly number[];
  /** 1 is the first in the month, -1 the last. */
  readonly nth?: number;
  /** These two are the first day's where absent. 1 is January. */
  readonly month?: number;
  readonly dayOfMonth?: number;
  /** How many times it happens. */
  readonly count?: number;
}

/** Days that differ from the usual week. With no `shifts` and no `week`, they are days off. */
export interface CalendarException {
  readonly name?: string;
  /** The first day, such as `2027-12-24`. */
  readonly from: string;
  /** The last day. Where absent, it is one day, or a repeat with no end. */
  readonly to?: string;
  readonly shifts?: readonly Shift[];
  /** Other weekly hours for the period, such as summer hours. A null weekday keeps its usual hours. */
  readonly week?: readonly (readonly Shift[] | null)[];
  readonly repeat?: Repeat;
}

/**
 * A working calendar as plain data. Where exceptions overlap, dated days beat repeats, which beat other
 * weekly hours; among equals the first listed wins.
 */
export interface CalendarSpec {
  readonly week: Week;
  readonly exceptions: readonly CalendarException[];
}

export const OFFICE_DAY: readonly Shift[] = [
  [480, 720],
  [780, 1020],
];

export const everyDay = (shifts: readonly Shift[]): Week => Array.from({ length: 7 }, () => shifts);

export const STANDARD_CALENDAR: CalendarSpec = {
  week: [[], OFFICE_DAY, OFFICE_DAY, OFFICE_DAY, OFFICE_DAY, OFFICE_DAY, []],
  exceptions: [],
};

export const ROUND_THE_CLOCK: CalendarSpec = { week: everyDay([[0, MINUTES_PER_DAY]]), exceptions: [] };

export const minutesOf = (shifts: readonly Shift[]): number => shifts.reduce((sum, [from, to]) => sum + to - from, 0);

/** In order, in whole minutes within the day, with those that touch or overlap joined. */
export function tidyShifts(shifts: readonly Shift[]): Shift[] {
  const tidy: [number, number][] = [];
  for (const shift of shifts.toSorted((a, b) => a[0] - b[0])) {
    const from = Math.max(0, Math.round(shift[0]));
    const to = Math.min(MINUTES_PER_DAY, Math.round(shift[1]));
    const last = tidy.at(-1);
    if (!(from < to)) continue;
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else tidy.push([from, to]);
  }
  return tidy;
}

/** The shifts of a day of `hours` hours: the usual ones, cut short or run on at the end (then at the start). */
export function shiftsForHours(hours: number, usual: readonly Shift[] = OFFICE_DAY): Shift[] {
  const shifts: Shift[] = [];
  let left = Math.min(MINUTES_PER_DAY, Math.round(hours * 60));
  for (const [from, to] of usual.length > 0 ? usual : OFFICE_DAY) {
    if (!(left > 0)) return shifts;
    shifts.push([from, Math.min(to, from + left)]);
    left -= to - from;
  }
  if (left <= 0) return shifts;
  const first = shifts[0]![0];
  const last = shifts.at(-1)![1];
  const evening = Math.min(left, MINUTES_PER_DAY - last);
  if (left - evening > first) return [[MINUTES_PER_DAY - minutesOf(shifts) - left, MINUTES_PER_DAY]];
  return tidyShifts([[first - (left - evening), first], ...shifts, [last, last + evening]]);
}
