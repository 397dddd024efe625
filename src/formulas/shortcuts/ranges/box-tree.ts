// A k-d tree: the rows are halved again and again, by each axis in turn, and each part knows the least and the greatest
// key that it holds on every axis. A search passes over a part that lies wholly outside the limits, and takes one that
// lies wholly inside at a stroke. For "starts before I end, and ends after I start", it opens only the few parts around
// those two dates, however many tasks lie between.
import { spend } from '../../engine/budget';
import type { Axis } from './axis';

const LEAF_SIZE = 8;

/** The rows from `from` up to `to` in the tree's order. */
export interface Box {
  readonly from: number;
  readonly to: number;
  readonly least: readonly number[];
  readonly greatest: readonly number[];
  readonly halves: readonly Box[];
}

export interface Visitor {
  row(place: number): void;
  box(box: Box): void;
}

/** Hoare's selection: afterwards no key before `middle` is above it, and none after it is below. */
function halve(order: Int32Array, keys: Float64Array, from: number, to: number, middle: number): void {
  for (let low = from, high = to - 1; low < high;) {
    spend((high - low) >> 2);
    const pivot = keys[order[middle]!]!;
    let [i, j] = [low, high];
    while (i <= j) {
      while (keys[order[i]!]! < pivot) i++;
      while (keys[order[j]!]! > pivot) j--;
      if (i > j) break;
      const moved = order[i]!;
      order[i++] = order[j]!;
      order[j--] = moved;
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
}

export class BoxTree {
  /** The rows' places, arranged so that each box is a run of them. */
  readonly order: Int32Array;
  private readonly root: Box;
  private positions: Int32Array | undefined;

  constructor(
    private readonly axes: readonly Axis[],
    size: number,
  ) {
    this.order = new Int32Array(size).map((_, place) => place);
    this.root = this.build(0, size, 0);
  }

  /** Visits the rows within the limits, but for those in `except`. */
  search(limits: readonly number[], except: readonly number[], visitor: Visitor): void {
    const { axes, order } = this;
    const skipped = except.map((place) => this.positionOf(place));
    const isWithin = (keys: readonly number[]): boolean => axes.every((axis, i) => axis.admits(keys[i]!, limits[i]!));
    const visit = (box: Box): void => {
      const { from, to, halves } = box;
      spend(1);
      if (!isWithin(box.least)) return;
      if (isWithin(box.greatest) && !skipped.some((at) => at >= from && at < to)) return visitor.box(box);
      if (halves.length > 0) return halves.forEach(visit);
      for (let at = from; at < to; at++) {
        const place = order[at]!;
        if (axes.every((axis, i) => axis.admits(axis.keys[place]!, limits[i]!)) && !skipped.includes(at))
          visitor.row(place);
      }
    };
    visit(this.root);
  }

  private positionOf(place: number): number {
    if (!this.positions) {
      this.positions = new Int32Array(this.order.length);
      for (const [at, each] of this.order.entries()) this.positions[each] = at;
    }
    return this.positions[place]!;
  }

  private build(from: number, to: number, depth: number): Box {
    const { axes, order } = this;
    if (to - from <= LEAF_SIZE) {
      const held = axes.map(({ keys }) => Array.from(order.subarray(from, to), (place) => keys[place]!));
      const [least, greatest] = [held.map((keys) => Math.min(...keys)), held.map((keys) => Math.max(...keys))];
      return { from, to, least, greatest, halves: [] };
    }
    const middle = (from + to) >> 1;
    if (axes.length > 0) halve(order, axes[depth % axes.length]!.keys, from, to, middle);
    const [a, b] = [this.build(from, middle, depth + 1), this.build(middle, to, depth + 1)];
    const least = a.least.map((key, i) => Math.min(key, b.least[i]!));
    return { from, to, least, greatest: a.greatest.map((key, i) => Math.max(key, b.greatest[i]!)), halves: [a, b] };
  }
}
