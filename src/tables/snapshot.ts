import { untracked } from 'mobx';
import type { PlanDocument } from './document';
import type { Workbook } from './workbook';

/** The plan's inputs as they are now. */
export function snapshot(book: Workbook): PlanDocument {
  return untracked(() => ({
    tables: book.allTables.map(({ spec, columns, rows, nextRowId }) => ({
      ...spec,
      columns: columns.map((column) => column.spec),
      rowIds: rows.map(({ id }) => id),
      nextRowId,
      cells: new Map(
        columns.filter(({ hasInput }) => hasInput).map((column) => [column.key, rows.map((row) => column.stored(row))]),
      ),
    })),
    records: book.records.copy(),
  }));
}
