import { backwardPass } from './backward';
import { forwardPass } from './forward';
import type { Network } from './network';
import { Run } from './run';
import type { Overrides } from './run';
import { totalSlack } from './slack';
import type { Dates, Schedule, Task } from './types';

/** The last finish of the tasks that count; the plan's start where there are none. */
export function lastFinish(network: Network, dates: Dates): number {
  const { tasks, start } = network.input;
  let last = -Infinity;
  for (let task = 0; task < tasks.length; task++) {
    if (dates.finish[task]! > last && !tasks[task]!.inactive) last = dates.finish[task]!;
  }
  return last === -Infinity ? start : last;
}

export function lastTarget(tasks: readonly Task[]): number | undefined {
  const last = tasks.reduce((latest, { target = -Infinity }) => Math.max(latest, target), -Infinity);
  return last > -Infinity ? last : undefined;
}

/** Where the late dates end. */
export function planFinish(network: Network, early: Dates): number {
  const { direction, finish, tasks } = network.input;
  if (direction === 'forward') return lastFinish(network, early);
  return finish ?? lastTarget(tasks) ?? lastFinish(network, early);
}

/** The early dates alone, for callers that run a network many times and need no slack. */
export function earlyDates(network: Network, overrides?: Overrides): Dates {
  return forwardPass(withWorkLeft(new Run(network, overrides)));
}

/** A backward plan's early dates ask when the rest can be done, so progress counts even without actual dates. */
function withWorkLeft(run: Run): Run {
  const { network, tasks } = run;
  const doneOf = (task: number): number => (run.isStarted(task) || run.isManual(task) ? 0 : (tasks[task]!.done ?? 0));
  if (network.input.direction === 'forward' || tasks.every((_, task) => doneOf(task) === 0)) return run;
  return new Run(network, { durations: tasks.map((_, task) => run.duration(task) * (1 - doneOf(task))) });
}

/** Both passes, and the dates that the plan's direction picks from them. Linear in tasks and links. */
export function schedule(network: Network, overrides?: Overrides): Schedule {
  const run = new Run(network, overrides);
  const early = forwardPass(withWorkLeft(run));
  const finish = planFinish(network, early);
  const late = backwardPass(run, early, finish);
  const { direction, tasks } = network.input;
  const isMixed = tasks.some((_, task) => run.direction(task) !== direction);
  let scheduled = direction === 'forward' ? early : late;
  if (direction === 'forward') {
    if (isMixed) scheduled = forwardPass(run, backwardPass(run, early, finish, true));
  } else if (isMixed || tasks.some((_, task) => run.isManual(task) || run.isStarted(task))) {
    scheduled = backwardPass(run, early, finish, true);
  }
  return { scheduled, early, late, totalSlack: totalSlack(run, early, late) };
}
