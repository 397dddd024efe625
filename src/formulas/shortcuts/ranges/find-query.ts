// Takes a selection apart into what one index can answer for every row. In
//   Tasks.CountIf(Status != "Done" AND Month(Start) = Month(thisRow.Start) AND Start < thisRow.End)
// the first condition is a test of the item alone, the second a key and the third a range.
import { childrenOf, usesLocal, wholeColumn } from '../../language/expression';
import type { Expression } from '../../language/expression';
import type { FormulaColumn, FormulaTable } from '../../language/scope';
import { bestLookup, isCallOf, itemColumn, selectionOf, varies } from '../find';
import type { Call, IsHarmless, Lookup } from '../find';
import type { Direction } from './axis';
import type { Total } from './tally';

/** A formula on the item alone, beside one that is the same for every item. */
export interface Sides {
  readonly ofItem: Expression;
  readonly given: Expression;
}

/** A whole column and the criterion for it, as in CountIfs. */
export interface Criterion {
  readonly column: FormulaColumn;
  readonly given: Expression;
}

export interface Query {
  readonly table: FormulaTable;
  /** The local that is the item. */
  readonly slot: number;
  /** These pick a group of rows, which gets an index of its own. An edit then touches only its own group's readers. */
  readonly lookup?: Lookup | undefined;
  readonly criteria: readonly Criterion[];
  readonly tests: readonly Expression[];
  readonly keys: readonly Sides[];
  readonly ranges: readonly (Sides & Direction)[];
  /** Each rules out a few rows, as `CurrentValue != thisRow` does. With no column, `given` is the row. */
  readonly exceptions: readonly (Partial<Criterion> & Pick<Criterion, 'given'> & { readonly isCriterion: boolean })[];
  /** What is left to be tested row by row. A query that has any has no total. */
  readonly others: readonly Expression[];
  /** Without one, the query lists its rows. */
  readonly total?: Total | undefined;
  /** A formula on the item. */
  readonly amount?: Expression | undefined;
  /** What else goes into the total, as the 0 of `Max(0)`. */
  readonly extras: readonly Expression[];
}

type Totalled = Pick<Query, 'total' | 'amount' | 'extras'> & { readonly picking: Call };

const TOTALS_OF_CALLS = new Map<string, Total>([
  ['CountIf', 'Count'],
  ['Any', 'Any'],
  ['SumIf', 'Sum'],
  ['AverageIf', 'Average'],
  ['CountIfs', 'Count'],
  ['SumIfs', 'Sum'],
  ['MinIfs', 'Min'],
  ['MaxIfs', 'Max'],
]);

const itemOf = ({ slot, from, to }: Call, list: Expression): Expression => ({
  kind: 'local',
  slot,
  shape: list.shape,
  from,
  to,
});

/** The call that picks the rows, and what is totalled over them, however that is written. */
function totalled(call: Call): Totalled | undefined {
  const [first, ...extras] = call.args;
  if (call.declaration.selects) {
    const total = TOTALS_OF_CALLS.get(call.declaration.name);
    const isWhole = total === 'Count' || total === 'Any' || extras[1] !== undefined;
    return total && isWhole ? { picking: call, total, amount: extras[1], extras: [] } : undefined;
  }
  const total = call.declaration.name as Total;
  if (isCallOf(first, 'Filter'))
    return ['Count', 'First', 'Last'].includes(total) && extras.length === 0
      ? { picking: first, total, extras }
      : undefined;
  if (first?.kind !== 'column' || !isCallOf(first.target, 'Filter')) return undefined;
  if (!['Sum', 'Max', 'Min'].includes(total) && (total !== 'Average' || extras.length > 0)) return undefined;
  const picking = first.target;
  return { picking, total, amount: { ...first, target: itemOf(picking, picking) }, extras };
}

function sidesOf(condition: Expression, slot: number): (Sides & { operator: string; isTurned: boolean }) | undefined {
  if (condition.kind !== 'binary') return undefined;
  const sides = childrenOf(condition);
  const at = sides.findIndex((side) => usesLocal(side, slot) && !varies(side, slot));
  const [ofItem, given] = [sides[at], sides[1 - at]];
  return ofItem && given && !usesLocal(given, slot)
    ? { ofItem, given, operator: condition.operator, isTurned: at === 1 }
    : undefined;
}

const isRange = (operator: string): boolean => /^[<>]=?$/.test(operator);

