import type { FilterModel, GridApi } from 'ag-grid-community';
import { filterKindsOf } from '../../plan/filters/cells';
import type { ColumnFilter } from '../../plan/filters/filter';
import { filterModelOf, filtersOf, gridModelOf } from '../../plan/filters/grid-model';
import type { View } from '../../plan/views';
import { sameJson } from '../../tables/changes';
import type { Json } from '../../tables/document';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { IS_ENTERPRISE } from '../edition';

/** AG Grid Community has one filter to a column. A view that was made with more still filters by them all. */
function isBeyondGrid({ colId, filterType }: ColumnFilter, table: Table): boolean {
  return !IS_ENTERPRISE && filterType !== filterKindsOf(table.column(colId)!)[0];
}

function filtersIn(api: GridApi<Row>, table: Table): ColumnFilter[] {
  return filtersOf({ table: table.key, grid: { filter: { filterModel: api.getFilterModel() as Json } } }, table);
}

/** Gives the grid the view's filters, without whatever it could not read. */
export function applyFilters(api: GridApi<Row>, view: View, table: Table): void {
  const filters = filtersOf(view, table).filter((filter) => !isBeyondGrid(filter, table));
  const model = gridModelOf(filters, table, IS_ENTERPRISE);
  // Setting the model again would wipe a condition that the planner has only half filled in.
  if (!sameJson(model, gridModelOf(filtersIn(api, table), table, IS_ENTERPRISE))) api.setFilterModel(model);
}

/** The grid's filters as a view keeps them. */
export function captureFilters(api: GridApi<Row>, view: View, table: Table): FilterModel {
  return filterModelOf([...filtersIn(api, table), ...filtersBeyondGrid(view, table)], table);
}

/** The view's filters that this edition of the grid has no component for. */
export function filtersBeyondGrid(view: View, table: Table): ColumnFilter[] {
  return filtersOf(view, table).filter((filter) => isBeyondGrid(filter, table));
}
