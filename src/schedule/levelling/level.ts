import { toTenths } from '../../time/calendar';
import { seededRandom } from '../random';
import { SerialGenerator } from './generator';
import { Problem } from './problem';
import type { LevellingInput } from './problem';
import { search } from './search';

export interface LevellingOptions {
  /** How many schedules to generate at most. See `usualBudget`. */
  readonly schedules?: number | undefined;
  readonly seed?: number | undefined;
}

export interface Levelling {
  /** By task, as `Task.delay`. They replace those of the input. */
  readonly delays: Float64Array;
  readonly generated: number;
}

/** 5,000 schedules up to 400 tasks. Past that it takes about as long whatever the size, down to 12 schedules. */
export function usualBudget(tasks: number): number {
  return Math.min(5000, Math.max(12, Math.round(2e6 / tasks)));
}

/** Finds delays with which no one is overbooked, as far as constraints and started work allow. */
export function level(
  staffed: LevellingInput,
  options: LevellingOptions = {},
  onProgress?: (share: number) => void,
): Levelling {
  const { schedules = usualBudget(staffed.input.tasks.length), seed = 1 } = options;
  const problem = new Problem(staffed);
  const generator = new SerialGenerator(problem);
  const { scorer } = generator;
  const { early, late, scheduled } = problem.unlevelled;
  const generated = search(generator, {
    schedules: problem.movable.length > 0 ? schedules : 1,
    random: seededRandom(seed),
    early: scorer.candidate(early, 'forward', 0),
    late: scorer.candidate(late, 'backward', 0),
    current: scorer.candidate(problem.current, problem.direction, 0),
    leastCost: scorer.candidate(scheduled, problem.direction, 0).cost,
    onProgress: onProgress && ((count) => onProgress(count / schedules)),
  });
  // Where every schedule broke something, the plan stays as it is.
  const delays =
    generator.best?.delays.map(toTenths) ?? Float64Array.from(staffed.input.tasks, ({ delay = 0 }) => delay);
  return { delays, generated };
}
