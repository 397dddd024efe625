import { daysIn } from '../../../plan/filters/cells';
import type { Preset } from '../../../plan/filters/filter';
import { monthsOf, PRESET_PERIODS, weekOf } from '../../../plan/filters/periods';
import type { Period } from '../../../plan/filters/periods';
import type { Column } from '../../../tables/column';
import { dayNumber, partsOf, WallDate } from '../../../time/date';
import { parseDate } from '../../../time/date-text';
import { ANY_SPAN, readNumber, SPANS, takeAmong } from './amounts';
import type { Reader } from './reader';

/** Days, weeks and months as people name them. */

export interface NamedPeriod extends Period {
  /** Where a date preset means the same, the filter goes on meaning it on later days. */
  readonly preset?: Preset;
  /** "The end of March" is a point, so "before" it and "by" it are the same. */
  readonly isEnd?: boolean;
  /** "Mid March" can be a bound, as one day, but has no agreed length as a period. */
  readonly isVague?: boolean;
}

/** What decides the year where none is said: the column's own dates, or the start of a range. */
export interface Setting {
  readonly column: Column;
  readonly notBefore?: number;
}

const MONTHS =
  'january|jan february|feb march|mar april|apr may june|jun july|jul august|aug september|sept|sep october|oct november|nov december|dec'.split(
    ' ',
  );
const WEEKDAYS =
  'monday|mon tuesday|tues|tue wednesday|wed thursday|thurs|thu friday|fri saturday|sat sunday|sun'.split(' ');
export const ANY_MONTH = MONTHS.join('|');
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
const WHICH = {
  0: 'this [current]|[the] current|the',
  1: '[the] (next|following)|[the|this] (coming|upcoming)',
  [-1]: 'last|[the] previous',
};
/** Plans look ahead, so a month that has passed is taken for next year's after this many days. */
const LOOK_BACK = 90;

const oneDay = (day: number): Period => ({ from: day, to: day });

function readYear(reader: Reader): number | undefined {
  return reader.attempt(() => {
    reader.take(',|of|in');
    if (/^(19|2[01])\d\d$/.test(reader.word)) return reader.takeAs(Number(reader.word));
    const later = reader.pickNumber({ 0: 'this year', 1: 'next year', [-1]: 'last year' });
    return later === undefined ? undefined : partsOf(reader.today).year + later;
  });
}

/** The year that is said next or else, of those in which the column has dates about then, the nearest. */
function inLikelyYear(
  reader: Reader,
  { column, notBefore }: Setting,
  inYear: (year: number) => Period | undefined,
): Period | undefined {
  const said = readYear(reader);
  if (said !== undefined) return inYear(said);
  const periodsAround = (day: number): Period[] =>
    [-1, 0, 1].flatMap((later) => inYear(partsOf(day).year + later) ?? []);
  if (notBefore !== undefined) return periodsAround(notBefore).find(({ to }) => to >= notBefore);
  const days = column.table.rows.flatMap((row) => daysIn(row, column));
  const first = days.reduce((a, b) => Math.min(a, b), Infinity);
  const last = days.reduce((a, b) => Math.max(a, b), -Infinity);
  const now = first > last ? reader.today : Math.min(Math.max(reader.today, first), last);
  const periods = periodsAround(now);
  const held = periods.filter(({ from, to }) => from <= last && to >= first);
  const isRecent = ({ to }: Period): boolean => to >= now - LOOK_BACK;
  return held.find(isRecent) ?? held.at(-1) ?? periods.find(isRecent);
}

export function readDayOfMonth(reader: Reader): number | undefined {
  reader.take('the');
  const ordinal = takeAmong(reader, ORDINALS);
  if (ordinal !== undefined) return ordinal + 1;
  const digits = /^(\d\d?)(st|nd|rd|th)?$/.exec(reader.words[reader.at++] ?? '')?.[1];
  return digits === undefined || reader.sees(ANY_SPAN) ? undefined : Number(digits);
}

function readDate(reader: Reader, setting: Setting): Period | undefined {
  const rules = { day: readDayOfMonth, month: () => reader.pickNumber(MONTHS) };
  const { day, month } = reader.match(`[${WEEKDAYS.join('|')}] (@day [of] @month|@month @day)`, rules) ?? {};
  if (month === undefined || day === undefined) return undefined;
  const period = inLikelyYear(reader, setting, (year) => {
    const date = WallDate.fromParts(year, month + 1, day);
    return date && oneDay(date.day);
  });
  if (!period) reader.doubt = 'There is no such date.';
  return period;
}

