import { WallDate } from '../../../time/date';
import { Sum } from '../../functions/numbers';
import { significant } from '../../values/lists';
import type { RowValue, Scalar, Value } from '../../values/values';

export type Total = 'Count' | 'Any' | 'Sum' | 'Average' | 'Max' | 'Min' | 'First' | 'Last';

/** Where a number or a date lies on its line. Anything else is NaN. */
export function placeOf(value: Value): number {
  return value instanceof WallDate ? value.minutes : typeof value === 'number' ? significant(value) : NaN;
}

export function isUniform(values: readonly Value[], isOfDates: boolean): boolean {
  return values.every((value) => value === null || (isOfDates ? value instanceof WallDate : typeof value === 'number'));
}

/** Some rows in their order, and what is totalled over them. */
export interface Totalling {
  readonly total: Total;
  readonly rows: readonly RowValue[];
  /** One for each row, or none where the total needs none. */
  readonly amounts: readonly Scalar[];
}

/** Undefined where the amounts are not all numbers, or for the greatest or least, all dates. */
export function totalling(total: Total, rows: readonly RowValue[], amounts: readonly Value[]): Totalling | undefined {
  const takesDates = total === 'Max' || total === 'Min';
  const isSound = isUniform(amounts, false) || (takesDates && isUniform(amounts, true));
  return isSound ? { total, rows, amounts: amounts as readonly Scalar[] } : undefined;
}

/** A total so far. It takes in rows, by their place among the `Totalling`'s, and other tallies, in any order. */
export class Tally {
  private count = 0;
  private readonly sum = new Sum();
  private best = -1;

  constructor(private readonly of: Totalling) {}

  get value(): Scalar {
    const { total, rows, amounts } = this.of;
    if (total === 'Count') return this.count;
    if (total === 'Any') return this.count > 0;
    if (total === 'Sum') return this.sum.total;
    if (total === 'Average') return this.count === 0 ? null : this.sum.total / this.count;
    return (total === 'First' || total === 'Last' ? rows : amounts)[this.best] ?? null;
  }

  addRow(place: number): void {
    const amount = this.of.amounts[place];
    if (amount === null) return;
    this.count++;
    if (this.isAdding) this.sum.add(amount as number);
    else this.consider(place);
  }

  addTally({ count, sum, best }: Tally): void {
    this.count += count;
    if (this.isAdding) this.sum.addSum(sum);
    else if (best >= 0) this.consider(best);
  }

  private get isAdding(): boolean {
    return this.of.total === 'Sum' || this.of.total === 'Average';
  }

  /** Of equal amounts, the first row's stands. */
  private consider(place: number): void {
    const { best } = this;
    const { total, amounts } = this.of;
    const excess = amounts.length > 0 && best >= 0 ? placeOf(amounts[place]!) - placeOf(amounts[best]!) : 0;
    const lead = total === 'Last' ? place - best : (total === 'Max' ? excess : -excess) || best - place;
    if (best < 0 || lead > 0) this.best = place;
  }
}
