import { MAX_FORMULA_LENGTH } from '../../formulas/language/syntax';
import { filtersOf } from '../../plan/filters/grid-model';
import type { View } from '../../plan/views';
import { sameJson } from '../../tables/changes';
import type { Json } from '../../tables/document';
import type { Table } from '../../tables/table';
import { replyOf } from '../reply';
import type { Reply, StateChange } from '../reply';
import type { Condition } from './condition';
import { Declined } from './draft';
import type { Draft } from './draft';
import { rowsWhere } from './filtering';
import type { Filtering } from './filtering';
import { formulaText, rowsText } from './formula-text';
import { has } from './parts';
import type { Part } from './parts';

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

export function arrangementChange({
  sort,
  groups,
  totals,
  pivot,
  visibility,
  widths,
  search,
}: Draft): Partial<StateChange> {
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

export function proposalReply(
  { edits = [], newColumn, terms }: Draft,
  asked: Condition | undefined,
  parts: readonly Part[],
  table: Table,
  search = '',
): Reply {
  // Two edits may be meant for different rows, and a sort beside an edit would be lost.
  if (parts.filter(({ kind }) => kind === 'step').length > 1)
    throw new Declined('Ask for one change to the plan at a time.');
  if (newColumn && !asked) return replyOf('', {}, { changes: [{ op: 'addColumn', table: table.name, ...newColumn }] });
  const isOfThose = has(parts, 'those');
  if (newColumn || (!asked && !isOfThose && !has(parts, 'all'))) throw new Declined('Say which rows to change.');
  const conditions = [...(isOfThose ? terms : []), ...(asked ? [asked] : [])];
  const isSearched = isOfThose && search.trim() !== '';
  const where = isSearched
    ? rowsText(rowsWhere(conditions, table, search))
    : formulaText({ kind: 'all', parts: conditions });
  if (isSearched && where.length > MAX_FORMULA_LENGTH)
    throw new Declined('The search finds too many rows to change at once. Use a filter instead.');
  return replyOf('', {}, { changes: [{ op: 'set', table: table.name, where, cells: edits }] });
}
