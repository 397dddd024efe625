import { FormulaError } from '../../formulas/values';
import { isSummary, prepareNetwork } from '../../schedule/network';
import type { Network } from '../../schedule/network';
import { Run } from '../../schedule/run';
import { schedule } from '../../schedule/schedule';
import { freeSlack } from '../../schedule/slack';
import type { Loop, Schedule } from '../../schedule/types';
import { derivation } from '../../tables/derivation';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { MINUTES_PER_DAY } from '../../time/date';
import { TASK, tasksOf } from '../keys';
import { taskName } from '../links';
import { INPUT } from './columns';
import { readInput } from './input';
import type { PlanInput } from './input';
import { settingsOf } from './settings';
import type { SchedulingSettings } from './settings';

const TASKS_NAMED = 6;

/** One run of the scheduler over a plan. Its arrays go by row position. What few readers need is worked out on demand. */
export class PlanSchedule {
  readonly rows: readonly Row[];
  readonly errors: PlanInput['errors'];
  readonly network: Network;
  readonly result: Schedule;
  readonly run: Run;
  /** The loop that each task is caught in. */
  readonly loopOf = new Map<number, Loop>();
  private free: Float64Array | undefined;

  constructor(
    { rows, input, errors }: PlanInput,
    readonly settings: SchedulingSettings,
  ) {
    this.rows = rows;
    this.errors = errors;
    this.network = prepareNetwork(input);
    this.result = schedule(this.network);
    this.run = new Run(this.network);
    for (const loop of this.network.loops) {
      for (const link of loop.links) this.loopOf.set(input.links[link]!.from, loop).set(input.links[link]!.to, loop);
    }
  }

  get freeSlack(): Float64Array {
    return (this.free ??= freeSlack(this.network, this.result));
  }

  /** How many minutes make one of a task's days. */
  minutesPerDay(task: Row): number {
    return task.value(INPUT.elapsed.key) === true ? MINUTES_PER_DAY : this.settings.minutesPerDay;
  }

  /** For the cells of a task that is caught in a loop. */
  loopError(task: number): FormulaError | undefined {
    const loop = this.loopOf.get(task);
    return loop && new FormulaError('cycle', `${this.describeLoop(loop)} Remove one of the links.`);
  }

  describeLoop({ tasks }: Loop): string {
    const names = tasks.slice(0, TASKS_NAMED).map((task) => taskName(this.rows[task]!));
    const way = [...names, ...(tasks.length > TASKS_NAMED ? ['…'] : []), names[0]].join(' → ');
    return `These tasks wait for each other in a loop: ${way}.`;
  }
}

/** The scheduler's node in the plan's graph. It is an error where one of its inputs reads one of its results. */
export const scheduleOf: (book: Workbook) => PlanSchedule | FormulaError = derivation(
  'the schedule',
  (book) => new PlanSchedule(readInput(book), settingsOf(book)),
);

/** For a cell's provider, or a caller that deals with the error. */
export function requireSchedule(book: Workbook): PlanSchedule {
  const plan = scheduleOf(book);
  if (plan instanceof FormulaError) throw plan;
  return plan;
}

/** By key result: the slack of the open task that ends last, which the longest chain to it does not exceed. */
export const finalSlack = derivation('the longest chains', (book) => {
  const { rows, result, network } = requireSchedule(book);
  const keyResults = tasksOf(book).column(TASK.keyResult)?.getAll(rows) ?? [];
  const last = new Map<unknown, { finish: number; slack: number }>();
  result.totalSlack.forEach((slack, task) => {
    if (Number.isNaN(slack) || network.input.tasks[task]!.inactive || isSummary(network, task)) return;
    const [keyResult, finish] = [keyResults[task] ?? null, result.early.finish[task]!];
    const rival = last.get(keyResult);
    if (!rival || (finish - rival.finish || rival.slack - slack) > 0) last.set(keyResult, { finish, slack });
  });
  return last;
});

/** A share for each task; a summary's is its subtasks', weighted by their durations (or equally, if all are milestones). */
export function rollUp(
  { network, run, result }: PlanSchedule,
  shareOf: (task: number) => number,
  weightOf = (task: number): number => run.duration(task),
): Float64Array {
  const count = run.tasks.length;
  const [shares, weights] = [new Float64Array(count), new Float64Array(count)];
  for (const task of network.order) {
    if (task >= count) continue;
    if (isSummary(network, task)) shares[task]! /= weights[task]!;
    else [shares[task], weights[task]] = [shareOf(task), weightOf(task) || 1e-9];
    const parent = network.parents[task]!;
    if (parent < 0 || !run.counts(task, result.early) || Number.isNaN(shares[task])) continue;
    shares[parent]! += shares[task]! * weights[task]!;
    weights[parent]! += weights[task]!;
  }
  return shares;
}
