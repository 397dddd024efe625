import { monthsOf, weekOf } from '../../../plan/filters/periods';
import type { Period } from '../../../plan/filters/periods';
import type { Column } from '../../../tables/column';
import { all, any, custom, dayIs, dayWithin, formula, not } from '../condition';
import type { Condition } from '../condition';
import { nameOf, SIGNS } from '../formula-text';
import { readDayOfMonth, readPeriod, readSpan } from '../words/calendar';
import type { NamedPeriod } from '../words/calendar';
import type { Reader } from '../words/reader';

const BOUNDS = {
  lessThan:
    '[sometime|anytime|any time|some time] (before|prior to|earlier than|sooner than|ahead of|older than)|<|less than',
  lessThanOrEqual:
    'by|until|till|til|up (to|until) [and including]|through|(on|in|at) or before|before or (on|in)|(no|not) later than|<=',
  greaterThan: '[sometime|anytime|any time|some time] (after|later than|past|beyond|newer than)|>|greater than',
  greaterThanOrEqual:
    '(on|in|at) or after|after or (on|in)|on and after|from|since|as of|(no|not) (earlier|sooner) than|>=',
};
const OPEN_ENDS = {
  lessThanOrEqual: '(or|and) (earlier|before|sooner)|at the latest',
  greaterThanOrEqual: '(or|and) (later|after|beyond|afterwards)|onward|onwards|forward|at the earliest',
};
const WITHIN =
  '[sometime|anytime|exactly|[at] (some|any) (time|point|stage)] (on|in|during|within|for|at|over|throughout|inside)|=|sometime';
const RANGE_TO = 'to|until|till|through [to]|thru|up to|-';

function bounded(column: Column, bound: keyof typeof BOUNDS, { from, to, isEnd }: NamedPeriod): Condition | undefined {
  const day = bound === 'lessThan' || bound === 'greaterThanOrEqual' ? from : to;
  const test = bound === 'lessThan' && isEnd ? 'lessThanOrEqual' : bound;
  return Number.isFinite(day) ? dayIs(column, test, day) : undefined;
}

function readBound(reader: Reader, column: Column): Condition | undefined {
  const bound = reader.pick(BOUNDS);
  // In "does not start until April", the "not" then turns "before April" round.
  const isDenied = /\bnot\b.* (until|till)$/.test(reader.since(reader.at - 4));
  const period = bound && readPeriod(reader, { column });
  if (period && isDenied) return bounded(column, 'lessThan', period);
  if (period && bound === 'greaterThanOrEqual') reader.take('on|onward|onwards|forward');
  const isIncluded = reader.take('[,] [(this|that) (day|date)] (included|inclusive)') && !bound?.endsWith('Equal');
  return period && bounded(column, isIncluded ? (`${bound}OrEqual` as typeof bound) : bound, period);
}

function readOpenEnded(reader: Reader, column: Column): Condition | undefined {
  reader.take(`${WITHIN}|by`);
  const period = readPeriod(reader, { column });
  const bound = period && reader.pick(OPEN_ENDS);
  // In "in March or after June", the "after" has a date of its own.
  return bound && !reader.seesRule(() => readPeriod(reader, { column })) ? bounded(column, bound, period) : undefined;
}

/** "From March to May", "between 1 and 15 March", "March 1-15". */
function readRange(reader: Reader, column: Column): Period | undefined {
  const opening = reader.pick({ between: '[in] between', from: 'from|in|during' });
  const takeLink = (): boolean => reader.take(opening === 'between' ? `and|${RANGE_TO}` : RANGE_TO);
  const firstDay = reader.attempt(() => {
    const day = readDayOfMonth(reader);
    return takeLink() ? day : undefined;
  });
  const named = readPeriod(reader, { column });
  if (!named || (firstDay === undefined && !takeLink())) return undefined;
  // One end may be just a day, in the month of the other.
  const inMonth = (day: number | undefined): Period | undefined => {
    const { from, to } = monthsOf(named.from);
    return day && named.from === named.to && from + day - 1 <= to
      ? { from: from + day - 1, to: from + day - 1 }
      : undefined;
  };
  const lastRules = [
    () => readPeriod(reader, { column, notBefore: named.from }),
    () => inMonth(readDayOfMonth(reader)),
  ];
  const [first, last] = firstDay === undefined ? [named, reader.longest(lastRules)] : [inMonth(firstDay), named];
  const range = first && last && { from: first.from, to: last.to };
  reader.take('inclusive');
  return range && range.from <= range.to && Number.isFinite(range.to - range.from) ? range : undefined;
}

