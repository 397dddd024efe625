import { sameJson } from '../../tables/changes';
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
      const changed = change(filter);
      if (sameJson(changed, filter)) continue;
      const entries = Object.entries({ ...state!.filterModel, [columnKey]: changed });
      const filterModel = Object.fromEntries(entries.filter(([, model]) => model !== undefined));
      views.set(table.book, key, { ...view, grid: { ...view.grid, filter: { ...state, filterModel } } });
    }
  }
}