function readDigits(reader: Reader): Period | undefined {
  if (!/^\d+[-/]\d|^\d+\.\d+\.\d/.test(reader.word)) return undefined;
  const { book } = reader.table;
  const date = parseDate(reader.words[reader.at++]!, book.today, book.locale);
  if (!date) reader.doubt = 'There is no such date.';
  return date && oneDay(date.day);
}

/** "The 20th" is the next one to come. */
function readBareDay(reader: Reader, { notBefore }: Setting): Period | undefined {
  if (!/^\d+(st|nd|rd|th)$/.test(reader.words[reader.at + (reader.word === 'the' ? 1 : 0)] ?? '')) return undefined;
  const day = readDayOfMonth(reader);
  const start = notBefore ?? reader.today;
  if (day === undefined || reader.sees(`[of] (${ANY_MONTH})`)) return undefined;
  const { year, month } = partsOf(monthsOf(start, day < partsOf(start).day ? 1 : 0).from);
  const date = WallDate.fromParts(year, month, day);
  return date && oneDay(date.day);
}

function readMonth(reader: Reader, setting: Setting): Period | undefined {
  reader.take('[the] month of|this');
  const month = reader.pickNumber(MONTHS);
  // "February 30" must not pass for February.
  if (month === undefined || reader.seesRule(readDayOfMonth)) return undefined;
  return inLikelyYear(reader, setting, (year) => monthsOf(dayNumber(year, month + 1, 1)));
}

function readQuarter(reader: Reader, setting: Setting): Period | undefined {
  const quarter = reader.pickNumber(ORDINALS.slice(0, 4).map((ordinal, i) => `q${i + 1}|[the] ${ordinal} quarter`));
  return quarter === undefined
    ? undefined
    : inLikelyYear(reader, setting, (year) => monthsOf(dayNumber(year, 1, 1), quarter, 3));
}

function readWholeYear(reader: Reader): Period | undefined {
  const year = /^\d{4}$/.test(reader.word) ? readYear(reader) : undefined;
  return year === undefined ? undefined : monthsOf(dayNumber(year, 1, 1), 0, 12);
}

function readRelative(reader: Reader): NamedPeriod | undefined {
  const later = reader.pickNumber(WHICH);
  return later === undefined ? undefined : calendarPeriod(reader, later);
}

function calendarPeriod(reader: Reader, later: number): NamedPeriod | undefined {
  const unit = reader.pick({ week: 'week|wk', weekend: 'weekend', month: 'month', quarter: 'quarter', year: 'year' });
  if (unit === undefined) return undefined;
  const steps = later + (later === 0 && reader.take('after next') ? 2 : 0);
  const week = weekOf(reader.today, steps);
  if (unit === 'week') return { ...week, preset: (['thisWeek', 'nextWeek'] as const)[steps] };
  if (unit === 'weekend') return { ...week, from: week.to - 1 };
  const period = monthsOf(reader.today, steps, { month: 1, quarter: 3, year: 12 }[unit]);
  return { ...period, preset: unit === 'month' && steps === 0 ? 'thisMonth' : undefined };
}

/** "Friday" is the next one from today on, and "next Friday" is that of next week. */
function readWeekday(reader: Reader, { notBefore }: Setting): Period | undefined {
  const before = reader.pickNumber({ 0: 'this', 1: 'next', [-1]: 'last' });
  const weekday = reader.pickNumber(WEEKDAYS);
  if (weekday === undefined) return undefined;
  const after = reader.pickNumber({ 0: '[of] this week', 1: '[of] next week', [-1]: '[of] last week' });
  const start = notBefore ?? reader.today;
  const inWeek = (day: number, later: number): number => weekOf(day, later).from + weekday;
  if (after !== undefined || before === 1) return oneDay(inWeek(reader.today, after ?? 1));
  const coming = inWeek(start, inWeek(start, 0) < start ? 1 : 0);
  return oneDay(before === -1 ? coming - 7 : coming);
}

function readNamedDay(reader: Reader): NamedPeriod | undefined {
  if (reader.take('the past')) return { from: -Infinity, to: reader.today - 1 };
  if (reader.take('[the] future')) return { from: reader.today + 1, to: Infinity };
  const place = reader.pickNumber([
    'yesterday',
    'today [date]|[right] now',
    'tomorrow|tmrw',
    '[the] day after tomorrow',
  ]);
  return place === undefined
    ? undefined
    : { ...oneDay(reader.today + place - 1), preset: place === 1 ? 'today' : undefined };
}

