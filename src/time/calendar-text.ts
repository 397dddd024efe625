import { tidyShifts } from './calendar-spec';
import type { CalendarException, Repeat, Shift } from './calendar-spec';
import { daysInMonth, MINUTES_PER_DAY, partsOf, WallDate, weekdayOf } from './date';
import { formatDate, formatDateAs } from './date-text';

const NOON = 720;
const A_SUNDAY = 3;
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

const spellClock = (minute: number): string => `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, '0')}`;

export function spellShifts(shifts: readonly Shift[]): string {
  return shifts.map((shift) => shift.map(spellClock).join('–')).join(', ');
}

/** A time with no am or pm that would run backward is in the afternoon, as in `9-5`. */
function minuteOf(text: string, notBefore: number): number {
  const [, hours, minutes = '0', half] = /^(\d\d?)(?:[:.h]?([0-5]\d))? ?(?:([ap])\.?m?\.?)?$/i.exec(text.trim()) ?? [];
  const minute = Number(hours) * 60 + Number(minutes);
  if (half)
    return minute >= NOON + 60
      ? NaN
      : (minute % NOON) + (half.toLowerCase() === 'p' ? NOON : 0) || (notBefore > 0 ? MINUTES_PER_DAY : 0);
  if (minute >= notBefore) return minute;
  return minute === 0 ? MINUTES_PER_DAY : hours?.startsWith('0') ? NaN : minute + NOON;
}

/** Reads `8:00–12:00, 13:00–17:00`, `9-5` and `9am to 5pm`. Undefined where the times do not run forward within one day. */
export function parseShifts(text: string): Shift[] | undefined {
  const shifts: Shift[] = [];
  for (const part of text.split(/[,;]/).filter((each) => each.trim() !== '')) {
    const [first = '', last = '', extra] = part.split(/[-–—]|to/);
    const reached = shifts.at(-1)?.[1] ?? 0;
    const from = minuteOf(first, reached);
    const to = minuteOf(last, from + 1);
    if (extra !== undefined || !(from >= reached && from < to && to <= MINUTES_PER_DAY)) return undefined;
    shifts.push([from, to]);
  }
  return tidyShifts(shifts);
}

export function weekdayName(weekday: number, locale: string): string {
  return formatDateAs(WallDate.fromDay(A_SUNDAY + weekday)!, locale, { weekday: 'long' });
}

function dayWords(weekdays: readonly number[], locale: string): string {
  const known = new Map([
    ['0123456', 'day'],
    ['12345', 'weekday'],
    ['06', 'weekend day'],
  ]);
  return known.get(weekdays.join('')) ?? weekdays.map((weekday) => weekdayName(weekday, locale)).join(', ');
}

/** As in "Every year on the fourth Thursday of November". */
export function describeRepeat(repeat: Repeat, first: WallDate, locale: string): string {
  const { every, interval = 1, nth, weekdays = [weekdayOf(first.day)] } = repeat;
  const { month, day } = partsOf(first.day);
  const often = interval > 1 ? `Every ${interval} ${every}s` : `Every ${every}`;
  if (every === 'day') return often;
  if (every === 'week') return `${often} on ${dayWords(weekdays, locale)}`;
  const which = nth
    ? `the ${ORDINALS[nth - 1] ?? 'last'} ${dayWords(weekdays, locale)}`
    : `day ${repeat.dayOfMonth ?? day}`;
  if (every === 'month') return `${often} on ${which}`;
  const inLeapYear = WallDate.fromParts(
    2000,
    repeat.month ?? month,
    nth ? 1 : Math.min(repeat.dayOfMonth ?? day, daysInMonth(2000, repeat.month ?? month)),
  )!;
  return `${often} on ${nth ? `${which} of ` : ''}${formatDateAs(inLeapYear, locale, { month: 'long', day: nth ? undefined : 'numeric' })}`;
}

/** The usual ways for a day to come round again. */
export function repeatsOf(first: WallDate): Repeat[] {
  const { year, month, day } = partsOf(first.day);
  const places = [...(day <= 28 ? [Math.ceil(day / 7)] : []), ...(day + 7 > daysInMonth(year, month) ? [-1] : [])];
  const byDateAndPlace = (every: 'month' | 'year'): Repeat[] => [{ every }, ...places.map((nth) => ({ every, nth }))];
  return [{ every: 'week' }, { every: 'week', interval: 2 }, ...byDateAndPlace('month'), ...byDateAndPlace('year')];
}

/** When an exception applies, and what it does. */
export function describeException({ from, to, shifts, week, repeat }: CalendarException, locale: string): string {
  const [first, last] = [from, to ?? ''].map((iso) => WallDate.fromIso(iso));
  if (!first) return from;
  const [start, end] = [first, last].map((date) => date && formatDate(date, locale));
  const stop = end ? `, until ${end}` : repeat?.count ? `, ${repeat.count} times` : '';
  const when = repeat
    ? describeRepeat(repeat, first, locale) + stop
    : end && end !== start
      ? `${start} to ${end}`
      : start;
  return `${when} · ${week ? 'other weekly hours' : shifts?.length ? spellShifts(shifts) : 'off'}`;
}
