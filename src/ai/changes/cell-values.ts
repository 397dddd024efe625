import type { Plain } from '../../formulas/values/values';
import { field, listOf, objectOf, optional } from '../../plan/edits/declaration';
import type { Column } from '../../tables/column';
import type { Json } from '../../tables/document';
import { Row } from '../../tables/row';
import { text } from '../fields';
import type { Finder } from '../names/finder';
import { FIT } from '../names/match-rows';

export interface NewValue {
  readonly column: string;
  readonly value?: string | number | boolean | undefined;
  readonly formula?: string | undefined;
}

export const NEW_VALUES = listOf<NewValue>(
  objectOf({
    column: text('A column’s name.'),
    value: optional(
      field<string | number | boolean>({
        type: ['string', 'number', 'boolean'],
        description: 'Dates are 2027-03-20, and 0.5 is 50%. A lookup takes a row’s name, and a new name adds that row.',
      }),
    ),
    formula: optional(
      text(
        'In place of value: a formula whose result is written, such as [Due Date] + 7. With neither, it is emptied.',
      ),
    ),
  }),
);

/** A name in a lookup goes by the planner's words, but not loosely: "Ann" may be someone new beside Anna. */
function asJson(value: Plain, column: Column, finder: Finder): Json {
  const { target } = column;
  if (Array.isArray(value)) return (value as readonly Plain[]).map((item) => asJson(item, column, finder));
  if (value instanceof Row) return value.table === target ? value.id : value.label;
  if (typeof value !== 'string' || !target || value.trim() === '')
    return typeof value === 'object' && value !== null ? String(value) : value;
  return finder.rowIfAny(value, [target], target === column.table ? FIT.slips : FIT.words)?.id ?? value;
}

/** What to write in each of some rows, as an edit spells it. `null` stands for a row that is not there yet. */
export function valuesFor(given: NewValue, column: Column, rows: readonly (Row | null)[], finder: Finder): Json[] {
  if (given.formula === undefined) {
    const value = asJson(given.value ?? null, column, finder);
    return rows.map(() => value);
  }
  const table = rows[0] ? column.table : undefined;
  return finder.values(finder.formula(given.formula, table), table, rows).map((value) => asJson(value, column, finder));
}
