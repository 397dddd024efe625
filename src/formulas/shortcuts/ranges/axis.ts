import { WallDate } from '../../../time/date';
import type { Value } from '../../values/values';
import { isUniform, placeOf } from './tally';

/** Which way a condition such as `[Start Date] < thisRow.[End Date]` compares the item with its bound. */
export interface Direction {
  /** 1 where the item must be below the bound, and -1 where above. */
  readonly sign: 1 | -1;
  readonly isStrict: boolean;
  /** To a criterion, a blank is neither above nor below anything. */
  readonly skipsBlanks: boolean;
}

/** Beside a number a blank is 0, but it is not `<=` another blank. So blanks are filed just after the zeros. */
const BLANK = Number.MIN_VALUE;

/** One such condition as numbers: a row meets it where its key is below the limit, or at it unless that is strict. */
export class Axis {
  private constructor(
    readonly direction: Direction,
    private readonly isOfDates: boolean,
    /** For `>` and `>=` they are negated. A row that can never meet the condition has Infinity. */
    readonly keys: Float64Array,
  ) {}

  /** Undefined where the values are not all numbers or all dates. */
  static of(values: readonly Value[], direction: Direction): Axis | undefined {
    const isOfDates = values.some((value) => value instanceof WallDate);
    if (!isUniform(values, isOfDates)) return undefined;
    const ofBlank = isOfDates || direction.skipsBlanks ? Infinity : BLANK;
    const keys = new Float64Array(values.length);
    for (let i = 0; i < keys.length; i++) keys[i] = values[i] === null ? ofBlank : direction.sign * placeOf(values[i]!);
    return new Axis(direction, isOfDates, keys);
  }

  /** NaN for a bound of another kind than the values. */
  limitFor(bound: Value): number {
    const { sign, isStrict, skipsBlanks } = this.direction;
    if (bound === null && (this.isOfDates || skipsBlanks)) return -Infinity;
    if (this.isOfDates !== bound instanceof WallDate) return NaN;
    return bound === 0 && !isStrict ? BLANK : sign * placeOf(bound ?? 0);
  }

  admits(key: number, limit: number): boolean {
    return this.direction.isStrict ? key < limit : key <= limit;
  }
}
