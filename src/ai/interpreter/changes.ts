import { filtersOf } from '../../plan/filters/grid-model';
import type { View } from '../../plan/views';
import { sameJson } from '../../tables/changes';
import type { Json } from '../../tables/document';
import type { Table } from '../../tables/table';
import type { StateChange } from '../reply';
import type { Draft } from './draft';
import type { Filtering } from './filtering';

/** A draft in the shape of a reply. */

/** Names only the columns whose filters differ. */
export function filterChange({ filters, formula }: Filtering, view: View, table: Table): Partial<StateChange> {
  const old = filtersOf(view, table);
  const of = (all: typeof filters, key: string): Json => all.filter(({ colId }) => colId === key) as unknown as Json;
  const changed = table.columns.map(({ key }) => key).filter((key) => !sameJson(of(old, key), of(filters, key)));
  const added = filters.filter(({ colId }) => changed.includes(colId));
  const clear = changed.filter((key) => !added.some(({ colId }) => colId === key));
  return {
    filter: changed.length > 0 ? { filters: added, clear, clearAll: false } : null,
    formula: formula === (view.formula ?? '') ? null : formula,
  };
}

export function arrangementChange(draft: Draft): Partial<StateChange> {
  const { sort, groups, totals, pivot, visibility, widths, search } = draft;
  const keys = (isShown: boolean): string[] =>
    [...visibility].flatMap(([{ key }, shown]) => (shown === isShown ? key : []));
  const sizes = [...widths].map(([{ key }, width]) => ({ colId: key, width }));
  return {
    search: search ?? null,
    sort: sort ? { sortModel: sort } : null,
    rowGroup: groups ? { groupColIds: groups } : null,
    aggregation: totals ? { aggregationModel: totals } : null,
    pivot: pivot === undefined ? null : { pivotMode: pivot !== false, pivotColIds: pivot || [] },
    columnVisibility: visibility.size > 0 ? { hide: keys(false), show: keys(true) } : null,
    columnSizing: sizes.length > 0 ? { columnSizingModel: sizes } : null,
  };
}
