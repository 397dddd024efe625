import type { StructuredSchemaParams } from 'ag-grid-community';
import type { TableGrid } from '../table-grid';

/** What AG Grid says of the table's columns. */
export function structuredSchema({ api }: TableGrid, columns: StructuredSchemaParams['columns']): unknown {
  // While it pivots, the grid describes the columns of the pivot table in place of the table's own.
  const isPivoting = api.getGridOption('pivotMode') === true;
  if (isPivoting) api.setGridOption('pivotMode', false);
  try {
    return api.getStructuredSchema({ columns }) as unknown;
  } finally {
    if (isPivoting) api.setGridOption('pivotMode', true);
  }
}
