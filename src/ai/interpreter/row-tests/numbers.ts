import type { OrderTest } from '../../../plan/filters/filter';
import type { Column } from '../../../tables/column';
import { toDays } from '../../../time/duration';
import { any, columnsOf, formula, numberIs } from '../condition';
import type { Condition } from '../condition';
import { nameOf, SIGNS } from '../formula-text';
import { lastMultiple, readAmount, readNumber, SPANS } from '../words/amounts';
import type { Amount } from '../words/amounts';
import { wordsIn } from '../words/names';
import type { Reader } from '../words/reader';
import { singular } from '../../names/stem';

const MORE = '(more|greater|higher|bigger|larger|longer|older|pricier|more expensive) (than|then)';
const LESS = '(less|fewer|lower|smaller|shorter|quicker|faster|younger|cheaper|less expensive) (than|then)';
const COMPARISONS = {
  greaterThan: `${MORE}|bigger|greater|over|above|exceeding|exceeds|exceed|in excess of|beyond|>`,
  greaterThanOrEqual: `at least|atleast|(no|not) (${LESS})|(${MORE}|over|above) or equal to|equal to or (${MORE}|over|above)|at or above|[a] (minimum|min) [of]|>=`,
  lessThan: `${LESS}|less|smaller|under|below|<`,
  lessThanOrEqual: `at most|(no|not) (${MORE})|(${LESS}|under|below) or equal to|equal to or (${LESS}|under|below)|at or below|up to [and including]|[a] (maximum|max) [of]|<=`,
  equals: 'exactly|precisely|just|only|equal to|equals|equal|equaling|=',
  notEqual: '!=|other than|different from',
};
const OPEN_ENDS = {
  greaterThanOrEqual:
    '(or|and) (more|longer|greater|higher|above|over|up|upwards|bigger|larger|older)|+|plus|minimum|at least',
  lessThanOrEqual: '(or|and) (less|fewer|shorter|lower|below|under|smaller|cheaper)|maximum|max|at most|tops',
};
const RANGE =
  '([in|anywhere] between @low and|[[in|anywhere] between|[anywhere] from|in the range [of]|ranging from] @low (to|-|through|thru|up to|until|till)) @high [inclusive|{ inclusive }]';
/** After one of these, a number of days is no duration. */
const OTHER_SPANS =
  'ago|away|out|from (now|today)|overdue|late|early|behind|ahead|before|after|left|remaining|old|past';

/** What is asked of a number, whose column may be named only after it. */
interface Demand {
  readonly test: OrderTest;
  /** The two ends of a range; else alternatives. */
  readonly amounts: readonly Amount[];
  readonly isBare: boolean;
}

const several = (unit?: 'day'): Demand => ({ test: 'greaterThan', amounts: [{ number: 1, unit }], isBare: false });

function readOpenEnd(reader: Reader): keyof typeof OPEN_ENDS | undefined {
  return reader.attempt(() => {
    const test = reader.pick(OPEN_ENDS);
    // In "2 or more than 9", the "more" has a number of its own.
    return reader.sees('than|to') || reader.seesRule(readAmount) ? undefined : test;
  });
}

function readRange(reader: Reader): Demand | undefined {
  let multiple = 1;
  const high = (): Amount | undefined => {
    const amount = readAmount(reader);
    multiple = lastMultiple(reader);
    return amount;
  };
  const { low, high: last } = reader.match(RANGE, { low: readAmount, high }) ?? {};
  if (!low || !last) return undefined;
  // "2-5k" starts at 2,000, and "500-5k" at 500.
  const number = low.number * multiple < last.number ? low.number * multiple : low.number;
  return { test: 'inRange', amounts: [{ ...low, number }, last], isBare: false };
}

function readComparison(reader: Reader): Demand | undefined {
  const said = reader.pick(COMPARISONS);
  const isEqual = said === undefined || said === 'equals';
  const amounts = isEqual ? reader.list(readAmount, ', [or|and]|or|and') : [readAmount(reader)];
  if (!amounts?.every((amount) => amount !== undefined)) return undefined;
  const openEnd = said === undefined && amounts.length === 1 ? readOpenEnd(reader) : undefined;
  return { test: said ?? openEnd ?? 'equals', amounts, isBare: !said && !openEnd };
}

