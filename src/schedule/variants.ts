// Ways to run a prepared network again with something changed.
import type { Network } from './network';
import { Run } from './run';
import type { Direction, ScheduleInput } from './types';

/** The same links and summaries, with other tasks or settings. */
export const withInput = (network: Network, changes: Partial<ScheduleInput>): Network => ({
  ...network,
  input: { ...network.input, ...changes },
});

/** Takes the delays from a function of the time at which each task would otherwise be. */
export class DelayingRun extends Run {
  constructor(
    network: Network,
    private readonly delayFrom: (task: number, undelayed: number) => number,
  ) {
    super(network);
  }

  override delay(task: number, _direction: Direction, undelayed?: number): number {
    return undelayed === undefined ? 0 : this.delayFrom(task, undelayed);
  }
}
