import { quote } from '../formulas/coerce';
import { fold } from '../formulas/suggest';
import type { Column } from './column';
import { newKey } from './document';
import type { ColumnSpec } from './document';
import { InputError } from './input-error';
import type { Table } from './table';

/** Edits to columns. Call each inside a transaction. */

/** The name without stray spaces, once it is known to be usable beside the others. */
export function checkedName(name: string, taken: readonly string[], what: string): string {
  const tidy = name.trim().replace(/\s+/g, ' ');
  if (tidy === '') throw new InputError(`Give the ${what} a name.`);
  if (taken.some((other) => fold(other) === fold(tidy)))
    throw new InputError(`There is already a ${what} named ${quote(tidy)}.`);
  return tidy;
}

export function addColumn(
  table: Table,
  spec: Omit<ColumnSpec, 'key'> & { key?: string },
  position = table.columns.length,
): Column {
  const name = checkedName(
    spec.name,
    table.columns.map((column) => column.name),
    'column',
  );
  const key = spec.key ?? newKey('c');
  table.book.change({
    kind: 'column',
    table: table.key,
    before: null,
    after: { spec: { ...spec, key, name }, position },
  });
  return table.column(key)!;
}

/**
 * Replaces parts of a column's definition and nothing else: a new name is not written into formulas, and a new
 * type needs the cells to have been emptied.
 */
export function redefineColumn(column: Column, parts: Partial<Omit<ColumnSpec, 'key'>>, position?: number): void {
  const { table, spec } = column;
  const before = { spec, position: table.columns.indexOf(column) };
  const after = { spec: { ...spec, ...parts }, position: position ?? before.position };
  table.book.change({ kind: 'column', table: table.key, before, after });
}
