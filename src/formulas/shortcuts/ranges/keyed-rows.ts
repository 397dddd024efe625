import { WallDate } from '../../../time/date';
import { keyOf } from '../../values/lists';
import { isList, RowValue } from '../../values/values';
import type { Scalar, Value } from '../../values/values';

/** Values of one kind are equal just where their keys are. Across kinds, `=` is looser: a row equals its name. */
function kindOf(value: Value): string | undefined {
  if (value === null || value === '') return undefined;
  return isList(value) ? 'list' : value instanceof RowValue ? 'row' : value instanceof WallDate ? 'date' : typeof value;
}

/** Rows by the values that some formulas have for them, such as `Month([Start Date])`, with something made of each set. */
export class KeyedRows<T> {
  private constructor(
    private readonly kind: string | undefined,
    private readonly branches: ReadonlyMap<unknown, KeyedRows<T>> | undefined,
    private readonly made?: T,
  ) {}

  /** Undefined where a formula's values are of several kinds, or lists, or where `make` gives nothing. */
  static of<T>(
    rows: readonly RowValue[],
    [formula, ...others]: readonly ((row: RowValue) => Value)[],
    make: (rows: readonly RowValue[]) => T | undefined,
  ): KeyedRows<T> | undefined {
    if (!formula) {
      const made = make(rows);
      return made && new KeyedRows(undefined, undefined, made);
    }
    let kind: string | undefined;
    const sets = new Map<unknown, RowValue[]>();
    for (const row of rows) {
      const value = formula(row);
      const own = kindOf(value);
      if (own === 'list' || (own && kind && own !== kind)) return undefined;
      kind ??= own;
      const key = keyOf(value as Scalar);
      if (sets.has(key)) sets.get(key)!.push(row);
      else sets.set(key, [row]);
    }
    const branches = new Map<unknown, KeyedRows<T>>();
    for (const [key, members] of sets) {
      const branch = KeyedRows.of(members, others, make);
      if (!branch) return undefined;
      branches.set(key, branch);
    }
    return new KeyedRows(kind, branches);
  }

  /** Null where no row has these values, and undefined where one is of another kind. */
  at(values: readonly Value[], depth = 0): T | null | undefined {
    if (!this.branches) return this.made;
    const value = values[depth]!;
    const kind = kindOf(value);
    if (kind === 'list' || (kind && this.kind && kind !== this.kind)) return undefined;
    const branch = this.branches.get(keyOf(value as Scalar));
    return branch ? branch.at(values, depth + 1) : null;
  }
}
