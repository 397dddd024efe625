import type { Groups } from '../graph';
import { Heap } from '../heap';
import type { Network } from '../network';
import { nextSteps } from '../steps';
import type { Direction } from '../types';

/** Turns priorities into an order for the scheduler's pass: tasks take their turns by priority, as far as links allow. */
export class Turns {
  private readonly next: Groups;
  private readonly waits: Int32Array;
  private readonly heap = new Heap();

  /** `places` gives, by task, its place among the priorities; -1 for one that competes for no one. */
  constructor(
    private readonly network: Network,
    private readonly direction: Direction,
    private readonly places: Int32Array,
  ) {
    this.next = nextSteps(network, direction);
    this.waits = new Int32Array(2 * places.length);
    for (const step of this.next.items) this.waits[step]!++;
  }

  /** A priority is a time: a forward pass takes the least first, and a backward pass the greatest. */
  order(priorities: Float64Array): Int32Array {
    const { heap, places } = this;
    const { starts, items: targets } = this.next;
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