export function readDemand(reader: Reader): Demand | undefined {
  const sign = reader.pick({ lessThan: 'negative', greaterThan: 'positive' });
  if (sign) return { test: sign, amounts: [{ number: 0, unit: undefined }], isBare: false };
  const demand = reader.longest([readRange, readComparison]);
  // In "5 or more days" the unit comes last.
  const unit = demand?.amounts.at(-1)?.unit ?? (demand && reader.pick(SPANS));
  return demand && { ...demand, amounts: demand.amounts.map((amount) => ({ ...amount, unit: amount.unit ?? unit })) };
}

/** The amount in the column's own unit, where it can be had in that. */
export function inUnitOf({ number, unit }: Amount, column: Column): number | undefined {
  const own = column.type.unit;
  const { book } = column.table;
  if (unit === undefined || (wordsIn(column.name).map(singular).includes(unit) && own !== 'days')) return number;
  if (unit === 'percent') return own === 'percent' || column.name.includes('%') ? number : undefined;
  if (unit === 'money') return own === 'days' || own === 'percent' ? undefined : number;
  if (own !== 'days') return (unit === 'day' || unit === 'year') && own === undefined ? number : undefined;
  const amount = number * (unit === 'fortnight' ? 2 : unit === 'year' ? 12 : 1);
  const duration = { amount, unit: unit === 'fortnight' ? 'week' : unit === 'year' ? 'month' : unit } as const;
  return toDays({ ...duration, elapsed: false }, book.rules.dayLengths(book));
}

function meeting({ test, amounts }: Demand, named: Column, { names, words }: Reader): Condition | undefined {
  // Effort is a task's days, unless it is given in hours.
  const isEffort = named === names.role('duration') && amounts[0]!.unit === 'hour' && words.includes('effort');
  const column = (isEffort && names.role('effort')) || named;
  const numbers = amounts.map((amount) => inUnitOf(amount, column));
  if (!numbers.every((number) => number !== undefined)) return undefined;
  if (test === 'inRange') return numberIs(column, test, Math.min(...numbers), Math.max(...numbers));
  return any(numbers.map((number) => numberIs(column, test, number)));
}

function readTail(reader: Reader, demand: Demand): Demand {
  reader.take('long|each|exactly|in (length|duration)|to (complete|finish|do)|of work|worth of work');
  const test = demand.isBare && demand.amounts.length === 1 ? readOpenEnd(reader) : undefined;
  return test ? { ...demand, test, isBare: false } : demand;
}

function readAgainstOther(reader: Reader, column: Column): Condition | undefined {
  const test = reader.pick(COMPARISONS);
  if (!test) return undefined;
  const compared = `${nameOf(column)} ${SIGNS[test]}`;
  if (reader.take('[the] (average|mean)')) return formula(`${compared} thisTable.${nameOf(column)}.Average()`, column);
  const other = reader.column((found) => found !== column && reader.names.holding(found) === 'number');
  if (!other) return undefined;
  const guards = [column, other].filter((side) => side.isTyped).map((side) => `${nameOf(side)}.IsNotBlank()`);
  return formula([...guards, `${compared} ${nameOf(other)}`].join(' AND '), column, other);
}

/** What follows the name of a number column. */
export function readNumberTest(reader: Reader, column: Column, mayBeBare = true): Condition | undefined {
  const measured = (): Condition | undefined => {
    const isAfterLast = reader.previous === 'last';
    const demand = readDemand(reader);
    if (!demand || (demand.isBare && !mayBeBare) || reader.sees(OTHER_SPANS)) return undefined;
    const plain = demand.amounts.flatMap(({ number, unit }) => (unit ? [] : number));
    // "The last 3 tasks" do not last 3 days.
    if (isAfterLast && demand.isBare && plain.length > 0) return undefined;
    if (column.type.unit === 'percent' && plain.some((number) => number > 0 && number < 1)) {
      reader.doubt = `Give ${column.name} with its % sign.`;
      return undefined;
    }
    // A column's name may give its unit, as in "Height (cm)".
    if (/\((.+)\)/.exec(column.name)?.[1]?.toLowerCase() === reader.word) reader.at++;
    return meeting(readTail(reader, demand), column, reader);
  };
  return reader.longest([measured, () => readAgainstOther(reader, column)]);
}

