// "What finishes next week?" goes by the planned dates. Where the work has slipped, that needs saying.
import { counted } from '../../plan/people/wording';
import type { Column } from '../../tables/column';
import { columnsOf } from './condition';
import type { Condition } from './condition';
import { rowsWhere } from './filtering';
import type { Names } from './words/names';

function withColumns(condition: Condition, swaps: ReadonlyMap<Column, Column>): Condition {
  if ('parts' in condition) return { ...condition, parts: condition.parts.map((part) => withColumns(part, swaps)) };
  return 'column' in condition ? { ...condition, column: swaps.get(condition.column) ?? condition.column } : condition;
}

/** A sentence, if the expected dates would give other rows. */
export function slipNote(terms: readonly Condition[], names: Names): string[] {
  const { table } = names;
  const pairs = [
    [names.role('start'), names.role('expectedStart')],
    [names.role('end'), names.role('expectedFinish')],
  ] as const;
  const swaps = new Map(pairs.flatMap(([planned, expected]) => (planned && expected ? [[planned, expected]] : [])));
  if (!terms.flatMap(columnsOf).some((column) => swaps.has(column))) return [];
  const planned = new Set(rowsWhere(terms, table));
  const expected = rowsWhere(
    terms.map((term) => withColumns(term, swaps)),
    table,
  );
  if (expected.length === planned.size && expected.every((row) => planned.has(row))) return [];
  const others = expected.filter((row) => !planned.has(row)).length;
  const count = counted(expected.length, 'task', table.book.locale);
  return [
    `These are planned dates. The expected dates give ${count}${others > 0 ? `, ${others} not among these` : ''}.`,
  ];
}