/** "Within 10 days" and "in 10 days" both run from today. */
function readSoon(reader: Reader): Period | undefined {
  const how = reader.pick({
    within: 'within|in|in (at most|up to|no more than)',
    under: '[in] (less than|under|fewer than)',
    over: '[in] (more than|over)',
    least: '[in] at least',
  });
  const start = reader.at;
  const dayAt = how && readSpan(reader);
  if (!dayAt) return undefined;
  const isAgo = reader.take('ago');
  const isSaidAhead =
    reader.take('from (now|today)|of today|away|out|or (less|fewer)') || /^(in|within)$/.test(reader.words[start - 1]!);
  if (!isAgo && !isSaidAhead && !reader.words.slice(Math.max(0, start - 4), start).includes('in')) return undefined;
  const way = isAgo ? -1 : 1;
  const edge = dayAt(way) + way * { within: 0, under: -1, over: 1, least: 0 }[how];
  const other = how === 'within' || how === 'under' ? reader.today : way * Infinity;
  return { from: Math.min(edge, other), to: Math.max(edge, other) };
}

/** The periods in "in March or April", "between 1 and 15 May" or "within a week". */
function readPeriods(reader: Reader, column: Column): NamedPeriod[] | undefined {
  const whole = (): NamedPeriod | undefined => {
    const period = reader.past(WITHIN, () => readPeriod(reader, { column }));
    return period?.isVague ? undefined : period;
  };
  const one = (): NamedPeriod | undefined => reader.longest([() => readRange(reader, column), readSoon, whole]);
  const thisOrNext = (): NamedPeriod[] | undefined => {
    const isWeek = reader.sees(`[${WITHIN}] this [(or|and) next] week`);
    if (!reader.take(`[${WITHIN}] this ((or|and) next (week|month)|(week|month) (or|and) next)`)) return undefined;
    return [0, 1].map((later) => (isWeek ? weekOf : monthsOf)(reader.today, later));
  };
  return reader.longest([() => reader.list(one, ', [or|and]|or|and'), thisOrNext]);
}

function readOtherColumn(reader: Reader, column: Column): Condition | undefined {
  const test = reader.pick({ ...BOUNDS, equals: 'on|=|equals|[on] the same (day|date) as|the same as' });
  reader.take('its own|their own');
  const other = test && reader.column((found) => found !== column && reader.names.holding(found) === 'date');
  if (!other) return undefined;
  // Either date may have a time, and whole days are compared.
  const hasTime = reader.table.rows.some((row) => [column, other].some((side) => /T/.test(side.get(row) as string)));
  const dayOf = (side: Column): string => (hasTime ? `${nameOf(side)}.ToText().Left(10).ToDate()` : nameOf(side));
  return formula(`${dayOf(column)} ${SIGNS[test]} ${dayOf(other)}`, column, other);
}

/** What follows the name of a date column. */
export function readDateTest(reader: Reader, column: Column): Condition | undefined {
  const within = (): Condition | undefined => {
    const isOutside = reader.take('outside [of]');
    const periods = readPeriods(reader, column);
    const [only, another] = periods ?? [];
    if (!periods || !only) return undefined;
    if (only.preset && !another && !isOutside) return custom(column, { filterType: 'preset', preset: only.preset });
    const condition = any(periods.map((period) => dayWithin(column, period)));
    return isOutside ? not(condition) : condition;
  };
  const passed = () => reader.after('[has|have] [already] passed', () => dayIs(column, 'lessThan', reader.today));
  const others = [readBound, readOpenEnded, readOtherColumn].map((rule) => () => rule(reader, column));
  return reader.longest([within, passed, ...others]);
}

/** "In March", with no column named: the tasks that are under way at some time in it. */
export function readActivePeriod(reader: Reader): Condition | undefined {
  const { names } = reader;
  const start = names.role('start');
  const end = names.role('end');
  reader.take(
    '(happening|happens|happen|running|runs|run|active|going on|scheduled|planned|coming up|taking place|ongoing|underway|under way|overlapping|overlap|spanning) [with|at (any|some) (point|time)]',
  );
  if (!start || !end) {
    const sole = names.sole(names.holds('date'));
    return sole && readDateTest(reader, sole);
  }
  const overlaps = ({ from, to }: Period): Condition =>
    all([
      ...(to < Infinity ? [dayIs(start, 'lessThanOrEqual', to)] : []),
      ...(from > -Infinity ? [dayIs(end, 'greaterThanOrEqual', from)] : []),
    ]);
  if (!reader.subject && reader.seesRule(() => readBound(reader, start)))
    reader.doubt = 'Say which date, as in “starts after March” or “ends by Friday”.';
  const from = reader.at + (reader.word === 'for' ? 1 : 0);
  const periods = reader.sees('now|right now') ? undefined : readPeriods(reader, start);
  // Where May is on the team, "May" and "for May" are hers, and "in May" is the month.
  const isPerson = reader.at === from + 1 && names.isAssignee(reader.words[from]!);
  return periods && !isPerson ? any(periods.map(overlaps)) : undefined;
}
