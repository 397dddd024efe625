// A list may give what happened beside what was planned. What happened dates the tasks, and the plan becomes the baseline.
import { TASK } from '../../../plan/keys';
import { baselineColumns } from '../../../plan/scheduling/baselines';
import { fillColumn, INPUT } from '../../../plan/scheduling/columns';
import type { Stored, TableData } from '../../../tables/document';
import { note, type Remark } from '../../report';
import type { TaskList } from '../meaning/task-list';

type Dates = TaskList['starts'];

/** The tasks that have begun or finished, and the summaries over them. Empty for a sheet that Backplan wrote. */
export function begunTasks({ names, parents, actualStarts, actualFinishes, isOwnExport }: TaskList): Set<number> {
  const begun = new Set<number>();
  for (const first of isOwnExport ? [] : names.keys()) {
    if (!actualStarts[first] && !actualFinishes[first]) continue;
    for (let task: number | undefined = first; task !== undefined && !begun.has(task); task = parents[task])
      begun.add(task);
  }
  return begun;
}

/** The dates that the plan should show: the actual ones where there are any. A summary's planned ones give way to its subtasks'. */
export function datesInForce(list: TaskList, ends: Dates): { starts: Dates; ends: Dates } {
  const begun = begunTasks(list);
  const summaries = new Set(list.parents);
  const inForce = (planned: Dates, actual: Dates): Dates =>
    list.names.map((_, task) =>
      begun.has(task) ? (actual[task] ?? (summaries.has(task) ? undefined : planned[task])) : planned[task],
    );
  return { starts: inForce(list.starts, list.actualStarts), ends: inForce(ends, list.actualFinishes) };
}

/** `ends` are the planned ones. */
export function addActualDates(tasks: TableData, list: TaskList, ends: Dates, remarks: Remark[]): void {
  const stored = (dates: Dates): Stored[] => list.names.map((_, task) => dates[task]?.toString() ?? null);
  fillColumn(tasks, INPUT.actualStart, stored(list.actualStarts));
  fillColumn(tasks, INPUT.actualFinish, stored(list.actualFinishes));
  if (begunTasks(list).size === 0 || !list.starts.some(Boolean)) return;
  const baseline = baselineColumns(0);
  fillColumn(tasks, baseline.start, stored(list.starts));
  fillColumn(tasks, baseline.finish, stored(ends));
  fillColumn(tasks, baseline.days, [...(tasks.cells.get(TASK.days) ?? [])]);
  remarks.push(note('Tasks that have begun take their actual dates. The planned dates are kept as the Baseline.'));
}
