// Finds how a list counts its days, once for the whole list: by the way of counting that its own dates bear out.
import { weekdayOf, type WallDate } from '../../../time/date';
import { toDays, WORKING_DAYS, type Duration } from '../../../time/duration';
import type { TaskList } from './task-list';

export interface Counting {
  readonly worksWeekends: boolean;
  /** An end date is the day after the work, not its last day. */
  readonly endsAfter: boolean;
}

export const COUNTINGS: readonly Counting[] = [false, true].flatMap((endsAfter) =>
  [false, true].map((worksWeekends) => ({ worksWeekends, endsAfter })),
);

export const isWeekend = (date: WallDate | undefined): boolean => date !== undefined && weekdayOf(date.day) % 6 === 0;

/** An end with no time is at the close of its day. */
export const endsBefore = (start: WallDate, end: WallDate): boolean =>
  end.time === null ? end.day < start.day : end.minutes < start.minutes;

/** The weekdays before a day, counted from a Monday long ago. */
const weekdaysBefore = (day: number): number => Math.floor((day + 3) / 7) * 5 + Math.min((weekdayOf(day) + 6) % 7, 5);

/** Whether a task from one day to another has this duration. */
export function lasts(start: number, end: number, duration: Duration, { worksWeekends, endsAfter }: Counting): boolean {
  const after = end + (endsAfter ? 0 : 1);
  const days = worksWeekends ? after - start : weekdaysBefore(after) - weekdaysBefore(start);
  return days === Math.ceil(toDays(duration, { ...WORKING_DAYS, daysPerWeek: worksWeekends ? 7 : 5 }));
}

/** With no end dates, a task tells by the start of the one that follows it. */
function fitsOf({ starts, durations, links }: TaskList, ends: TaskList['ends'], counting: Counting): number {
  const hasEnds = ends.some(Boolean);
  return starts.reduce((count, start, task) => {
    if (!start) return count;
    const before = hasEnds ? task : (links[task]?.[0]?.task ?? task - 1);
    const [from, duration] = [starts[before], durations[before]];
    const to = hasEnds ? ends[task]?.day : start.day - 1;
    if (!from || to === undefined || !duration?.amount || duration.elapsed || (!hasEnds && counting.endsAfter))
      return count;
    return count + Number(lasts(from.day, to, duration, counting));
  }, 0);
}

/** `isAssumed` where nothing in the list tells whether weekends count. */
export function findCounting(list: TaskList, ends: TaskList['ends']): Counting & { readonly isAssumed: boolean } {
  const dates = [...list.starts, ...ends].filter((date) => date !== undefined);
  // In a list that ignores weekends, about two dates in seven fall on one.
  const usual = dates.filter(isWeekend).length > dates.length / 8;
  const countings = COUNTINGS.map(({ worksWeekends, endsAfter }) => ({
    worksWeekends: worksWeekends !== usual,
    endsAfter,
  }));
  const given = list.durations.filter((duration, task) => duration?.amount && list.starts[task]).length;
  // Ends are seldom the day after, so that takes more than a few tasks that fit by chance.
  const fits = countings
    .map((counting) => fitsOf(list, ends, counting))
    .map((count, at) => (countings[at]!.endsAfter && count <= given / 2 ? 0 : count));
  const best = Math.max(...fits);
  const isBorneOut = best > given / 3;
  return { ...countings[isBorneOut ? fits.indexOf(best) : 0]!, isAssumed: !isBorneOut && !usual };
}

/**
 * Where the durations leave out the last day: whether that is because each task hands over on it to those that wait for it. If not, the
 * sheet just takes its start from its end, and the last day is one of work.
 */
export function handsOver({ starts, links }: TaskList, ends: TaskList['ends']): boolean {
  const gaps = starts.flatMap((start, task) => {
    const end = ends[links[task]?.[0]?.task ?? -1];
    return start && end ? start.day - end.day : [];
  });
  return gaps.filter((gap) => gap === 0).length > gaps.length / 2;
}
