import type { ColumnFilter } from '../plan/filters/filter';
import { fieldsOf, filtersOf, listOf, readFilter, withFilters } from '../plan/filters/grid-model';
import type { View } from '../plan/views';
import { withVisibility } from '../plan/visibility';
import type { Json } from '../tables/document';
import type { Table } from '../tables/table';
import { findRow } from './names/match-rows';
import type { ReplyFilter, StateChange } from './reply';

function resolved(filter: ReplyFilter, table: Table): ColumnFilter {
  const model = filter.filterType === 'chain' ? { ...filter, task: findRow(table, filter.task)?.id } : filter;
  return { ...readFilter(model)!, colId: filter.colId };
}

function mergeFilters(
  view: View,
  table: Table,
  { filters, clear, clearAll }: NonNullable<StateChange['filter']>,
): View {
  const replaced = new Set([...clear, ...filters.map(({ colId }) => colId)]);
  const kept = clearAll ? [] : filtersOf(view, table).filter(({ colId }) => !replaced.has(colId));
  return withFilters(view, table, [...kept, ...filters.map((filter) => resolved(filter, table))]);
}

function mergeGrid(view: View, table: Table, change: StateChange): View['grid'] {
  const { sort, rowGroup, aggregation, pivot, columnVisibility, columnSizing } = change;
  const { hide = [], show = [] } = columnVisibility ?? {};
  const grid: Record<string, unknown> = columnVisibility
    ? { ...withVisibility(withVisibility(view.grid, table, hide, false), table, show, true) }
    : { ...view.grid };
  if (sort) grid.sort = sort.sortModel.length > 0 ? sort : undefined;
  if (rowGroup) grid.rowGroup = rowGroup.groupColIds.length > 0 ? rowGroup : undefined;
  if (aggregation) grid.aggregation = aggregation.aggregationModel.length > 0 ? aggregation : undefined;
  if (pivot) grid.pivot = pivot.pivotMode ? pivot : undefined;
  if (columnSizing) {
    const sizes = [...listOf(fieldsOf(grid.columnSizing).columnSizingModel), ...columnSizing.columnSizingModel];
    grid.columnSizing = { columnSizingModel: [...new Map(sizes.map((size) => [fieldsOf(size).colId, size])).values()] };
  }
  const features = Object.entries(grid).filter(([, state]) => state !== undefined);
  return features.length > 0 ? (Object.fromEntries(features) as Record<string, Json>) : undefined;
}

/**
 * The view with a valid reply's changes made. All else stays, such as pinned columns: handing the reply to the
 * grid's `setState` would wipe those.
 */
export function mergeChange(view: View, table: Table, change: StateChange): View {
  const filtered = change.filter ? mergeFilters(view, table, change.filter) : view;
  return {
    ...view,
    grid: mergeGrid(filtered, table, change),
    formula: (change.formula ?? view.formula)?.trim() || undefined,
    search: (change.search ?? view.search) || undefined,
  };
}
