import { CustomFilterModule, DateFilterModule, NumberFilterModule, TextFilterModule } from 'ag-grid-community';
import type { ColDef, FilterModel, GridApi, GridOptions, Module } from 'ag-grid-community';
import { filterKindsOf } from '../../plan/filters/cells';
import type { ColumnFilter } from '../../plan/filters/filter';
import { filterModelOf, filtersOf } from '../../plan/filters/grid-model';
import { filterMatcher } from '../../plan/filters/match';
import type { RowTest } from '../../plan/filters/match';
import type { View } from '../../plan/views';
import { sameJson } from '../../tables/changes';
import type { Column } from '../../tables/column';
import type { Json } from '../../tables/document';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { IS_ENTERPRISE } from '../edition';
import { filterDefinition, forgetMatchers } from './definitions';
import { showsFilterRow } from './filter-row';
import './filters.css';

/** What the column filters add to the grid. */
interface Filters {
  /** Community modules only: the Enterprise ones are listed in `edition.ts`. */
  readonly modules: readonly Module[];
  readonly options: GridOptions<Row>;
  /** What this reads is observed, and the columns are defined again when it changes. */
  definition(column: Column): ColDef<Row>;
  /** Runs after the plan has changed, before the rows are filtered again. */
  catchUp(): void;
  /** Gives the grid the view's filters, without whatever it could not read. */
  apply(api: GridApi<Row>, view: View, table: Table): void;
  /** The grid's filters as a view keeps them. */
  capture(api: GridApi<Row>, view: View, table: Table): FilterModel;
  /** The tests of the view's filters that this edition of the grid has no component for. */
  testsBeyondGrid(view: View, table: Table): RowTest[];
}

/** AG Grid Community has one filter to a column. A view that was made with more still filters by them all. */
function isBeyondGrid({ colId, filterType }: ColumnFilter, table: Table): boolean {
  return !IS_ENTERPRISE && filterType !== filterKindsOf(table.column(colId)!)[0];
}

function filtersIn(api: GridApi<Row>, table: Table): ColumnFilter[] {
  return filtersOf({ table: table.key, grid: { filter: { filterModel: api.getFilterModel() as Json } } }, table);
}

export const FILTERS: Filters = {
  modules: [TextFilterModule, NumberFilterModule, DateFilterModule, CustomFilterModule],
  options: { enableFilterHandlers: true, floatingFiltersHeight: 32 },
  definition: (column) => ({ ...filterDefinition(column), floatingFilter: showsFilterRow.get() }),
  catchUp: forgetMatchers,
  apply(api, view, table) {
    const filters = filtersOf(view, table).filter((filter) => !isBeyondGrid(filter, table));
    const model = filterModelOf(filters, table, IS_ENTERPRISE);
    // Setting the model again would wipe a condition that the planner has only half filled in.
    if (!sameJson(model, filterModelOf(filtersIn(api, table), table, IS_ENTERPRISE))) api.setFilterModel(model);
  },
  capture: (api, view, table) =>
    filterModelOf(
      [...filtersIn(api, table), ...filtersOf(view, table).filter((filter) => isBeyondGrid(filter, table))],
      table,
    ),
  testsBeyondGrid: (view, table) =>
    filtersOf(view, table).flatMap((filter) =>
      isBeyondGrid(filter, table) ? filterMatcher(filter, table.column(filter.colId)!) : [],
    ),
};
