import { daysIn, holdingOf, numbersIn } from '../../plan/filters/cells';
import type { Table } from '../../tables/table';
import { dayIs, numberIs } from './condition';
import type { Condition } from './condition';
import { Declined } from './draft';
import type { Draft } from './draft';
import { rowsWhere } from './filtering';

const BOUNDS = { asc: 'lessThanOrEqual', desc: 'greaterThanOrEqual' } as const;

/**
 * The draft's conditions with "the 3 longest" as a bound on the sorted column, so that rows which tie stay together.
 * It takes the place of an earlier such bound, unless the request narrows the rows that show.
 */
export function withLimit(draft: Draft, table: Table, isNarrowing: boolean): Condition[] {
  const { sort, before, limit = 1, terms, groups } = draft;
  const [key] = sort ?? before.sort;
  const [earlier] = before.sort;
  const column = key && table.column(key.colId);
  const holding = column && holdingOf(column);
  if (!column || (holding !== 'number' && holding !== 'date') || !Number.isInteger(limit) || limit < 1)
    throw new Declined('Say which number or date makes a row one of the first, as in “the 5 longest”.');
  if (groups?.length) throw new Declined('I can keep the first rows of the table, but not those of each group.');
  const isEarlierLimit = (term: Condition): boolean =>
    'from' in term && term.column.key === earlier?.colId && term.test === BOUNDS[earlier.sort];
  const kept = terms.filter((term) => isNarrowing || !isEarlierLimit(term));
  const bound = rowsWhere(kept, table)
    .flatMap((row) => (holding === 'date' ? daysIn : numbersIn)(row, column))
    .sort((a, b) => (key.sort === 'asc' ? a - b : b - a))
    .slice(0, limit)
    .at(-1);
  if (bound === undefined) return kept;
  return [...kept, (holding === 'date' ? dayIs : numberIs)(column, BOUNDS[key.sort], bound)];
}
