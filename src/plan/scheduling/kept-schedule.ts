import { FormulaError } from '../../formulas/values';
import { membersOf } from '../../schedule/graph';
import type { Groups } from '../../schedule/graph';
import { nextSteps } from '../../schedule/steps';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { scheduleOf } from './plan-schedule';
import type { PlanSchedule } from './plan-schedule';

/**
 * A schedule that serves task after task while their lengths are changed, as by filling End Date down. Where all tasks
 * run forward, a new length moves only what waits for that task, so the schedule stays right for the rest.
 */
class KeptSchedule {
  /** The steps of the network that may have moved, and those of them whose successors are not yet counted in. */
  private readonly moved = new Set<number>();
  readonly unfollowed: number[] = [];
  private next: Groups | undefined;
  /** The plan's revision after the last edit that it knows of. */
  revision = NaN;

  constructor(readonly plan: PlanSchedule | FormulaError) {}

  isRightFor(task: number): boolean {
    const { plan, moved, unfollowed } = this;
    if (plan instanceof FormulaError || plan.result.scheduled !== plan.result.early) return false;
    this.next ??= nextSteps(plan.network, 'forward');
    for (let step = unfollowed.pop(); step !== undefined; step = unfollowed.pop()) {
      if (moved.has(step)) continue;
      moved.add(step);
      for (const later of membersOf(this.next, step)) unfollowed.push(later);
    }
    return !moved.has(task);
  }
}

const latest = new WeakMap<Workbook, KeptSchedule>();

/** Runs an edit of one task's length, and gives it a schedule that is right for that task. */
export function resizeTask(task: Row, edit: (plan: PlanSchedule | FormulaError) => void): void {
  const { book } = task.table;
  const last = latest.get(book);
  const isKept = last?.revision === book.graph.revision && last.isRightFor(task.position);
  const kept = isKept ? last : new KeptSchedule(scheduleOf(book));
  edit(kept.plan);
  kept.unfollowed.push(task.position);
  kept.revision = book.graph.revision;
  latest.set(book, kept);
}
