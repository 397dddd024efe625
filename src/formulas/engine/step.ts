import { allowList, allowText, spend } from './budget';
import { finite } from '../values/coerce';
import type { FormulaColumn } from '../language/scope';
import { FormulaError, isArray } from '../values/values';
import type { RowValue, Value } from '../values/values';

/** A compiled part of a formula. `row` is thisRow. */
export type Step<T = Value> = (row: RowValue | null, locals: Value[]) => T;

/** Where in its formula a part stands. */
export interface Place {
  /** For each local in reach, whether it runs over a whole table. */
  readonly scans: readonly boolean[];
  /** Inside a part that rows share: the columns that they have in common, and the first of the locals that hold them. */
  readonly shared?: { readonly by: readonly FormulaColumn[]; readonly slot: number };
}

/** The place of an argument that sees one more local. */
export function within(place: Place, isScan = false): Place {
  return { ...place, scans: [...place.scans, isScan] };
}

/** Charges for the size of what a function made. */
export function charged(value: Value): Value {
  if (typeof value === 'number') return finite(value);
  if (typeof value === 'string') {
    allowText(value.length);
    spend(value.length >> 2);
  } else if (isArray(value)) {
    allowList(value.length);
    spend(value.length);
  }
  return value;
}

/** For a fallback. Compiling it always would double the work at each level of nesting. */
export function whenNeeded(compile: () => Step): Step {
  let step: Step | undefined;
  return (row, locals) => (step ??= compile())(row, locals);
}

/** Gives undefined for a failure, which the formula as written may never meet. */
export function forgiving<T>(step: Step<T>): Step<T | undefined> {
  return (row, locals) => {
    try {
      return step(row, locals);
    } catch (thrown) {
      if (thrown instanceof FormulaError) return undefined;
      throw thrown;
    }
  };
}