/** Reads "3 weeks", and gives the day that far from today: ahead for 1, and back for -1. */
export function readSpan(reader: Reader, isOneUnsaid = false): ((direction: number) => number) | undefined {
  const count = readNumber(reader) ?? (isOneUnsaid ? 1 : undefined);
  const unit = reader.sees('working|work|business|workday|workdays') ? undefined : reader.pick(SPANS);
  if (count === undefined || !Number.isInteger(count) || count < 0 || count > 2000) return undefined;
  if (unit === undefined || unit === 'minute') return undefined;
  if (unit === 'month' || unit === 'year')
    return (direction) =>
      WallDate.fromDay(reader.today)!.plusMonths(direction * Math.min(count * (unit === 'year' ? 12 : 1), 12_000))!.day;
  return (direction) =>
    reader.today + direction * Math.floor(count * { hour: 1 / 24, day: 1, week: 7, fortnight: 14 }[unit]);
}

/** "The next 10 days" runs from today to the tenth day after it. */
function readRolling(reader: Reader): NamedPeriod | undefined {
  const way = reader.pick({ ahead: '[the] (next|coming|upcoming|following)', back: '[the] (last|past|previous)' });
  const dayAt = way && readSpan(reader, true);
  if (!dayAt) return undefined;
  if (way === 'back') return { from: dayAt(-1), to: reader.today };
  const period = { from: reader.today, to: dayAt(1) };
  return period.to === PRESET_PERIODS.next30Days.period(reader.today).to ? { ...period, preset: 'next30Days' } : period;
}

function readOffset(reader: Reader): Period | undefined {
  const dayAt = readSpan(reader);
  const way = dayAt && reader.pickNumber({ 1: 'from (now|today)|away|out|ahead|time', [-1]: 'ago' });
  return dayAt && way ? oneDay(dayAt(way)) : undefined;
}

function readSlice(reader: Reader, setting: Setting): NamedPeriod | undefined {
  const middle = ({ from, to }: Period): number =>
    to - from > 300 ? monthsOf(from, 5).to : to - from > 26 && to - from < 31 ? from + 14 : Math.floor((from + to) / 2);
  const slices: Record<string, (whole: Period) => NamedPeriod> = {
    '[the] end of': ({ to }) => ({ ...oneDay(to), isEnd: true, isVague: true }),
    '[the] last day of': ({ to }) => oneDay(to),
    '[the] (start|beginning) of': ({ from }) => ({ ...oneDay(from), isVague: true }),
    '[the] first day of': ({ from }) => oneDay(from),
    'mid|[the] middle of': (whole) => ({ ...oneDay(middle(whole)), isVague: true }),
    '[the] first week (of|in)': ({ from }) => ({ from, to: from + 6 }),
    '[the] second week (of|in)': ({ from }) => ({ from: from + 7, to: from + 13 }),
    '[the] (last|final) week (of|in)': ({ to }) => ({ from: to - 6, to }),
    '[the] first half of': (whole) => ({ from: whole.from, to: middle(whole) }),
    '[the] (second|last) half of': (whole) => ({ from: middle(whole) + 1, to: whole.to }),
    '[the] (rest|remainder) of|later': ({ from, to }) => ({ from: Math.min(Math.max(from, reader.today), to), to }),
    '[the] week (of|commencing|starting|beginning)|w / c': ({ from }) => weekOf(from),
  };
  const slice = Object.values(slices)[reader.pickNumber(Object.keys(slices)) ?? -1];
  const whole = slice && (readPeriod(reader, setting) ?? reader.attempt(() => calendarPeriod(reader, 0)));
  return whole && Number.isFinite(whole.to - whole.from) ? slice(whole) : undefined;
}

const BY_CALENDAR = [readNamedDay, readDate, readDigits, readBareDay, readMonth, readQuarter, readWholeYear];

export function readPeriod(reader: Reader, setting: Setting): NamedPeriod | undefined {
  // "The next week" is seven days from today, where "next week" starts on Monday.
  const relative = reader.sees('the (next|last|past)') ? [readRolling, readRelative] : [readRelative, readRolling];
  const rules = [...BY_CALENDAR, ...relative, readWeekday, readOffset, readSlice];
  return reader.longest<NamedPeriod>(rules.map((rule) => () => rule(reader, setting)));
}
