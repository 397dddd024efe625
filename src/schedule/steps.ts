import { groupBy, membersOf } from './graph';
import type { Groups } from './graph';
import { isSummary } from './network';
import type { Network } from './network';
import type { Direction } from './types';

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

/** By step: the steps that wait directly for it or, going backward, those that it waits for. */
export function nextSteps(network: Network, direction: Direction): Groups {
  const [from, to] = direction === 'forward' ? edgesOf(network) : edgesOf(network).toReversed();
  const { starts, items } = groupBy(Int32Array.from(from!), 2 * network.input.tasks.length);
  return { starts, items: items.map((edge) => to![edge]!) };
}
