import { childrenOf, partsOf, usesLocal } from './expression';
import type { Expression, ExpressionOf } from './expression';
import type { FormulaColumn } from './scope';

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

function asLookup(condition: Expression, slot: number): Omit<Lookup, 'others'> | undefined {
  if (condition.kind !== 'binary' || condition.operator !== '=') return undefined;
  for (const [side, sought] of [
    [condition.left, condition.right],
    [condition.right, condition.left],
  ] as const) {
    const isItemColumn = side.kind === 'column' && side.target.kind === 'local' && side.target.slot === slot;
    if (isItemColumn && !usesLocal(sought, slot)) return { column: side.columns[0]!, sought };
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
