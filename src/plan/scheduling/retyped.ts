import type { Column } from '../../tables/column';
import { COLUMN_TYPES } from '../../tables/column-types';
import type { Stored } from '../../tables/document';
import { InputError } from '../../tables/input-error';
import type { Row } from '../../tables/row';
import { putCell } from '../../tables/row-edits';

function fits({ spec: { type, lookup } }: Column, stored: Stored, rowsOf: string | undefined): boolean {
  if (stored === null || typeof stored === 'string') return true;
  if (rowsOf !== undefined) return lookup?.table === rowsOf && Array.isArray(stored) === (lookup.many === true);
  return [typeof stored, 'anything'].includes(COLUMN_TYPES[type].holds);
}

/**
 * The planner may have given a built-in column another type, and a plan with a cell of the wrong type would not open
 * again. `rowsOf` is the key of the table whose rows the value names.
 */
export function refuseMisfit(column: Column, stored: Stored, rowsOf?: string): void {
  if (typeof stored === 'number' && !Number.isFinite(stored))
    throw new InputError(`${column.name} would be too large.`);
  if (fits(column, stored, rowsOf)) return;
  throw new InputError(`${column.name} has another type now, so the plan cannot fill it in. Change its type back.`);
}

/** Inside a transaction: stores a value that the plan worked out, past the column's own rules. */
export function putWorkedOut(row: Row, column: Column, stored: Stored, rowsOf?: string): void {
  refuseMisfit(column, stored, rowsOf);
  putCell(row, column, stored);
}
