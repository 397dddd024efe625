/** The filters of a column, as plain values. Their shapes and words are AG Grid's, where it has such a filter. */

export const TEXT_TESTS = [
  'contains',
  'notContains',
  'equals',
  'notEqual',
  'startsWith',
  'endsWith',
  'blank',
  'notBlank',
] as const;
export const ORDER_TESTS = [
  'equals',
  'notEqual',
  'lessThan',
  'lessThanOrEqual',
  'greaterThan',
  'greaterThanOrEqual',
  'inRange',
  'blank',
  'notBlank',
] as const;
export const PRESETS = ['overdue', 'today', 'thisWeek', 'nextWeek', 'thisMonth', 'next30Days'] as const;
export const DIRECTIONS = ['upstream', 'downstream', 'both'] as const;
export const MAX_CONDITIONS = 6;

export type TextTest = (typeof TEXT_TESTS)[number];
export type OrderTest = (typeof ORDER_TESTS)[number];
export type Preset = (typeof PRESETS)[number];
export type Direction = (typeof DIRECTIONS)[number];

export interface TextCondition {
  readonly type: TextTest;
  readonly filter: string | null;
}

/** A percentage is written as it is shown: 50 for a half. A range holds both of its ends. */
export interface NumberCondition {
  readonly type: OrderTest;
  readonly filter: number | null;
  readonly filterTo: number | null;
}

/** Dates are written 2027-03-20, and compared by the day. A range holds both of its ends. */
export interface DateCondition {
  readonly type: OrderTest;
  readonly dateFrom: string | null;
  readonly dateTo: string | null;
}

interface Joined<Kind, Condition> {
  readonly filterType: Kind;
  readonly operator: 'AND' | 'OR';
  readonly conditions: readonly Condition[];
}

export type JoinedFilter =
  Joined<'text', TextCondition> | Joined<'number', NumberCondition> | Joined<'date', DateCondition>;

export type Filter =
  | JoinedFilter
  /** `null` stands for the blank cells. */
  | { readonly filterType: 'set'; readonly values: readonly (string | null)[] }
  | { readonly filterType: 'fuzzy'; readonly text: string }
  | { readonly filterType: 'preset'; readonly preset: Preset }
  /** `task` is a Row ID. */
  | { readonly filterType: 'chain'; readonly direction: Direction; readonly task: number };

export type FilterKind = Filter['filterType'];
export type FilterOf<Kind extends FilterKind> = Extract<Filter, { filterType: Kind }>;

/** A column has at most one filter of each kind, and a row must pass them all. `colId` is the column's key. */
export type ColumnFilter = Filter & { readonly colId: string };

export function isJoined<F extends Filter>(filter: F): filter is F & JoinedFilter {
  return 'conditions' in filter;
}

export function takesValue(test: TextTest | OrderTest): boolean {
  return test !== 'blank' && test !== 'notBlank';
}