/** The column that "longer", "cheaper" or a unit points to. */
function impliedColumn(reader: Reader, words: readonly string[], unit: Amount['unit']): Column | undefined {
  const { names } = reader;
  const says = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (unit === 'money' || says(/^(cheaper|pricier|expensive)$/)) return names.role('money');
  if (unit === 'percent') return names.sole(({ type }) => type.unit === 'percent') ?? names.role('progress');
  return unit !== undefined || says(/^(longer|shorter|quicker|faster)$/) ? names.role('duration') : undefined;
}

/** In "under 2 or over 9 days", the first number takes its column from the second. */
function columnAhead(reader: Reader): Column | undefined {
  const start = reader.at;
  const next = reader.take('or|and|but') ? readMeasure(reader) : undefined;
  reader.at = start;
  return next && columnsOf(next)[0];
}

/** A number whose column comes after it or goes without saying: "over 3 story points", "longer than a week". */
export function readMeasure(reader: Reader): Condition | undefined {
  const { names } = reader;
  if (!reader.sees('at (least|most|or)')) reader.take('of|for|at');
  if (reader.sees('just|only')) return undefined;
  const start = reader.at;
  const demand = reader.take('multi day|multiday') ? several('day') : readDemand(reader);
  const unit = demand?.amounts.at(-1)?.unit;
  const implied = impliedColumn(reader, reader.words.slice(start, demand ? reader.at : start + 1), unit);
  if (!demand) {
    reader.at = start;
    return implied && readAgainstOther(reader, implied);
  }
  const finish = (column: Column | undefined): Condition | undefined =>
    column && !reader.sees(OTHER_SPANS) ? meeting(readTail(reader, demand), column, reader) : undefined;
  const named = () => (reader.sees('to (complete|finish)|of work') ? undefined : reader.column(names.holds('number')));
  const share = () => (unit === 'percent' ? finish(names.role('progress') ?? implied) : undefined);
  return reader.longest([
    () => reader.after('done|complete|completed|finished', share),
    () => reader.after('in total|total|overall', () => finish(names.role('chain'))),
    () => reader.past('of|in', () => finish(named())),
    // The unit may be the first word of the column's name, as in "3 days to spare".
    () => (unit ? (reader.at--, finish(named())) : undefined),
    () => finish(implied ?? (demand.isBare ? undefined : columnAhead(reader))),
  ]);
}

/** "More than one assignee", "2 or more dependencies". */
export function readCount(reader: Reader): Condition | undefined {
  const isWaiting = reader.take('(wait|waits|waiting|depend|depends|depending) (on|for)');
  const demand = reader.take('multiple|several') ? several() : readDemand(reader);
  const column = isWaiting
    ? reader.after(`[other] (${reader.names.rows}|${reader.names.row})`, () => reader.names.role('links'))
    : reader.column(({ spec }) => spec.lookup?.many === true);
  if (!demand || !column || demand.amounts.some(({ unit }) => unit)) return undefined;
  const { test, amounts } = demand;
  const count = `${nameOf(column)}.Count()`;
  if (test === 'inRange')
    return formula(`${count} >= ${amounts[0]!.number} AND ${count} <= ${amounts[1]!.number}`, column);
  return any(amounts.map(({ number }) => formula(`${count} ${SIGNS[test as keyof typeof SIGNS]} ${number}`, column)));
}

/** "Task 5", "rows 3 to 7", "#4 and #9". */
export function readRowNumbers(reader: Reader): Condition | undefined {
  const column = reader.names.role('id');
  const isBareList = !reader.subject && /^((just|only|show) )+\d+( (,|and|, and) \d+)+$/.test(reader.words.join(' '));
  const isLed = reader.take('(task|tasks|row|rows|item|items) [number|numbers|no|#]|#');
  if (!column || !(isLed || isBareList)) return undefined;
  const id = (): number | undefined =>
    reader.past('#|task|row', () => (/^\d+$/.test(reader.word) ? readNumber(reader) : undefined));
  if (reader.seesRule(readMeasure)) return undefined;
  const {
    from,
    to,
    ids = [],
  } = reader.match('@ids|@from (to|-|through) @to', {
    ids: () => reader.list(id, ', [and|or]|and|or'),
    from: id,
    to: id,
  }) ?? {};
  if (from !== undefined && to !== undefined) return from <= to ? numberIs(column, 'inRange', from, to) : undefined;
  return ids.length > 0 ? any(ids.map((number) => numberIs(column, 'equals', number))) : undefined;
}
