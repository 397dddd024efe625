import { childrenOf, partsOf, usesLocal } from '../language/expression';
import type { Expression, ExpressionOf } from '../language/expression';
import type { FormulaColumn, FormulaTable } from '../language/scope';

/** Finds the parts of a formula that need not be worked out row by row. `compile` acts on what is found here. */

export type Call = ExpressionOf<'call'>;

/**
 * Whether a part may be worked out although the formula as written might never reach it. It may not where it could
 * read the formula's own cells, since that would invent a loop.
 */
export type IsHarmless = (part: Expression) => boolean;

/** The rows of a table that meet some conditions. The item is the local at `slot`. */
export interface Selection {
  readonly table: FormulaTable;
  readonly conditions: readonly Expression[];
  readonly slot: number;
}

function conjuncts(condition: Expression): Expression[] {
  const isAnd = condition.kind === 'binary' && condition.operator === 'and';
  const isAndCall = condition.kind === 'call' && condition.declaration.name === 'And';
  return isAnd || isAndCall ? childrenOf(condition).flatMap(conjuncts) : [condition];
}

export const isCallOf = (part: Expression | undefined, ...names: string[]): part is Call =>
  part?.kind === 'call' && names.includes(part.declaration.name);

/** `Tasks.Filter(a).CountIf(b AND c)` selects by a, b and c. */
export function selectionOf({ declaration, args: [list, condition], slot }: Call): Selection | undefined {
  if (!declaration.selects || !condition) return undefined;
  if (list?.kind === 'table') return { table: list.table, conditions: conjuncts(condition), slot };
  const earlier = isCallOf(list, 'Filter') ? selectionOf(list) : undefined;
  return earlier && { ...earlier, conditions: [...earlier.conditions, ...conjuncts(condition)] };
}

export function itemColumn(part: Expression | undefined, slot: number): FormulaColumn | undefined {
  return part?.kind === 'column' && part.target.kind === 'local' && part.target.slot === slot
    ? part.columns[0]
    : undefined;
}

/** Whether a part can differ from one row to the next, the item aside. */
export function varies(expression: Expression, slot: number): boolean {
  return partsOf(expression).some((part) => part.kind === 'thisRow' || (part.kind === 'local' && part.slot < slot));
}

/** One of the item's columns beside something that is the same for every item. */
interface Comparison {
  readonly column: FormulaColumn;
  readonly sought: Expression;
}

function asComparison(sides: readonly Expression[], slot: number): Comparison | undefined {
  if (sides.length !== 2) return undefined;
  const at = sides.findIndex((side) => itemColumn(side, slot));
  const sought = sides[1 - at];
  return sought && !usesLocal(sought, slot) ? { column: itemColumn(sides[at], slot)!, sought } : undefined;
}

function asEquality(condition: Expression | undefined, slot: number): Comparison | undefined {
  const isEquality = condition?.kind === 'binary' && condition.operator === '=';
  return isEquality ? asComparison(childrenOf(condition), slot) : undefined;
}

/** A condition that an index can narrow, and what must hold as well. */
export interface Lookup extends Comparison {
  /** Any item of `sought` will do, as in `Contains`. */
  readonly isAny: boolean;
  /** Whether the formula as written works out `sought` only where other conditions hold. */
  readonly isGuarded: boolean;
  readonly others: readonly Expression[];
}

/** The condition that an index narrows best. */
export function bestLookup({ conditions, slot }: Selection, isHarmless: IsHarmless): Lookup | undefined {
  const lookups = conditions.flatMap((condition, i): Lookup | [] => {
    const isAny = isCallOf(condition, 'Contains', 'In');
    const comparison = isAny ? asComparison(condition.args, slot) : asEquality(condition, slot);
    if (!comparison || (i > 0 && !isHarmless(condition))) return [];
    return { ...comparison, isAny, isGuarded: i > 0, others: isAny ? conditions : conditions.toSpliced(i, 1) };
  });
  // The narrowest is likely one that differs from row to row, on a column with many values.
  const narrowness = ({ column, sought }: Lookup): number =>
    2 * Number(varies(sought, slot)) + Number(!column.hasFewValues);
  return lookups.sort((a, b) => narrowness(b) - narrowness(a))[0];
}

/** For a call such as `Tasks.Filter(Status = "Done" AND Assignee.Contains(thisRow))`. */
export function findLookup(call: Call, isHarmless: IsHarmless): Lookup | undefined {
  const selection = selectionOf(call);
  const best = selection && bestLookup(selection, isHarmless);
  // An earlier Filter finds a lookup among its own conditions, and rows may share what it gives.
  return best && conjuncts(call.args[1]!).some((own) => childrenOf(own).includes(best.sought)) ? best : undefined;
}

/**
 * For a part that many rows would work out alike: the columns in which those rows agree, or none for all rows.
 * `firstSlot` is the first local that the part would set itself.
 */
export function findSharing(expression: Expression, firstSlot: number): readonly FormulaColumn[] | undefined {
  if (expression.kind !== 'call' && expression.kind !== 'column') return undefined;
  const parts = partsOf(expression);
  if (!parts.some(({ kind }) => kind === 'table')) return undefined;
  if (parts.some((part) => part.kind === 'local' && part.slot < firstSlot)) return undefined;
  const read = parts.flatMap((part) => (part.kind === 'column' && part.target.kind === 'thisRow' ? part.columns : []));
  if (read.length < parts.filter(({ kind }) => kind === 'thisRow').length) return undefined;
  return read.every(({ groupsRows }) => groupsRows) ? [...new Set(read)] : undefined;
}
