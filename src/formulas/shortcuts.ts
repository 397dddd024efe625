import { childrenOf, partsOf, usesLocal } from './expression';
import type { Expression, ExpressionOf } from './expression';
import type { FormulaColumn, FormulaTable } from './scope';

/** Finds the parts of a formula that need not be worked out row by row. `compile` acts on what is found here. */

/** A condition that an index can narrow: `column = sought`, and other conditions that must hold as well. */
export interface Lookup {
  readonly column: FormulaColumn;
  readonly sought: Expression;
  readonly others: readonly Expression[];
}

function conjuncts(condition: Expression): Expression[] {
  const isAnd = condition.kind === 'binary' && condition.operator === 'and';
  const isAndCall = condition.kind === 'call' && condition.declaration.name === 'And';
  return isAnd || isAndCall ? childrenOf(condition).flatMap(conjuncts) : [condition];
}

function itemColumn(expression: Expression | undefined, slot: number): FormulaColumn | undefined {
  const isOfItem =
    expression?.kind === 'column' && expression.target.kind === 'local' && expression.target.slot === slot;
  return isOfItem ? expression.columns[0] : undefined;
}

/** A comparison of one of the item's columns with something that is the same for every item. */
function asLookup(
  condition: Expression | undefined,
  slot: number,
  operators = ['='],
): Omit<Lookup, 'others'> | undefined {
  if (condition?.kind !== 'binary' || !operators.includes(condition.operator)) return undefined;
  for (const [side, sought] of [
    [condition.left, condition.right],
    [condition.right, condition.left],
  ] as const) {
    const column = itemColumn(side, slot);
    if (column && !usesLocal(sought, slot)) return { column, sought };
  }
  return undefined;
}

/** For a call such as `Tasks.Filter(Status = "Done" AND [Days to complete] > 3)`. */
export function findLookup({ declaration, args, slot }: ExpressionOf<'call'>): Lookup | undefined {
  const [list, condition] = args;
  if (!declaration.selects || list?.kind !== 'table' || !condition) return undefined;
  const conditions = conjuncts(condition);
  for (const [i, candidate] of conditions.entries()) {
    const lookup = asLookup(candidate, slot);
    // An index reads its whole column. Where earlier conditions guard a calculated one, that could invent a loop.
    if (lookup && (i === 0 || lookup.column.isTyped)) return { ...lookup, others: conditions.toSpliced(i, 1) };
  }
  return undefined;
}

/** A part that many rows would work out alike: all of them, or all that have the same value in `by`. */
export interface Sharing {
  readonly by?: FormulaColumn;
}

/** `firstSlot` is the first local that the expression would set itself. */
export function findSharing(expression: Expression, firstSlot: number): Sharing | undefined {
  if (expression.kind !== 'call' && expression.kind !== 'column') return undefined;
  const parts = partsOf(expression);
  if (!parts.some(({ kind }) => kind === 'table')) return undefined;
  if (parts.some((part) => part.kind === 'local' && part.slot < firstSlot)) return undefined;
  const read = parts.flatMap((part) => (part.kind === 'column' && part.target.kind === 'thisRow' ? part.columns : []));
  if (read.length < parts.filter(({ kind }) => kind === 'thisRow').length) return undefined;
  const [by] = read;
  return read.every((column) => column === by && column.groupsRows) ? { by } : undefined;
}

/** A total over the rows whose `order` is below `bound` (or above it, for a sign of -1), within a group or not. */
export interface Running {
  readonly table: FormulaTable;
  readonly order: FormulaColumn;
  readonly bound: Expression;
  readonly sign: 1 | -1;
  readonly isStrict: boolean;
  readonly group?: Omit<Lookup, 'others'>;
  /** Without one, rows are counted. */
  readonly amount?: FormulaColumn;
  readonly total: 'Sum' | 'Max' | 'Min';
}

/** The call that picks the rows, and what is totalled over them, however that is written. */
function totalled(
  call: ExpressionOf<'call'>,
): (Pick<Running, 'amount' | 'total'> & { picking: Expression }) | undefined {
  const { name } = call.declaration;
  const [first, , third] = call.args;
  if (name === 'CountIf') return { picking: call, total: 'Sum' };
  const amount = name === 'SumIf' ? itemColumn(third, call.slot) : undefined;
  if (amount) return { picking: call, total: 'Sum', amount };
  const picking = first?.kind === 'column' ? first.target : first;
  if (picking?.kind !== 'call' || picking.declaration.name !== 'Filter') return undefined;
  if (first?.kind !== 'column')
    return name === 'Count' && call.args.length === 1 ? { picking, total: 'Sum' } : undefined;
  return name === 'Sum' || name === 'Max' || name === 'Min'
    ? { picking, total: name, amount: first.columns[0] }
    : undefined;
}

/** For a call such as `thisTable.Filter([Row ID] <= thisRow.[Row ID]).Cost.Sum()`. */
export function findRunning(call: ExpressionOf<'call'>): Running | undefined {
  const found = totalled(call);
  if (found?.picking.kind !== 'call') return undefined;
  const {
    args: [list, condition],
    slot,
  } = found.picking;
  if (list?.kind !== 'table' || !condition) return undefined;
  const conditions = conjuncts(condition);
  const [range, ...more] = conditions.filter((each) => !asLookup(each, slot));
  const comparison = asLookup(range, slot, ['<', '<=', '>', '>=']);
  if (!comparison || range?.kind !== 'binary' || more.length > 0 || conditions.length > 2) return undefined;
  const isBelow = range.operator.startsWith('<') === (comparison.sought === range.right);
  return {
    table: list.table,
    order: comparison.column,
    bound: comparison.sought,
    sign: isBelow ? 1 : -1,
    isStrict: range.operator.length === 1,
    group: asLookup(
      conditions.find((each) => each !== range),
      slot,
    ),
    amount: found.amount,
    total: found.total,
  };
}
