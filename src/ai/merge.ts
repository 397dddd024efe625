import { arrangementOf } from '../plan/filters/arrangement';
import type { ColumnFilter } from '../plan/filters/filter';
import { fieldsOf, filtersOf, listOf, readFilter, withFilters } from '../plan/filters/grid-model';
import type { View } from '../plan/views';
import type { Json } from '../tables/document';
import type { Table } from '../tables/table';
import { findRow } from './find-row';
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
  const grid: Record<string, unknown> = { ...view.grid };
  if (sort) grid.sort = sort;
  if (rowGroup) grid.rowGroup = rowGroup;
  if (aggregation) grid.aggregation = aggregation;
  if (pivot) grid.pivot = pivot;
  if (columnVisibility) {
    const hidden = new Set([...arrangementOf(view, table).hidden, ...columnVisibility.hide]);
    grid.columnVisibility = { hiddenColIds: [...hidden].filter((id) => !columnVisibility.show.includes(id)) };
  }
  if (columnSizing) {
    const sizes = [...listOf(fieldsOf(grid.columnSizing).columnSizingModel), ...columnSizing.columnSizingModel];
    grid.columnSizing = { columnSizingModel: [...new Map(sizes.map((size) => [fieldsOf(size).colId, size])).values()] };
  }
  return grid as Record<string, Json>;
}

/**
 * The view with a valid reply's changes made. All else stays, such as pinned columns and their order: handing the
 * reply to the grid's `setState` would wipe those.
 */
export function mergeChange(view: View, table: Table, change: StateChange): View {
  const filtered = change.filter ? mergeFilters(view, table, change.filter) : view;
  const { formula: oldFormula, search: oldSearch, ...rest } = filtered;
  const [formula, search] = [(change.formula ?? oldFormula)?.trim(), change.search ?? oldSearch];
  return { ...rest, grid: mergeGrid(filtered, table, change), ...(formula && { formula }), ...(search && { search }) };
}

/** The view with nothing filtered, sorted, grouped, hidden or resized. It keeps its layout. */
export function defaultView({ grid: _grid, formula: _formula, search: _search, name: _name, ...rest }: View): View {
  return rest;
}
