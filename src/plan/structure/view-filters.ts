import type { Column } from '../../tables/column';
import type { Json } from '../../tables/document';
import { CURRENT_VIEWS, SAVED_VIEWS } from '../views';

type Filters = { readonly [column: string]: Json | undefined };

/** Inside a transaction: changes a column's filter in each view that has one. `undefined` removes it. */
export function changeFilters({ table, key: columnKey }: Column, change: (filter: Json) => Json | undefined): void {
  for (const views of [SAVED_VIEWS, CURRENT_VIEWS]) {
    for (const [key, view] of views.all(table.book)) {
      const state = view.grid?.filter as { readonly filterModel?: Filters } | null | undefined;
      const filter = view.table === table.key ? state?.filterModel?.[columnKey] : undefined;
      if (!filter) continue;
      const entries = Object.entries({ ...state!.filterModel, [columnKey]: change(filter) });
      const filterModel = Object.fromEntries(entries.filter(([, model]) => model !== undefined));
      views.set(table.book, key, { ...view, grid: { ...view.grid, filter: { ...state, filterModel } } });
    }
  }
}

/** A filter with new names for the `values` of any set filter in it. */
export function withRenamedValues(json: Json, names: ReadonlyMap<string, string>, key?: string): Json {
  if (typeof json === 'string') return key === 'values' ? (names.get(json) ?? json) : json;
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return (json as readonly Json[]).map((item) => withRenamedValues(item, names, key));
  return Object.fromEntries(
    Object.entries(json).map(([name, part]) => [name, part && withRenamedValues(part, names, name)]),
  );
}
