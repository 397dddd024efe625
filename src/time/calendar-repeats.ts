import type { Repeat } from './calendar-spec';
import { dayNumber, daysInMonth, partsOf, weekdayOf } from './date';

/** A repeat is followed no further than the year 2200, or a century from its start where that is later. */
const HORIZON = dayNumber(2200, 12, 31);
const LAST_DAY = dayNumber(9999, 12, 31);
const CENTURY = 36_525;

/** The days from `first` to `last` on which a repeat falls, in order. */
export function repeatDays(repeat: Repeat, first: number, last = Infinity): number[] {
  const end = Math.min(last, Math.max(HORIZON, first + CENTURY), LAST_DAY);
  const interval = Math.max(1, Math.floor(repeat.interval ?? 1));
  const days: number[] = [];
  for (let step = 0; ; step += interval) {
    const round = roundOf(repeat, first, step);
    if (!(round.start <= end)) return days;
    for (const day of round.days) {
      if (day > end || days.length >= (repeat.count ?? Infinity)) return days;
      if (day >= first) days.push(day);
    }
  }
}

/** The day, week, month or year that lies `step` of them after the first, and where the repeat falls in it. */
function roundOf(repeat: Repeat, first: number, step: number): { start: number; days: number[] } {
  if (repeat.every === 'day') return { start: first + step, days: [first + step] };
  if (repeat.every === 'week') {
    const start = first - weekdayOf(first) + 7 * step;
    return { start, days: daysOn(repeat.weekdays ?? [weekdayOf(first)], start, 7) };
  }
  const parts = partsOf(first);
  const year = repeat.every === 'year' ? parts.year + step : parts.year;
  const month = repeat.every === 'year' ? (repeat.month ?? parts.month) : parts.month + step;
  const start = dayNumber(year, month, 1);
  const length = daysInMonth(year, month);
  if (!repeat.nth) return { start, days: [start + Math.min(repeat.dayOfMonth ?? parts.day, length) - 1] };
  const matching = daysOn(repeat.weekdays ?? [weekdayOf(first)], start, length);
  const day = matching.at(repeat.nth > 0 ? repeat.nth - 1 : repeat.nth);
  return { start, days: day === undefined ? [] : [day] };
}

function daysOn(weekdays: readonly number[], start: number, length: number): number[] {
  return Array.from({ length }, (_, offset) => start + offset).filter((day) => weekdays.includes(weekdayOf(day)));
}
