// A Monte Carlo forecast. Each run draws every task's duration from a triangle that peaks at its estimate and ends
// at its best and worst case, and schedules the plan as early as it can go. If 620 of 1,000 runs finish a goal by
// its due date, its chance is 62%; the 800th finish in order is its P80.
import { MINUTES_PER_DAY } from '../../time/date';
import type { StaffedInput } from '../staffing';
import { criticalChain, lastOf } from './critical-chain';
import { withHandOvers } from './hand-overs';
import { Sampler } from './sampler';
import type { Ranges } from './sampler';

/** It is met when the last of its tasks has finished by `due`. */
export interface Goal {
  readonly tasks: readonly number[];
  readonly due?: number | undefined;
}

export interface ForecastInput extends StaffedInput, Ranges {
  readonly goals: readonly Goal[];
}

export interface ForecastOptions {
  /** See `usualRuns`. */
  readonly runs?: number | undefined;
  readonly seed?: number | undefined;
}

export interface Outlook {
  /** One for each run, in order of time. */
  readonly finishes: Float64Array;
  /** From 0 to 1. Absent with no due date. */
  readonly chance?: number;
  /** The last day on which the work that is left can begin and have an 80% chance. Absent where the start is not what decides. */
  readonly startBy?: number | undefined;
  /** The open tasks that most often set its finish, with the share of runs in which they did. */
  readonly critical: readonly { readonly task: number; readonly share: number }[];
}

export interface Forecast {
  readonly runs: number;
  /** By goal. Undefined for one that has no task with dates. */
  readonly outlooks: readonly (Outlook | undefined)[];
}

const CRITICAL_LISTED = 10;
const START_BY_CHANCE = 0.8;
/** About 180 years. */
const FARTHEST_DAYS = 2 ** 16;

/** 5,000 runs up to 2,000 tasks, and fewer for larger plans, down to 200. */
export function usualRuns(tasks: number): number {
  return Math.min(5000, Math.max(200, Math.round(1e7 / tasks / 100) * 100));
}

/** The time by which this share of the runs had finished. */
export function percentile(finishes: Float64Array, share: number): number {
  return finishes[Math.max(0, Math.ceil(share * finishes.length - 1e-9) - 1)]!;
}

/** The last day for which `isInTime` holds. It must hold for all days before one for which it does. */
function lastDayInTime(due: number, isInTime: (day: number) => boolean): number | undefined {
  let late = Math.floor(due / MINUTES_PER_DAY) + 1;
  if (isInTime(late)) return undefined;
  let step = 8;
  for (; !isInTime(late - step); step *= 2) {
    if (step >= FARTHEST_DAYS) return undefined;
    late -= step;
  }
  let inTime = late - step;
  while (late - inTime > 1) {
    const middle = Math.floor((inTime + late) / 2);
    if (isInTime(middle)) inTime = middle;
    else late = middle;
  }
  return inTime;
}

function outlookOf(sampler: Sampler, { tasks, due }: Goal, byRun: Float64Array, counts: Map<number, number>): Outlook {
  const { network } = sampler;
  const finishes = byRun.toSorted();
  const isOpen = (task: number): boolean => {
    const { done, actualFinish, duration } = network.input.tasks[task]!;
    return duration > 0 && done !== 1 && actualFinish === undefined;
  };
  const critical = [...counts]
    .filter(([task]) => isOpen(task))
    .sort(([a, timesA], [b, timesB]) => timesB - timesA || a - b)
    .slice(0, CRITICAL_LISTED)
    .map(([task, times]) => ({ task, share: times / finishes.length }));
  if (due === undefined) return { finishes, critical };
  // Whichever day work starts, the runs keep much the same order; so 80% are in time if the one at P80 is.
  const run = byRun.indexOf(percentile(finishes, START_BY_CHANCE));
  const startBy = lastDayInTime(due, (day) => {
    const dates = sampler.dates(run, day);
    return dates.finish[lastOf(network, tasks, dates)]! <= due;
  });
  const chance = (finishes.findLastIndex((finish) => finish <= due) + 1) / finishes.length;
  return { finishes, critical, chance, startBy };
}

export function forecast(
  input: ForecastInput,
  options: ForecastOptions = {},
  onProgress?: (share: number) => void,
): Forecast {
  const { runs = usualRuns(input.input.tasks.length), seed = 1 } = options;
  const network = withHandOvers(input);
  const sampler = new Sampler(network, input, seed);
  const tallies = input.goals.map((goal) => ({
    goal,
    byRun: new Float64Array(runs),
    counts: new Map<number, number>(),
  }));
  for (let run = 0; run < runs; run++) {
    const dates = sampler.dates(run);
    for (const { goal, byRun, counts } of tallies) {
      const last = lastOf(network, goal.tasks, dates);
      byRun[run] = dates.finish[last] ?? NaN;
      for (const task of criticalChain(network, dates, last)) counts.set(task, (counts.get(task) ?? 0) + 1);
    }
    onProgress?.((run + 1) / runs);
  }
  const outlooks = tallies.map(({ goal, byRun, counts }) =>
    Number.isNaN(byRun[0]) ? undefined : outlookOf(sampler, goal, byRun, counts),
  );
  return { runs, outlooks };
}
