// The many spellings of a total over some rows of a table.
import { wholeColumn } from '../../language/expression';
import type { Expression } from '../../language/expression';
import { isCallOf, selectionOf } from '../find';
import type { Call, Selection } from '../find';
import type { Total } from './tally';

export interface Totalled {
  readonly selection: Selection | undefined;
  /** Without one, the rows themselves are wanted. */
  readonly total?: Total | undefined;
  /** A formula on the item. */
  readonly amount?: Expression | undefined;
  /** What else goes into the total, as the 0 of `Max(0)`. */
  readonly extras: readonly Expression[];
}

export const TOTALS_OF_CALLS = new Map<string, Total>([
  ['CountIf', 'Count'],
  ['Any', 'Any'],
  ['SumIf', 'Sum'],
  ['AverageIf', 'Average'],
  ['CountIfs', 'Count'],
  ['SumIfs', 'Sum'],
  ['MinIfs', 'Min'],
  ['MaxIfs', 'Max'],
]);

/** The same column, read from the item that is the local at `slot`. */
export function readOfItem(read: Expression & { kind: 'column' }, slot: number): Expression {
  const { shape, from, to } = read.target;
  return { ...read, target: { kind: 'local', slot, shape, from, to } };
}

const isComparison = (part: Expression): boolean => part.kind === 'binary' && /^([<>]=?|!?=)$/.test(part.operator);

const negated = (part: Expression | undefined): Expression | undefined =>
  part?.kind === 'binary' && part.operator === '-' && part.left.kind === 'literal' && part.left.value === 0
    ? part.right
    : undefined;

/** `--(a < b)` is how a spreadsheet makes a number of a comparison. */
function factorsOf(part: Expression): Expression[] {
  if (part.kind === 'binary' && part.operator === '*') return [...factorsOf(part.left), ...factorsOf(part.right)];
  const inner = negated(negated(part));
  return [inner && isComparison(inner) ? inner : part];
}

/** `SUMPRODUCT((Tasks.Start < End) * (Tasks.End > Start), Tasks.Cost)` adds up Cost where both comparisons hold. */
function asProduct({ args }: Call): Totalled | undefined {
  const loop = args.find((arg) => isCallOf(arg, 'ForEach'));
  if (loop?.args[0]?.kind !== 'table') return undefined;
  const [{ slot }, { table }] = [loop, loop.args[0]];
  const factors: Expression[] = [];
  for (const arg of args) {
    if (arg.kind === 'column' && wholeColumn(arg)?.table === table) factors.push(readOfItem(arg, slot));
    else if (isCallOf(arg, 'ForEach') && arg.args[0]?.kind === 'table' && arg.args[0].table === table)
      factors.push(...factorsOf(arg.args[1]!));
    else return undefined;
  }
  const [amount, another] = factors.filter((factor) => !isComparison(factor));
  const selection = { table, slot, conditions: factors.filter(isComparison) };
  return another ? undefined : { selection, total: amount ? 'Sum' : 'Count', amount, extras: [] };
}

export function findTotal(call: Call): Totalled | undefined {
  const { name, selects } = call.declaration;
  const [first, ...extras] = call.args;
  if (selects) {
    const total = TOTALS_OF_CALLS.get(name);
    const isWhole = total === 'Count' || total === 'Any' || extras[1] !== undefined;
    return total && isWhole ? { selection: selectionOf(call), total, amount: extras[1], extras: [] } : undefined;
  }
  if (name === 'SumProduct' || (name === 'Sum' && extras.length === 0 && isCallOf(first, 'ForEach')))
    return asProduct(call);
  const total = name as Total;
  if (isCallOf(first, 'Filter'))
    return ['Count', 'First', 'Last'].includes(total) && extras.length === 0
      ? { selection: selectionOf(first), total, extras }
      : undefined;
  if (first?.kind !== 'column' || !isCallOf(first.target, 'Filter')) return undefined;
  if (!['Sum', 'Max', 'Min'].includes(total) && (total !== 'Average' || extras.length > 0)) return undefined;
  return { selection: selectionOf(first.target), total, amount: readOfItem(first, first.target.slot), extras };
}
