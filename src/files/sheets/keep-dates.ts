// Keeps a list's dates with the fewest constraints, so that its links still move it.
//
// Every dated task is first pinned where the file has it, and the start that its links alone would give is compared
// with that. Say Design ends on Friday. If Build follows on Monday, the link explains it, and nothing is stored. On
// Wednesday, it gets "Start no earlier than". On the Thursday before, against its link, "Must start on". A task whose
// end does not follow from its start and duration is scheduled manually. Then the plan is scheduled freely, and any
// task that has left its dates after all is made manual too.
import type { ConstraintName } from '../../plan/scheduling/columns';
import { CONSTRAINTS } from '../../plan/scheduling/columns';
import { timeOf } from '../../plan/scheduling/input';
import { earliestBy, forwardPass } from '../../schedule/forward';
import { isSummary, prepareNetwork } from '../../schedule/network';
import { Run, startsSuccessor } from '../../schedule/run';
import type { Dates, ScheduleInput, Task } from '../../schedule/types';
import { MINUTES_PER_DAY, type WallDate } from '../../time/date';

type ListedDates = readonly (WallDate | undefined)[];
export type Hold =
  Extract<ConstraintName, 'Start no earlier than' | 'Must start on' | 'Finish no earlier than'> | 'manual';

const MOST_ROUNDS = 4;
const isOn = (date: WallDate | undefined, time: number): boolean =>
  !date || date.day === Math.floor(time / MINUTES_PER_DAY);

function scheduleWith(
  input: ScheduleInput,
  change: (task: Task, place: number) => Partial<Task> | undefined,
): { run: Run; dates: Dates } {
  const run = new Run(
    prepareNetwork({ ...input, tasks: input.tasks.map((task, place) => ({ ...task, ...change(task, place) })) }),
  );
  return { run, dates: forwardPass(run) };
}

/** Where the task would start with no date of its own. */
function startByLinks(run: Run, dates: Dates, task: number): number {
  const { incoming, input } = run.network;
  const nextStart = (time: number): number =>
    run.duration(task) === 0 && time > input.start ? time : run.nextStart(task, time);
  let start = nextStart(Math.max(input.start, dates.bound[task]!));
  for (let at = incoming.starts[task]!; at < incoming.starts[task + 1]!; at++) {
    const link = run.links[incoming.items[at]!]!;
    if (!startsSuccessor(link)) start = Math.max(start, run.startFrom(task, earliestBy(run, link, dates)));
  }
  return start;
}

/** What holds each task at its dates. With `onlyWhereMoved`, the input's own constraints are tried first. */
export function findHolds(
  input: ScheduleInput,
  starts: ListedDates,
  ends: ListedDates,
  onlyWhereMoved: boolean,
): (Hold | undefined)[] {
  const free = new Run(prepareNetwork(input));
  const startOf = (task: number): number | undefined => timeOf(starts[task], 'start', free.calendar(task));
  const endOf = (task: number): number | undefined => timeOf(ends[task], 'finish', free.calendar(task));
  const pin = (task: number): Partial<Task> => ({
    manualStart: startOf(task),
    manualFinish: starts[task] && endOf(task),
  });
  const holds = input.tasks.map((): Hold | undefined => undefined);

  if (!onlyWhereMoved) {
    const { run, dates } = scheduleWith(input, (_, task) => (isSummary(free.network, task) ? undefined : pin(task)));
    for (const task of holds.keys()) {
      const [start, listed] = [startOf(task), starts[task]];
      if (isSummary(free.network, task)) continue;
      if (start === undefined || !listed) holds[task] = ends[task] && 'Finish no earlier than';
      else {
        const linked = startByLinks(run, dates, task);
        const isExplained = isOn(listed, linked) && (listed.time === null || linked >= start);
        const begins = isExplained ? linked : run.duration(task) === 0 ? start : run.nextStart(task, start);
        if (!isOn(listed, begins) || !isOn(ends[task], run.finishFrom(task, begins))) holds[task] = 'manual';
        else if (!isExplained) holds[task] = linked < start ? 'Start no earlier than' : 'Must start on';
      }
    }
  }

  for (let round = 1, isSettled = false; round <= MOST_ROUNDS && !isSettled; round++) {
    const { dates } = scheduleWith(input, (_, task) => {
      const hold = holds[task];
      if (hold === undefined || hold === 'manual') return hold && pin(task);
      return {
        constraint: { ...CONSTRAINTS[hold], time: (CONSTRAINTS[hold].end === 'start' ? startOf(task) : endOf(task))! },
      };
    });
    const hasMoved = (task: number): boolean =>
      starts[task] !== undefined &&
      holds[task] !== 'manual' &&
      !(isOn(starts[task], dates.start[task]!) && isOn(ends[task], dates.finish[task]!));
    const moved = [...holds.keys()].filter(hasMoved);
    // A summary may be off only because a subtask is.
    const subtasks = moved.filter((task) => !isSummary(free.network, task));
    for (const task of subtasks.length > 0 && round < MOST_ROUNDS ? subtasks : moved) holds[task] = 'manual';
    isSettled = moved.length === 0;
  }
  return holds;
}
