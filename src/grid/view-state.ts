import type { ColumnState, GridApi, GridState } from 'ag-grid-community';
import { arrangementOf } from '../plan/filters/arrangement';
import { isColumnShown, visibilityOf } from '../plan/visibility';
import type { Visibility } from '../plan/visibility';
import type { View } from '../plan/views';
import type { Column } from '../tables/column';
import type { Row } from '../tables/row';
import type { Table } from '../tables/table';
import { defaultWidth } from './column-widths';
import { isPinnedByDefault } from './columns';
import { IS_ENTERPRISE } from './edition';
import { FILTERS } from './filters/filters';

/** A view keeps AG Grid's state, less what is at its default, so that it stays right as columns come and go. */
type KeptState = Pick<
  GridState,
  'filter' | 'sort' | 'rowGroup' | 'aggregation' | 'pivot' | 'columnPinning' | 'columnSizing'
> & {
  columnVisibility?: Visibility;
};

const TOTALS = ['sum', 'avg', 'min', 'max', 'count'];

/** A view may come from a stranger's file, so nothing in it is taken on trust. */
function listOf<T>(list: readonly T[] | undefined): readonly NonNullable<T>[] {
  return Array.isArray(list) ? (list as T[]).filter((item) => item !== null && item !== undefined) : [];
}

export function isGrouped(view: View, table: Table): boolean {
  const { groups, pivot } = arrangementOf(view, table);
  return IS_ENTERPRISE && (groups.length > 0 || pivot !== undefined);
}

function stateOf(column: Column, view: View): ColumnState {
  const kept = (view.grid ?? {}) as KeptState;
  const colId = column.key;
  const placeIn = (ids: readonly string[] | undefined): number | null => {
    const index = listOf(ids).indexOf(colId);
    return index < 0 ? null : index;
  };
  const entryIn = <T extends { colId: string }>(list: T[] | undefined): T | undefined =>
    listOf(list).find((entry) => entry.colId === colId);
  const { columnPinning: pinning } = kept;
  const isLeft = pinning ? placeIn(pinning.leftColIds) !== null : isPinnedByDefault(column);
  const sort = entryIn(kept.sort?.sortModel)?.sort;
  const width = entryIn(kept.columnSizing?.columnSizingModel)?.width;
  const total = entryIn(kept.aggregation?.aggregationModel)?.aggFunc;
  return {
    colId,
    hide: !isColumnShown(view, column),
    pinned: isLeft ? 'left' : placeIn(pinning?.rightColIds) === null ? null : 'right',
    width: typeof width === 'number' && width > 0 ? Math.min(width, 3000) : defaultWidth(column),
    sort: sort === 'asc' || sort === 'desc' ? sort : null,
    sortIndex: placeIn(listOf(kept.sort?.sortModel).map((entry) => entry.colId)),
    ...(IS_ENTERPRISE && {
      rowGroupIndex: placeIn(kept.rowGroup?.groupColIds),
      pivotIndex: placeIn(kept.pivot?.pivotColIds),
      aggFunc: TOTALS.find((known) => known === total) ?? null,
    }),
  };
}

export function applyState(api: GridApi<Row>, table: Table, view: View): void {
  const kept = (view.grid ?? {}) as KeptState;
  api.applyColumnState({ state: table.columns.map((column) => stateOf(column, view)), applyOrder: true });
  if (IS_ENTERPRISE) api.setGridOption('pivotMode', kept.pivot?.pivotMode === true);
  FILTERS.apply(api, view, table);
}

export function captureState(api: GridApi<Row>, table: Table, view: View): View['grid'] {
  const states = api.getColumnState().flatMap((state) => {
    const column = table.column(state.colId);
    return column ? [{ ...state, column }] : [];
  });
  type State = (typeof states)[number];
  const where = (test: (state: State) => unknown, order?: (state: State) => number | null | undefined): State[] =>
    states.filter(test).sort((a, b) => (order?.(a) ?? 0) - (order?.(b) ?? 0));
  const ids = (list: State[]): string[] => list.map(({ colId }) => colId);
  const unlessEmpty = <T>(list: readonly unknown[], state: T): T | undefined => (list.length > 0 ? state : undefined);

  const sortModel = where(
    ({ sort }) => sort,
    ({ sortIndex }) => sortIndex,
  ).map(({ colId, sort }) => ({ colId, sort: sort! }));
  const groupColIds = ids(
    where(
      ({ rowGroup }) => rowGroup,
      ({ rowGroupIndex }) => rowGroupIndex,
    ),
  );
  const pivotColIds = ids(
    where(
      ({ pivot }) => pivot,
      ({ pivotIndex }) => pivotIndex,
    ),
  );
  const aggregationModel = where(({ aggFunc }) => aggFunc).map(({ colId, aggFunc }) => ({
    colId,
    aggFunc: aggFunc as string,
  }));
  const resized = where(({ width, column }) => width !== defaultWidth(column)).map(({ colId, width }) => ({
    colId,
    width: width!,
  }));
  const repinned = where(({ pinned, column }) => (pinned ?? null) !== (isPinnedByDefault(column) ? 'left' : null));
  const [leftColIds = [], rightColIds = []] = ['left', 'right'].map((side) =>
    ids(where(({ pinned }) => pinned === side)),
  );
  const filterModel = FILTERS.capture(api, view, table);
  const pivotMode = api.getGridOption('pivotMode') === true;
  const kept: KeptState = {
    filter: unlessEmpty(Object.keys(filterModel), { filterModel }),
    sort: unlessEmpty(sortModel, { sortModel }),
    rowGroup: unlessEmpty(groupColIds, { groupColIds }),
    aggregation: unlessEmpty(aggregationModel, { aggregationModel }),
    pivot: pivotMode ? { pivotMode, pivotColIds } : undefined,
    columnPinning: unlessEmpty(repinned, { leftColIds, rightColIds }),
    columnVisibility: visibilityOf(table, ({ key }) => !states.find(({ colId }) => colId === key)?.hide),
    columnSizing: unlessEmpty(resized, { columnSizingModel: resized }),
  };
  const json = JSON.stringify(kept);
  return json === '{}' ? undefined : (JSON.parse(json) as View['grid']);
}
