import type { Table } from '../../tables/table';
import type { View } from '../views';
import { isColumnShown } from '../visibility';
import { fieldsOf, listOf } from './grid-model';

export interface SortKey {
  readonly colId: string;
  readonly sort: 'asc' | 'desc';
}

export interface Total {
  readonly colId: string;
  readonly aggFunc: string;
}

/** What a view does to a table besides filtering it. */
export interface Arrangement {
  readonly sort: readonly SortKey[];
  readonly groups: readonly string[];
  readonly totals: readonly Total[];
  /** Undefined while the view is no pivot table. */
  readonly pivot: readonly string[] | undefined;
  readonly hidden: readonly string[];
  readonly widths: ReadonlyMap<string, number>;
}

/** Reads AG Grid's state, which may come from a file, and leaves out the columns that the table does not have. */
export function arrangementOf({ grid = {} }: View, table: Table): Arrangement {
  const isColumn = (id: unknown): id is string => typeof id === 'string' && table.column(id) !== undefined;
  const list = (feature: string, field: string): readonly unknown[] => listOf(fieldsOf(grid[feature])[field]);
  const entries = (feature: string, field: string, setting: string): [string, unknown][] =>
    list(feature, field)
      .map(fieldsOf)
      .flatMap((entry) => (isColumn(entry.colId) ? [[entry.colId, entry[setting]]] : []));
  return {
    sort: entries('sort', 'sortModel', 'sort').map(([colId, sort]) => ({
      colId,
      sort: sort === 'desc' ? 'desc' : 'asc',
    })),
    groups: list('rowGroup', 'groupColIds').filter(isColumn),
    totals: entries('aggregation', 'aggregationModel', 'aggFunc').flatMap(([colId, aggFunc]) =>
      typeof aggFunc === 'string' ? { colId, aggFunc } : [],
    ),
    pivot: fieldsOf(grid.pivot).pivotMode === true ? list('pivot', 'pivotColIds').filter(isColumn) : undefined,
    hidden: table.columns.flatMap((column) => (isColumnShown({ grid }, column) ? [] : column.key)),
    widths: new Map(
      entries('columnSizing', 'columnSizingModel', 'width').flatMap(([colId, width]) =>
        typeof width === 'number' ? [[colId, width]] : [],
      ),
    ),
  };
}
