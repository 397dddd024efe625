import { WallDate } from '../time/date';
import { finite } from './coerce';
import { Derived } from './derived';
import type { Graph } from './graph';
import { keyOf, significant } from './lists';
import type { Running } from './shortcuts';
import { isList } from './values';
import type { RowValue, Scalar, Value } from './values';

/**
 * Totals over "all the rows up to this one", for every row, in one pass.
 *
 * Taken literally, `thisTable.Filter([Row ID] <= thisRow.[Row ID]).Days.Sum()` passes over the table once for each
 * row. Here the rows are sorted by Row ID once, and the totals so far are noted: for days of 3, 5 and 2 they are
 * 0, 3, 8 and 10. Each row then finds its place by bisection. Where the cells are not all numbers or all dates,
 * there is no answer here, and the formula runs as written.
 */
interface Totals {
  readonly isOfDates: boolean;
  /** Ascending. For `>` and `>=` they are negated, so that the rows that count always come first. */
  readonly keys: Float64Array;
  /** For each number of leading rows. */
  readonly totals: readonly Scalar[];
}

function placeOf(value: Value): number {
  return value instanceof WallDate ? value.minutes : typeof value === 'number' ? significant(value) : NaN;
}

function isUniform(values: readonly Value[], isOfDates: boolean): boolean {
  return values.every((value) => value === null || (isOfDates ? value instanceof WallDate : typeof value === 'number'));
}

function tally({ order, amount, total, sign }: Running, rows: readonly RowValue[]): Totals | undefined {
  const places = rows.map((row) => order.readInScan(row));
  const amounts = rows.map((row) => (amount ? amount.readInScan(row) : 1));
  const isOfDates = places.some((place) => place instanceof WallDate);
  const areAmountsUniform = isUniform(amounts, false) || (total !== 'Sum' && isUniform(amounts, true));
  if (!isUniform(places, isOfDates) || !areAmountsUniform) return undefined;
  // Beside a number a blank is 0, and beside a date it is neither before nor after.
  const unsorted = Float64Array.from(places, (place) => (place === null && !isOfDates ? 0 : sign * placeOf(place)));
  const sorted = Array.from(rows.keys())
    .filter((i) => !Number.isNaN(unsorted[i]))
    .sort((a, b) => unsorted[a]! - unsorted[b]!);
  const totals: Scalar[] = [total === 'Sum' ? 0 : null];
  for (const i of sorted) {
    const [soFar, next] = [totals.at(-1) as Scalar, amounts[i] as Scalar];
    const isBetter = soFar === null || (placeOf(next) - placeOf(soFar)) * (total === 'Max' ? 1 : -1) > 0;
    totals.push(total === 'Sum' ? finite((soFar as number) + Number(next)) : isBetter ? next : soFar);
  }
  return { isOfDates, keys: Float64Array.from(sorted, (i) => unsorted[i]!), totals };
}

export class RunningTotals {
  /** One for each group of rows, where the condition also has a `column = value`. */
  readonly parts = new Map<unknown, Derived<Totals | undefined>>();

  constructor(
    private readonly running: Running,
    private readonly graph: Graph,
  ) {}

  /** Undefined where the formula must run as written. */
  upTo(bound: Value, group: Value): Value | undefined {
    const { running } = this;
    if (isList(group)) return undefined;
    let part = this.parts.get(keyOf(group));
    if (!part) {
      const calculate = (): Totals | undefined => {
        const rows = running.group ? running.group.column.rowsEqualTo(group) : running.table.rows;
        return rows && tally(running, rows);
      };
      this.parts.set(keyOf(group), (part = new Derived(this.graph, calculate)));
    }
    const found = part.get();
    if (!found || !('keys' in found)) return undefined;
    const limit = running.sign * placeOf(bound);
    if (Number.isNaN(limit) || found.isOfDates !== bound instanceof WallDate) return undefined;
    let [low, high] = [0, found.keys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (running.isStrict ? found.keys[middle]! < limit : found.keys[middle]! <= limit) low = middle + 1;
      else high = middle;
    }
    return found.totals[low];
  }
}
