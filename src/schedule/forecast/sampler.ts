import type { Network } from '../network';
import { seededRandom } from '../random';
import { withInput } from '../variants';

/** By task: the least and the most that it could take, in the minutes of its duration. */
export interface Ranges {
  readonly best: ArrayLike<number>;
  readonly worst: ArrayLike<number>;
}

/** The value that `share` of a triangular distribution lies below. */
function triangular(least: number, likely: number, most: number, share: number): number {
  const width = most - least;
  if (share * width < likely - least) return least + Math.sqrt(share * width * (likely - least));
  return most - Math.sqrt((1 - share) * width * (most - likely));
}

export interface Draw {
  readonly network: Network;
  readonly durations: Float64Array;
}

/** Draws random durations. A run can be drawn again by its number, so none needs to be kept. */
export class Sampler {
  private readonly uncertain: number[];
  private readonly durations: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
    private readonly seed: number,
  ) {
    const { tasks } = network.input;
    this.durations = Float64Array.from(tasks, ({ duration }) => duration);
    this.uncertain = [...tasks.keys()].filter((task) => {
      const { done, actualFinish } = tasks[task]!;
      return ranges.best[task]! < ranges.worst[task]! && done !== 1 && actualFinish === undefined;
    });
  }

  /** The durations are good until the next draw. */
  draw(run: number): Draw {
    const { network, durations, ranges } = this;
    const random = seededRandom(this.seed, run);
    const tasks = [...network.input.tasks];
    for (const task of this.uncertain) {
      const { duration, done = 0 } = tasks[task]!;
      const drawn = triangular(ranges.best[task]!, duration, ranges.worst[task]!, random());
      // Only the work that is left is in doubt, so the share that is done changes with the draw.
      durations[task] = done * duration + (1 - done) * drawn;
      if (done * duration > 0) tasks[task] = { ...tasks[task]!, done: (done * duration) / durations[task]! };
    }
    return { network: withInput(network, { tasks }), durations };
  }
}
