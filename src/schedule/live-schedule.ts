import { BackwardPass } from './backward';
import { conflictsOf } from './conflicts';
import type { Conflict } from './conflicts';
import { Edit, haveSameRules } from './edit';
import { membersOf } from './graph';
import { prepareNetwork, withSameShape } from './network';
import type { Network } from './network';
import type { Pass } from './pass';
import { Revision } from './revision';
import { Run } from './run';
import { passesOver } from './schedule';
import type { PassName } from './schedule';
import { measureSlack } from './slack';
import type { Dates, Schedule, ScheduleInput } from './types';

export interface Earlier {
  readonly schedule: LiveSchedule;
  /** By task: its place in that schedule, or -1 for a new one. Absent where the tasks are the same ones, in order. */
  readonly places?: Int32Array | undefined;
}

/**
 * The schedule of a plan that is being edited. It gives just what `schedule` would, but starts from a copy of an
 * earlier one and places only the tasks that can have moved. The earlier one stays as it was.
 */
export class LiveSchedule {
  readonly network: Network;
  readonly run: Run;
  readonly result: Schedule;
  readonly passes = new Map<PassName, Pass>();
  /** By task: 1 where it may have a conflict. */
  private readonly suspects: Uint8Array;

  constructor(input: ScheduleInput, earlier?: Earlier) {
    const before = earlier?.schedule;
    const count = input.tasks.length;
    this.network = (before && !earlier.places && withSameShape(before.network, input)) || prepareNetwork(input);
    this.run = new Run(this.network);
    const isRevisable = before && haveSameRules(before.network.input, input);
    const edit = isRevisable ? new Edit(before.network, this.network, earlier.places) : undefined;
    const progress = new Progress(count, edit);
    const dates = passesOver(this.network, (pass, name) => {
      this.passes.set(name, pass);
      return progress.complete(pass, before?.passes.get(name));
    });
    if (before?.passes.size !== this.passes.size) progress.touched.fill(1);
    this.result = { ...dates, totalSlack: new Float64Array(count) };
    this.suspects = new Uint8Array(count);
    edit?.carry(before!.result.totalSlack, this.result.totalSlack);
    edit?.carry(before!.suspects, this.suspects);
    progress.touchSuccessors(this.network);
    measureSlack(this.run, this.result, progress.touched);
    for (let task = 0; task < count; task++) this.suspects[task]! |= progress.touched[task]!;
  }

  conflicts(): Conflict[] {
    const conflicts = conflictsOf(this.network, this.result, this.suspects);
    this.suspects.fill(0);
    for (const { task } of conflicts) this.suspects[task] = 1;
    return conflicts;
  }
}

/** Takes one schedule's passes in turn, and keeps track of the tasks that they reach. */
class Progress {
  /** By task: 1 where anything that its slack or its conflicts are read from may have changed. */
  readonly touched: Uint8Array;
  /** The tasks that were edited, or that an earlier pass moved. */
  private changed: readonly number[];

  constructor(
    count: number,
    private edit: Edit | undefined,
  ) {
    this.touched = new Uint8Array(count);
    this.changed = edit?.tasks ?? [];
  }

  complete(pass: Pass, earlier: Pass | undefined): Dates {
    // Where most tasks move anyway, keeping track of them costs more than it saves.
    if (!this.edit || !earlier || this.changed.length > 0.75 * this.touched.length) {
      this.edit = undefined;
      this.touched.fill(1);
      return pass.runWhole();
    }
    this.edit.carryPass(earlier, pass);
    const revision = new Revision(pass);
    for (const task of this.changed) revision.markEdited(task);
    if (pass instanceof BackwardPass && earlier instanceof BackwardPass && pass.planFinish !== earlier.planFinish) {
      pass.run.tasks.forEach((_, task) => pass.endsWithPlan(task) && revision.markStale(task));
    }
    revision.advance();
    for (const task of revision.visited) this.touched[task] = 1;
    this.changed = revision.moved;
    return pass.dates;
  }

  /** A link's conflict belongs to its later task, which a backward pass does not visit when the earlier one moves. */
  touchSuccessors({ outgoing, input }: Network): void {
    for (const task of this.changed)
      for (const link of membersOf(outgoing, task)) this.touched[input.links[link]!.to] = 1;
  }
}
