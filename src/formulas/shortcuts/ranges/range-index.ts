import { spend } from '../../engine/budget';
import type { RowValue, Scalar, Value } from '../../values/values';
import type { Axis } from './axis';
import { BoxTree } from './box-tree';
import type { Box } from './box-tree';
import { Tally } from './tally';
import type { Totalling } from './tally';

/**
 * A total over one range needs no tree. For `Filter([Row ID] <= thisRow.[Row ID]).Days.Sum()` the rows are sorted once,
 * and the totals so far are noted: for days of 3, 5 and 2 they are 0, 3, 8 and 10. Each row finds its own by bisection.
 */
class RunningTotals {
  private readonly keys: Float64Array;
  private readonly totals: Scalar[];

  constructor(
    private readonly axis: Axis,
    totalling: Totalling,
  ) {
    const { keys } = axis;
    const sorted = totalling.rows.map((_, place) => place).sort((a, b) => keys[a]! - keys[b]! || 0);
    const tally = new Tally(totalling);
    this.keys = new Float64Array(sorted.map((place) => keys[place]!));
    this.totals = [tally.value];
    for (const place of sorted) {
      tally.addRow(place);
      this.totals.push(tally.value);
    }
  }

  upTo(limit: number): Scalar {
    let low = 0;
    for (let high = this.keys.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.axis.admits(this.keys[middle]!, limit)) low = middle + 1;
      else high = middle;
    }
    return this.totals[low]!;
  }
}

/** Some rows, ready to be listed or totalled within any bounds on their axes. Each part is built when first needed. */
export class RangeIndex {
  private tree: BoxTree | undefined;
  private running: RunningTotals | undefined;
  private places: ReadonlyMap<RowValue, number> | undefined;
  private readonly tallies = new Map<Box, Tally>();

  /** Without a `totalling`, the answer is the rows themselves, in their order. */
  constructor(
    private readonly rows: readonly RowValue[],
    private readonly axes: readonly Axis[],
    private readonly totalling?: Totalling,
  ) {}

  /** Undefined where a bound is of another kind than its axis. */
  answer(bounds: readonly Value[], except: readonly RowValue[]): Value | undefined {
    const { rows, axes, totalling } = this;
    const limits = axes.map((axis, i) => axis.limitFor(bounds[i]!));
    if (rows.length > 0 && limits.some(Number.isNaN)) return undefined;
    if (except.length === 0 && !totalling && axes.length === 0) return rows;
    if (except.length === 0 && totalling && axes.length === 1)
      return (this.running ??= new RunningTotals(axes[0]!, totalling)).upTo(limits[0]!);
    const tree = (this.tree ??= new BoxTree(axes, rows.length));
    const skipped = except.flatMap((row) => this.placeOf(row) ?? []);
    if (!totalling) return this.listed(tree, limits, skipped);
    const tally = new Tally(totalling);
    tree.search(limits, skipped, {
      row: (place) => tally.addRow(place),
      box: (box) => tally.addTally(this.tallyOf(box, tree, totalling)),
    });
    return tally.value;
  }

  private placeOf(row: RowValue): number | undefined {
    this.places ??= new Map(this.rows.map((each, place) => [each, place]));
    return this.places.get(row);
  }

  private listed(tree: BoxTree, limits: readonly number[], skipped: readonly number[]): RowValue[] {
    const found: number[] = [];
    tree.search(limits, skipped, {
      row: (place) => found.push(place),
      box: ({ from, to }) => tree.order.subarray(from, to).forEach((place) => found.push(place)),
    });
    spend(found.length);
    return Array.from(Int32Array.from(found).sort(), (place) => this.rows[place]!);
  }

  private tallyOf(box: Box, tree: BoxTree, totalling: Totalling): Tally {
    const known = this.tallies.get(box);
    if (known) return known;
    const tally = new Tally(totalling);
    for (const half of box.halves) tally.addTally(this.tallyOf(half, tree, totalling));
    if (box.halves.length === 0) for (const place of tree.order.subarray(box.from, box.to)) tally.addRow(place);
    this.tallies.set(box, tally);
    return tally;
  }
}
