// The plan's dates, days and lags in the scheduler's minutes.
import type { Link } from '../../schedule/types';
import type { Calendar } from '../../time/calendar';
import { MINUTES_PER_DAY, WallDate } from '../../time/date';
import { toDays } from '../../time/duration';
import type { DayLengths } from '../../time/duration';
import type { LinkDetail } from './link-details';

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

export function linkOf(from: number, to: number, { type, lag }: LinkDetail, lengths: DayLengths): Link {
  if (!lag) return { from, to, type, lag: 0, elapsed: false, percent: false };
  const { amount, unit, elapsed } = lag;
  if (unit === 'percent') return { from, to, type, lag: amount, elapsed, percent: true };
  const minutes = toDays({ amount, unit, elapsed }, lengths) * (elapsed ? MINUTES_PER_DAY : lengths.minutesPerDay);
  return { from, to, type, lag: countable(minutes), elapsed, percent: false };
}
