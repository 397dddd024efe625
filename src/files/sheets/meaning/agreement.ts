// What agrees with what. This needs no header, so it holds in any language.
import { meansNothing } from '../cells/sheet';
import { parseDateCell, type DateOrder } from '../text/date-text';
import { readDuration, unitInHeader } from '../text/durations';
import { readLinks } from '../text/link-text';
import { byCells } from './references';
import type { Sample } from './samples';
import { COUNTINGS, lasts } from './working-week';

const ROWS_TRIED = 80;
const ORDERS: readonly DateOrder[] = ['dmy', 'mdy'];
/** For dates that name no year. */
const ANY_YEAR = 2028;

type Cells = Pick<Sample, 'header' | 'cells'>;
type Days = readonly (number | undefined)[];

const known = new WeakMap<Cells, Record<string, Days>>();

function daysOf(column: Cells, order: DateOrder): Days {
  if (!known.has(column)) known.set(column, {});
  return (known.get(column)![order] ??= column.cells
    .slice(0, ROWS_TRIED)
    .map((cell) => parseDateCell(cell)?.read(order, ANY_YEAR)?.day));
}

/** Whether one column's dates come before the other's, on nearly all the rows that have both. */
export function comesBefore(first: Cells, second: Cells): boolean {
  return ORDERS.some((order) => {
    const later = daysOf(second, order);
    const gaps = daysOf(first, order).flatMap((day, row) =>
      day === undefined || later[row] === undefined ? [] : later[row] - day,
    );
    return gaps.some((gap) => gap > 0) && gaps.filter((gap) => gap >= 0).length >= 0.85 * gaps.length;
  });
}

/** Whether start plus days is end on most rows, by one way of counting, with the dates read in this order. */
function addsUp(start: Cells, days: Cells, end: Cells, order: DateOrder, areKnown: boolean): boolean {
  const ends = daysOf(end, order);
  const unit = unitInHeader(days.header);
  const rows = daysOf(start, order).flatMap((from, row) => {
    const to = ends[row];
    const duration = from === undefined || to === undefined ? undefined : readDuration(days.cells[row]!, unit);
    return duration ? { from: from!, to: to!, duration } : [];
  });
  return COUNTINGS.some((counting) => {
    const fitting = rows.filter(({ from, to, duration }) => lasts(from, to, duration, counting));
    const amounts = new Set(fitting.map(({ duration }) => duration.amount));
    if (amounts.size > 1) return fitting.length >= 0.6 * rows.length;
    // One length that fits, such as a column of ones, may be chance.
    return areKnown && fitting.length > 1 && fitting.length === rows.length && !amounts.has(1);
  });
}

/** Where the three `areKnown` to be a start, a length and a last day, less evidence will do. */
export const ordersThatAddUp = (start: Cells, days: Cells, end: Cells, areKnown = false): DateOrder[] =>
  ORDERS.filter((order) => addsUp(start, days, end, order, areKnown));

/** The calendar days of a period, and how many a span may lack: a week of work may end on its Friday. */
const PERIODS = [
  { unit: 'week', days: 7, leeway: 3 },
  { unit: 'month', days: 30.4, leeway: 4 },
] as const;

/** The period that some bare numbers count, if the dates of most rows lie that many periods apart. */
export function periodThatFits(start: Cells, amounts: Cells, end: Cells): 'week' | 'month' | undefined {
  const fitsIn = (order: DateOrder, { days, leeway }: (typeof PERIODS)[number]): boolean => {
    const ends = daysOf(end, order);
    const rows = daysOf(start, order).flatMap((from, row) => {
      const [span, amount] = [(ends[row] ?? NaN) - (from ?? NaN), Number(amounts.cells[row]!.replace(',', '.'))];
      return span >= 0 && amount > 0 ? { span, amount } : [];
    });
    const fitting = rows.filter(({ span, amount }) => span > amount && Math.abs(span - amount * days) <= leeway);
    return fitting.length > rows.length / 2 && new Set(fitting.map(({ amount }) => amount)).size > 1;
  };
  return PERIODS.find((period) => ORDERS.some((order) => fitsIn(order, period)))?.unit;
}

/** Whether most of some bare numbers are more days than lie between the dates, in whichever order those are read. */
export function overruns(start: Cells, amounts: Cells, end: Cells): boolean {
  const verdicts = ORDERS.map((order) => {
    const ends = daysOf(end, order);
    return daysOf(start, order).flatMap((from, row) => {
      const [span, amount] = [(ends[row] ?? NaN) - (from ?? NaN) + 1, Number(amounts.cells[row]!.replace(',', '.'))];
      return span > 0 && amount > 0 ? amount > span : [];
    });
  }).filter(({ length }) => length > 1);
  return verdicts.length > 0 && verdicts.every((rows) => rows.filter(Boolean).length > 0.6 * rows.length);
}

/** How many references a column makes to the tasks above, by these ids. 0 where it holds anything else. */
export function countLinks({ cells }: Cells, ids: readonly string[]): number {
  if (!meansNothing(cells[0] ?? '') && cells[0] !== '0') return 0;
  const naming = byCells(ids);
  let count = 0;
  let above = 0;
  for (const [task, cell] of cells.entries()) {
    const { links, unread } = readLinks(cell, (reference) => naming.find(reference, task));
    if (unread.length > 0 || links.some((link) => link.task === task)) return 0;
    count += links.length;
    above += links.filter((link) => link.task < task).length;
  }
  return above >= count * 0.9 ? count : 0;
}

/** Priorities and points are small numbers too. Links differ: they are lists, or codes, or mostly different. */
export function holdsLinks(column: Sample, ids: readonly string[]): boolean {
  const { values } = column;
  const isVaried =
    values.some((cell) => /[,;]|\d(FS|SS|FF|SF)/.test(cell)) ||
    (values.length > 4 && new Set(values).size > values.length * 0.7);
  return values.length > 1 && isVaried && countLinks(column, ids) > 1;
}
