import type { Syntax } from '../../formulas/language/syntax';
import { parse, withoutEqualsSign } from '../../formulas/language/syntax';
import { filterKindsOf } from '../../plan/filters/cells';
import { isJoined, MAX_CONDITIONS, takesValue } from '../../plan/filters/filter';
import type { ColumnFilter, Filter, JoinedFilter } from '../../plan/filters/filter';
import { filtersOf, withFilters } from '../../plan/filters/grid-model';
import { matchingRows } from '../../plan/filters/rows';
import type { View } from '../../plan/views';
import type { Column } from '../../tables/column';
import { bindText } from '../../tables/inspecting/evaluate';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { WallDate } from '../../time/date';
import { all, any, columnsOf, custom, dayIs, formula, not, numberIs, oneOf, textIs } from './condition';
import type { Condition } from './condition';
import { formulaText } from './formula-text';

/** Between conditions and what a view holds: column filters, and a formula for the rest. */
export interface Filtering {
  readonly filters: readonly ColumnFilter[];
  readonly formula: string;
}

/** The conditions that must all hold. */
export function termsOf(condition: Condition): readonly Condition[] {
  return condition.kind === 'all' ? condition.parts : [condition];
}

function meaningOf(filter: Filter, column: Column): Condition {
  if (filter.filterType === 'set') return oneOf(column, filter.values);
  if (!isJoined(filter)) return custom(column, filter);
  const dayOf = (date: string | null): number | undefined => WallDate.fromIso(date ?? '')?.day;
  const hasSet = filterKindsOf(column).includes('set');
  const parts = filter.conditions.map((condition) => {
    if ('dateFrom' in condition)
      return dayIs(column, condition.type, dayOf(condition.dateFrom), dayOf(condition.dateTo));
    if ('filterTo' in condition)
      return numberIs(column, condition.type, condition.filter ?? 0, condition.filterTo ?? 0);
    const isExclusion = hasSet && filter.operator === 'AND' && ['notEqual', 'notBlank'].includes(condition.type);
    return isExclusion
      ? not(oneOf(column, [condition.filter]))
      : textIs(column, condition.type, condition.filter ?? '');
  });
  return filter.operator === 'OR' ? any(parts) : all(parts);
}

/** The parts of a formula that its outermost ANDs join. */
function formulaTerms(text: string, table: Table): Condition[] {
  const pieces: string[] = [];
  const parsed = parse(text);
  let rest: Syntax = parsed.syntax;
  while (!parsed.problem && rest.kind === 'binary' && rest.operator === 'and' && rest.from === rest.left.from) {
    pieces.unshift(text.slice(rest.right.from, rest.right.to));
    rest = rest.left;
  }
  return [pieces.length > 0 ? text.slice(rest.from, rest.to) : withoutEqualsSign(text), ...pieces].map((piece) => {
    const { references } = bindText(piece, { scope: table.book, table });
    const read = table.columns.filter((column) => references.some(({ target }) => target === column));
    // A comment at its end must not swallow what it is joined with.
    return formula(piece.includes('//') ? `${piece}\n` : piece, ...read);
  });
}

export function viewTerms(view: View, table: Table): Condition[] {
  const ofColumns = filtersOf(view, table).flatMap((filter) => termsOf(meaningOf(filter, table.column(filter.colId)!)));
  return [...ofColumns, ...(view.formula?.trim() ? formulaTerms(view.formula, table) : [])];
}

/** Two filters of one kind as one, where that can be done. */
function joinFilters(a: Filter | undefined, b: Filter | undefined, operator: 'AND' | 'OR'): Filter | undefined {
  if (!a || !b || !isJoined(a) || !isJoined(b) || a.filterType !== b.filterType) return undefined;
  const conditions = [...a.conditions, ...b.conditions];
  const fits = [a, b].every((side) => side.conditions.length === 1 || side.operator === operator);
  return fits && conditions.length <= MAX_CONDITIONS
    ? ({ filterType: a.filterType, operator, conditions } as JoinedFilter)
    : undefined;
}

/** The one filter that says a condition on one column, if there is one. */
function filterOf(condition: Condition, asText = false): Filter | undefined {
  const operator = 'AND';
  switch (condition.kind) {
    case 'all':
    case 'any':
      if (condition.parts.length === 0) return undefined;
      return condition.parts
        .map((part) => filterOf(part, true))
        .reduce((a, b) => joinFilters(a, b, condition.kind === 'all' ? 'AND' : 'OR'));
    case 'values': {
      const { column, values, isNot } = condition;
      if (!isNot && !asText && filterKindsOf(column).includes('set')) return { filterType: 'set', values };
      const tests = any(values.map((value) => textIs(column, value === null ? 'blank' : 'equals', value ?? '')));
      return filterOf(isNot ? not(tests) : tests);
    }
    case 'text': {
      const { test: type, text } = condition;
      return { filterType: 'text', operator, conditions: [{ type, filter: takesValue(type) ? text : null }] };
    }
    case 'number':
    case 'date': {
      const { kind, test: type } = condition;
      const from = takesValue(type) ? condition.from : null;
      const to = type === 'inRange' ? condition.to : null;
      const iso = (day: number | null): string | null =>
        day === null ? null : (WallDate.fromDay(day)?.toString() ?? null);
      return kind === 'date'
        ? { filterType: kind, operator, conditions: [{ type, dateFrom: iso(from), dateTo: iso(to) }] }
        : { filterType: kind, operator, conditions: [{ type, filter: from, filterTo: to }] };
    }
    case 'custom':
      return condition.isNot ? undefined : condition.filter;
    case 'formula':
      return undefined;
  }
}

/** Gives each condition to its column's filter where it fits there, and to the formula where it does not. */
export function filteringOf(terms: readonly Condition[]): Filtering {
  const filters: ColumnFilter[] = [];
  const rest: Condition[] = [];
  for (const term of termsOf(all(terms))) {
    const [column, another] = columnsOf(term);
    const own = column && !another ? filterOf(term) : undefined;
    const place = filters.findIndex(({ colId, filterType }) => colId === column?.key && filterType === own?.filterType);
    const filter = place < 0 ? own : joinFilters(filters[place], own, 'AND');
    if (filter && column) filters[place < 0 ? filters.length : place] = { ...filter, colId: column.key };
    else rest.push(term);
  }
  return { filters, formula: rest.length > 0 ? formulaText({ kind: 'all', parts: rest }) : '' };
}

export function rowsWhere(terms: readonly Condition[], table: Table, search?: string): readonly Row[] {
  const { filters, formula } = filteringOf(terms);
  return matchingRows(withFilters({ table: table.key, formula, search }, table, filters), table);
}

export const probeOf =
  (table: Table) =>
  (condition: Condition): boolean =>
    rowsWhere([condition], table).length > 0;
