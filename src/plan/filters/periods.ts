import { dayNumber, partsOf, weekdayOf } from '../../time/date';
import type { Preset } from './filter';

/** Days since 1970, with both ends in. An open end is infinite. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** Weeks run from Monday to Sunday. */
export function weekOf(day: number, weeksLater = 0): Period {
  const from = day - ((weekdayOf(day) + 6) % 7) + 7 * weeksLater;
  return { from, to: from + 6 };
}

/** The month, or with a `length` of 3 or 12 the quarter or year, that holds the day, or a later one. */
export function monthsOf(day: number, later = 0, length = 1): Period {
  const { year, month } = partsOf(day);
  const first = month - ((month - 1) % length) + later * length;
  return { from: dayNumber(year, first, 1), to: dayNumber(year, first + length, 0) };
}

export const PRESET_PERIODS: Readonly<Record<Preset, { label: string; period: (today: number) => Period }>> = {
  overdue: { label: 'Overdue', period: (today) => ({ from: -Infinity, to: today - 1 }) },
  today: { label: 'Today', period: (today) => ({ from: today, to: today }) },
  thisWeek: { label: 'This week', period: (today) => weekOf(today) },
  nextWeek: { label: 'Next week', period: (today) => weekOf(today, 1) },
  thisMonth: { label: 'This month', period: (today) => monthsOf(today) },
  next30Days: { label: 'Next 30 days', period: (today) => ({ from: today, to: today + 30 }) },
};
