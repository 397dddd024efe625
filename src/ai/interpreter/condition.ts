import type { Filter, OrderTest, TextTest } from '../../plan/filters/filter';
import type { Period } from '../../plan/filters/periods';
import type { Column } from '../../tables/column';

/** What a request asks of a row, before it is shared out among column filters and the formula filter. */
export type Condition = Leaf | { readonly kind: 'all' | 'any'; readonly parts: readonly Condition[] };

/** `null` is blank. */
export type Values = Readonly<{ kind: 'values'; column: Column; values: readonly (string | null)[]; isNot: boolean }>;

export type Leaf =
  | Values
  | { readonly kind: 'text'; readonly column: Column; readonly test: TextTest; readonly text: string }
  /** Of a number as it is shown, or of a day. */
  | Readonly<{ kind: 'number' | 'date'; column: Column; test: OrderTest; from: number; to: number }>
  | { readonly kind: 'custom'; readonly column: Column; readonly filter: Filter; readonly isNot: boolean }
  | { readonly kind: 'formula'; readonly columns: readonly Column[]; readonly text: string; readonly isNot: boolean };

const ALWAYS: Condition = { kind: 'all', parts: [] };
const isAlways = (condition: Condition): boolean => condition.kind === 'all' && condition.parts.length === 0;

export const oneOf = (column: Column, values: Values['values']): Leaf => ({
  kind: 'values',
  column,
  values,
  isNot: false,
});
export const textIs = (column: Column, test: TextTest, text = ''): Leaf => ({ kind: 'text', column, test, text });
export const custom = (column: Column, filter: Filter): Leaf => ({ kind: 'custom', column, filter, isNot: false });
export const formula = (text: string, ...columns: Column[]): Leaf => ({ kind: 'formula', columns, text, isNot: false });

export function numberIs(column: Column, test: OrderTest, from = 0, to = from): Condition {
  return { kind: 'number', column, test, from, to };
}

export function dayIs(column: Column, test: OrderTest, from = 0, to = from): Condition {
  return { kind: 'date', column, test, from, to };
}

export function dayWithin(column: Column, { from, to }: Period): Condition {
  if (from === -Infinity) return dayIs(column, 'lessThanOrEqual', to);
  return dayIs(column, to === Infinity ? 'greaterThanOrEqual' : from === to ? 'equals' : 'inRange', from, to);
}

export function columnsOf(condition: Condition): Column[] {
  if ('parts' in condition) return [...new Set(condition.parts.flatMap(columnsOf))];
  return condition.kind === 'formula' ? [...condition.columns] : [condition.column];
}

/** "A or B" is one list, and so is "not A and not B". A cell with several values can be both A and B, so that is not. */
function joinValues(a: Values, b: Values, kind: 'all' | 'any'): Values | undefined {
  const isWider = (side: Values): boolean => side.isNot === (kind === 'all');
  if (isWider(a) && isWider(b)) return { ...a, values: [...new Set([...a.values, ...b.values])] };
  const [narrow, other] = isWider(a) ? [b, a] : [a, b];
  const isMany = a.column.spec.lookup?.many === true;
  const values = narrow.values.filter((value) => other.values.includes(value) !== isWider(other));
  const isExact = !isMany || (kind === 'any' && isWider(other) && values.length === 0);
  return isExact && (values.length > 0 || narrow.isNot) ? { ...narrow, values } : undefined;
}

function joined(kind: 'all' | 'any', conditions: readonly Condition[]): Condition {
  const parts: Condition[] = [];
  for (const part of conditions.flatMap((condition) => (condition.kind === kind ? condition.parts : condition))) {
    const place = parts.findIndex(
      (other) => other.kind === 'values' && part.kind === 'values' && other.column === part.column,
    );
    const merged = place < 0 ? undefined : joinValues(parts[place] as Values, part as Values, kind);
    if (merged) parts[place] = merged.values.length === 0 ? ALWAYS : merged;
    else parts.push(part);
  }
  if (kind === 'any' && parts.some(isAlways)) return ALWAYS;
  return parts.length === 1 ? parts[0]! : { kind, parts };
}

export const all = (conditions: readonly Condition[]): Condition => joined('all', conditions);
export const any = (conditions: readonly Condition[]): Condition => joined('any', conditions);

const OPPOSITE_PAIRS = [
  ['equals', 'notEqual'],
  ['contains', 'notContains'],
  ['blank', 'notBlank'],
  ['lessThan', 'greaterThanOrEqual'],
  ['greaterThan', 'lessThanOrEqual'],
] as const;

function opposite<Test extends string>(test: Test): Test | undefined {
  return (OPPOSITE_PAIRS as readonly (readonly string[])[])
    .find((pair) => pair.includes(test))
    ?.find((other) => other !== test) as Test | undefined;
}

/** "Not over 4" is "at most 4", so a blank passes neither. A blank does pass "is not" and "does not contain". */
export function not(condition: Condition): Condition {
  switch (condition.kind) {
    case 'all':
    case 'any':
      return joined(condition.kind === 'all' ? 'any' : 'all', condition.parts.map(not));
    case 'text': {
      const { column, test: type, text } = condition;
      const test = opposite(type);
      const filter = { filterType: 'text', operator: 'AND', conditions: [{ type, filter: text }] } as const;
      return test ? { ...condition, test } : { kind: 'custom', column, filter, isNot: true };
    }
    case 'number':
    case 'date': {
      const test = opposite(condition.test);
      if (test) return { ...condition, test };
      return any([
        { ...condition, test: 'lessThan' },
        { ...condition, test: 'greaterThan', from: condition.to },
      ]);
    }
    default:
      return { ...condition, isNot: !condition.isNot };
  }
}