function directionOf(operator: string, isTurned: boolean, skipsBlanks: boolean): Direction {
  return { sign: operator.startsWith('<') === isTurned ? -1 : 1, isStrict: operator.length === 1, skipsBlanks };
}

function ofConditions({ picking, ...wanted }: Totalled, isHarmless: IsHarmless): Query | undefined {
  const selection = selectionOf(picking);
  if (!selection?.conditions.every(isHarmless)) return undefined;
  const { table, slot } = selection;
  const { total, amount } = wanted;
  if (amount && (varies(amount, slot) || !isHarmless(amount))) return undefined;
  const best = bestLookup(selection, isHarmless);
  // No other row would read that group's index.
  if (best?.sought.kind === 'thisRow') return undefined;
  const lookup = best && varies(best.sought, slot) ? best : undefined;
  const tests: Expression[] = [];
  const others: Expression[] = [];
  const keys: Sides[] = [];
  const ranges: (Sides & Direction)[] = [];
  const exceptions: Query['exceptions'][number][] = [];
  for (const condition of lookup?.others ?? selection.conditions) {
    const sides = sidesOf(condition, slot);
    const column = itemColumn(sides?.ofItem, slot);
    if (!varies(condition, slot)) tests.push(condition);
    else if (sides?.operator === '=') keys.push(sides);
    else if (sides && isRange(sides.operator))
      ranges.push({ ...sides, ...directionOf(sides.operator, sides.isTurned, false) });
    else if (total && sides?.operator === '!=' && (column || sides.ofItem.kind === 'local'))
      exceptions.push({ column, given: sides.given, isCriterion: false });
    else others.push(condition);
  }
  if (keys.length + ranges.length === 0 || (total && others.length > 0)) return undefined;
  return { table, slot, lookup, criteria: [], tests, keys, ranges, exceptions, others, ...wanted };
}

/** For `CountIfs(Tasks.Start, "<" & End, Tasks.Assignee, Assignee)` and its kin. */
function ofCriteria(call: Call, isHarmless: IsHarmless, isTotal: boolean): Query | undefined {
  const { declaration, args, slot } = call;
  const search = declaration.search?.(args);
  const [values] = args;
  const whole = wholeColumn(values);
  if (!search || !whole || values?.kind !== 'column' || !args.every(isHarmless)) return undefined;
  const item = itemOf(call, values.target);
  const criteria: Criterion[] = [];
  const ranges: (Sides & Direction)[] = [];
  const exceptions: Query['exceptions'][number][] = [];
  for (const [list, given] of search.pairs.map((pair) => pair.map((at) => args[at]!) as [Expression, Expression])) {
    const { table, column } = wholeColumn(list) ?? {};
    if (!column || table !== whole.table || list.kind !== 'column') return undefined;
    const joined = given.kind === 'binary' && given.operator === '&' && varies(given, slot) ? given : undefined;
    const operator = joined?.left.kind === 'literal' && typeof joined.left.value === 'string' ? joined.left.value : '';
    if (isRange(operator))
      ranges.push({ ofItem: { ...list, target: item }, given: joined!.right, ...directionOf(operator, false, true) });
    else if (operator === '<>') exceptions.push({ column, given: joined!.right, isCriterion: true });
    else criteria.push({ column, given });
  }
  const total = isTotal ? TOTALS_OF_CALLS.get(declaration.name) : undefined;
  const amount = total && total !== 'Count' ? { ...values, target: item } : undefined;
  if (ranges.length === 0 || (isTotal && !total)) return undefined;
  return {
    table: whole.table,
    slot,
    criteria,
    tests: [],
    keys: [],
    ranges,
    exceptions,
    others: [],
    total,
    amount,
    extras: [],
  };
}

/** For a call that totals the rows of a query. */
export function findTotalQuery(call: Call, isHarmless: IsHarmless): Query | undefined {
  if (call.declaration.criteriaFrom !== undefined) return ofCriteria(call, isHarmless, true);
  const found = totalled(call);
  return found && ofConditions(found, isHarmless);
}

/** For a call that needs the rows themselves. `Any` does not: it stops at the first. */
export function findListQuery(call: Call, isHarmless: IsHarmless): Query | undefined {
  if (call.declaration.criteriaFrom !== undefined) return ofCriteria(call, isHarmless, false);
  return call.declaration.name === 'Any' ? undefined : ofConditions({ picking: call, extras: [] }, isHarmless);
}
