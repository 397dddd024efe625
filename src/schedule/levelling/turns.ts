import { groupBy, membersOf } from '../graph';
import type { Groups } from '../graph';
import { Heap } from '../heap';
import { isSummary } from '../network';
import type { Network } from '../network';
import type { Direction } from '../types';

/** Pairs of steps, as in `Network.order`, of which the first must come before the second. */
function edgesOf(network: Network): [number[], number[]] {
  const { input, outgoing, parents } = network;
  const count = input.tasks.length;
  const opening = (task: number): number => (isSummary(network, task) ? task + count : task);
  const [before, after]: [number[], number[]] = [[], []];
  for (let task = 0; task < count; task++) {
    for (const link of membersOf(outgoing, task)) {
      before.push(task);
      after.push(opening(input.links[link]!.to));
    }
    const parent = parents[task]!;
    if (parent < 0) continue;
    before.push(opening(parent), task);
    after.push(opening(task), parent);
  }
  return [before, after];
}

/** Turns priorities into an order for the scheduler's pass: tasks take their turns by priority, as far as links allow. */
export class Turns {
  private readonly leaving: Groups;
  private readonly targets: Int32Array;
  private readonly waits: Int32Array;
  private readonly heap = new Heap();

  /** `places` gives, by task, its place among the priorities; -1 for one that competes for no one. */
  constructor(
    private readonly network: Network,
    private readonly direction: Direction,
    private readonly places: Int32Array,
  ) {
    const [from, to] = direction === 'forward' ? edgesOf(network) : edgesOf(network).toReversed();
    this.waits = new Int32Array(2 * places.length);
    this.leaving = groupBy(Int32Array.from(from!), this.waits.length);
    this.targets = this.leaving.items.map((edge) => to![edge]!);
    for (const step of this.targets) this.waits[step]!++;
  }

  /** A priority is a time: a forward pass takes the least first, and a backward pass the greatest. */
  order(priorities: Float64Array): Int32Array {
    const { heap, places, targets } = this;
    const { starts } = this.leaving;
    const sign = this.direction === 'forward' ? 1 : -1;
    const offer = (step: number): void =>
      heap.push(step, step < places.length && places[step]! >= 0 ? sign * priorities[places[step]!]! : -Infinity);
    const waits = this.waits.slice();
    const order = new Int32Array(this.network.order.length);
    for (const step of this.network.order) if (waits[step] === 0) offer(step);
    for (let turn = 0; turn < order.length; turn++) {
      const step = (order[turn] = heap.pop());
      for (let at = starts[step]!; at < starts[step + 1]!; at++) if (--waits[targets[at]!]! === 0) offer(targets[at]!);
    }
    return sign > 0 ? order : order.reverse();
  }
}
