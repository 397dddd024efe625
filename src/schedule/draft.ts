import { Edit } from './edit';
import { ForwardPass } from './forward';
import type { LiveSchedule } from './live-schedule';
import { Revision } from './revision';
import { Run } from './run';
import type { Dates, Task } from './types';
import { withInput } from './variants';

/**
 * A copy of a forward plan's early dates, for changing task after task and asking about the next. It follows a change
 * only as far as the task that is asked about, so going down a chain places each task about twice in all.
 */
export class Draft {
  readonly run: Run;
  private readonly tasks: Task[];
  private readonly revision: Revision;
  /** By step, its turn in the pass; and the first turn that may be out of date. */
  private readonly turns: Int32Array;
  private next: number;

  constructor({ network, passes }: LiveSchedule) {
    this.tasks = network.input.tasks.slice();
    this.run = new Run(withInput(network, { tasks: this.tasks }));
    const pass = new ForwardPass(this.run);
    new Edit(network, this.run.network).carryPass(passes.get('early')!, pass);
    this.revision = new Revision(pass);
    this.turns = new Int32Array(2 * this.tasks.length).fill(network.order.length);
    network.order.forEach((step, turn) => (this.turns[step] = turn));
    this.next = network.order.length;
  }

  /** The task must keep its summary and its calendars. */
  replace(place: number, task: Task): void {
    this.tasks[place] = task;
    this.revision.markEdited(place);
    this.next = Math.min(this.next, this.turns[place]!, this.turns[place + this.tasks.length]!);
  }

  /** Dates that are right for this task. */
  datesFor(task: number): Dates {
    const until = this.turns[task]! + 1;
    this.revision.advance(this.next, until);
    this.next = Math.max(this.next, until);
    return this.revision.pass.dates;
  }
}
