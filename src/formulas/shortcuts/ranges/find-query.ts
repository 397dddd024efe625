// Takes a selection apart into what one index can answer for every row. In
//   Tasks.CountIf(Status != "Done" AND Month(Start) = Month(thisRow.Start) AND Start < thisRow.End)
// the first condition is a test of the item alone, the second a key and the third a range.
import { childrenOf, usesLocal, wholeColumn } from '../../language/expression';
import type { Expression } from '../../language/expression';
import type { FormulaColumn, FormulaTable } from '../../language/scope';
import { bestLookup, itemColumn, selectionOf, varies } from '../find';
import type { Call, IsHarmless, Lookup } from '../find';
import type { Direction } from './axis';
import { findTotal, readOfItem, TOTALS_OF_CALLS } from './find-total';
import type { Totalled } from './find-total';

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

export interface Query extends Omit<Totalled, 'selection'> {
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

function ofConditions({ selection, ...wanted }: Totalled, isHarmless: IsHarmless): Query | undefined {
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
  const criteria: Criterion[] = [];
  const ranges: (Sides & Direction)[] = [];
  const exceptions: Query['exceptions'][number][] = [];
  for (const [list, given] of search.pairs.map((pair) => pair.map((at) => args[at]!) as [Expression, Expression])) {
    const { table, column } = wholeColumn(list) ?? {};
    if (!column || table !== whole.table || list.kind !== 'column') return undefined;
    const joined = given.kind === 'binary' && given.operator === '&' && varies(given, slot) ? given : undefined;
    const operator = joined?.left.kind === 'literal' && typeof joined.left.value === 'string' ? joined.left.value : '';
    if (isRange(operator))
      ranges.push({ ofItem: readOfItem(list, slot), given: joined!.right, ...directionOf(operator, false, true) });
    else if (operator === '<>') exceptions.push({ column, given: joined!.right, isCriterion: true });
    else criteria.push({ column, given });
  }
  const total = isTotal ? TOTALS_OF_CALLS.get(declaration.name) : undefined;
  const amount = total && total !== 'Count' ? readOfItem(values, slot) : undefined;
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
  const found = findTotal(call);
  return found && ofConditions(found, isHarmless);
}

/** For a call that needs the rows themselves. `Any` does not: it stops at the first. */
export function findListQuery(call: Call, isHarmless: IsHarmless): Query | undefined {
  if (call.declaration.criteriaFrom !== undefined) return ofCriteria(call, isHarmless, false);
  return call.declaration.name === 'Any'
    ? undefined
    : ofConditions({ selection: selectionOf(call), extras: [] }, isHarmless);
}
