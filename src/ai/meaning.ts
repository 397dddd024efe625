import { quote } from '../formulas/values/coerce';
import { fold } from '../formulas/language/suggest';
import { filterKindsOf, valuesOf } from '../plan/filters/cells';
import { takesValue } from '../plan/filters/filter';
import type { DateCondition, NumberCondition, TextCondition } from '../plan/filters/filter';
import { conditionProblem } from '../plan/filters/rows';
import type { Column } from '../tables/column';
import type { Table } from '../tables/table';
import { WallDate } from '../time/date';
import type { GridAbilities } from './grid-abilities';
import { findRow } from './names/match-rows';
import { changeOf } from './reply';
import type { Reply, ReplyFilter, StateChange } from './reply';

/** Faults that a schema cannot see. Most would otherwise pass, and silently show no rows. */

const VALUES_COMPARED = 5000;

function boundsProblem(condition: TextCondition | NumberCondition | DateCondition): string | undefined {
  if (!takesValue(condition.type)) return undefined;
  const [first, second] =
    'dateFrom' in condition
      ? [condition.dateFrom, condition.dateTo]
      : [condition.filter, 'filterTo' in condition ? condition.filterTo : null];
  if (first === null || String(first).trim() === '') return `its ${condition.type} condition has no value`;
  const bounds = condition.type === 'inRange' ? [first, second] : [first];
  const unreal = bounds.find((date) => 'dateFrom' in condition && date !== null && !WallDate.fromIso(String(date)));
  if (unreal) return `the date ${unreal} does not exist`;
  if (condition.type !== 'inRange') return undefined;
  if (second === null) return 'its range has no end';
  return first > second ? `its range from ${first} to ${second} runs backwards` : undefined;
}

function filterProblem(filter: ReplyFilter, column: Column): string | undefined {
  const kinds = filterKindsOf(column);
  if (!kinds.includes(filter.filterType)) return `the column has ${kinds.join(' and ')} filters only`;
  switch (filter.filterType) {
    case 'set': {
      const known = valuesOf(column, VALUES_COMPARED)?.map(fold);
      const unknown = filter.values.find((value) => value !== null && known && !known.includes(fold(value)));
      return typeof unknown === 'string' ? `the column has no value ${quote(unknown)}` : undefined;
    }
    case 'fuzzy':
      return filter.text.trim() === '' ? 'it has no text' : undefined;
    case 'chain':
      return findRow(column.table, filter.task) ? undefined : `there is no single task ${quote(String(filter.task))}`;
    case 'preset':
      return undefined;
    default:
      return filter.conditions.map(boundsProblem).find(Boolean);
  }
}

function filterProblems(filters: readonly ReplyFilter[], table: Table): string[] {
  return filters.flatMap((filter, place) => {
    const column = table.column(filter.colId)!;
    const first = filters.findIndex(
      ({ colId, filterType }) => colId === filter.colId && filterType === filter.filterType,
    );
    const problem = first < place ? 'it is given twice; join its conditions in one' : filterProblem(filter, column);
    return problem ? `The ${filter.filterType} filter of ${column.name} cannot be used: ${problem}.` : [];
  });
}

function idsIn(entries: readonly { colId: string }[] | undefined): string[] {
  return entries?.map(({ colId }) => colId) ?? [];
}

function columnProblems(change: StateChange, table: Table, abilities: GridAbilities): string[] {
  const { filter, sort, rowGroup, aggregation, pivot, columnVisibility, columnSizing } = change;
  const uses: [ids: readonly string[] | undefined, able: readonly string[], cannot: string][] = [
    [idsIn(filter?.filters), idsIn(abilities.filters), 'filtered'],
    [idsIn(sort?.sortModel), abilities.sortable, 'sorted'],
    [rowGroup?.groupColIds, abilities.groupable, 'grouped by'],
    [idsIn(aggregation?.aggregationModel), abilities.totalled, 'totalled'],
    [pivot?.pivotColIds, abilities.pivotable, 'pivoted on'],
    [columnVisibility?.hide.concat(columnVisibility.show), abilities.columns, 'hidden or shown'],
    [idsIn(columnSizing?.columnSizingModel), abilities.resizable, 'resized'],
  ];
  return uses.flatMap(([ids = [], able, cannot]) =>
    ids.flatMap((id) => {
      const column = table.column(id);
      if (!column) return `There is no column with the id ${quote(id)}.`;
      return able.includes(id) ? [] : `${column.name} cannot be ${cannot}.`;
    }),
  );
}

/** What is wrong with a reply that meets the schema, in sentences for the planner and for the model. */
export function meaningProblems(reply: Reply, table: Table, abilities: GridAbilities): string[] {
  if (!reply.understood) return [];
  const change = changeOf(reply);
  const { rowGroup, aggregation, pivot } = change;
  const sumsUp = rowGroup?.groupColIds.length || aggregation?.aggregationModel.length || pivot?.pivotMode;
  if (sumsUp && abilities.groupable.length + abilities.totalled.length === 0)
    return ['This edition has no groups, totals or pivot tables.'];
  const ofColumns = columnProblems(change, table, abilities);
  if (ofColumns.length > 0) return ofColumns;
  const problem = change.formula?.trim() ? conditionProblem(change.formula, table) : undefined;
  return [
    ...filterProblems(change.filter?.filters ?? [], table),
    ...(problem ? [`The formula ${quote(change.formula!)} does not work. ${problem}`] : []),
  ];
}
