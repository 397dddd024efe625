// Every task needs a length and a place in time. This names each one for which the sheet gave none.
import { note, type Remark } from '../../report';
import type { TaskList } from '../meaning/task-list';
import { namedRows, toCheck } from '../text/remarks';

const where = (isUnread: boolean): string => (isUnread ? 'that could be read' : 'in the sheet');

/** `ends` are those that the plan used. A summary takes its dates from its subtasks, and a link places a task too. */
export function describeUnstated(list: TaskList, ends: TaskList['ends']): Remark[] {
  if (list.isOwnExport) return [];
  const { names, rowNumbers, starts, durations, dues, targets, links, actualStarts, withUnreadTimes } = list;
  const summaries = new Set(list.parents);
  const tasks = [...names.keys()].filter((task) => !summaries.has(task));
  const named = (some: readonly number[]): string =>
    namedRows(some.map((task) => ({ name: names[task]!, row: rowNumbers[task]! })));
  const hasLength = (task: number): boolean => Boolean(durations[task] ?? (starts[task] && ends[task]));
  const isPlaced = (task: number): boolean =>
    Boolean(starts[task] ?? ends[task] ?? actualStarts[task]) || links[task]!.length > 0;

  const unplaced = starts.some(Boolean) ? tasks.filter((task) => !isPlaced(task)) : [];
  const unmeasured = tasks.filter((task) => !hasLength(task));
  const [bare, onlyUnplaced] = [unplaced.filter((task) => !hasLength(task)), unplaced.filter(hasLength)];
  const bareSet = new Set(bare);
  const onlyUnmeasured = unmeasured.filter((task) => !bareSet.has(task));
  const about = (some: readonly number[], lack: string, outcome: string): Remark[] =>
    [false, true].flatMap((isUnread) => {
      const meant = some.filter((task) => withUnreadTimes.has(task) === isUnread);
      return meant.length > 0 ? toCheck(`These have ${lack} ${where(isUnread)}, so ${outcome}: ${named(meant)}.`) : [];
    });
  const remarks = [
    ...about(
      bare,
      'no start and no length',
      'each takes the default estimate from the plan’s start. Date them, or delete whatever is no task',
    ),
    ...about(onlyUnplaced, 'no start', 'they start with the plan'),
  ];
  if (unmeasured.length < tasks.length)
    return [...remarks, ...about(onlyUnmeasured, 'no length', 'each takes the default estimate')];
  const message = `No task has a length ${where(withUnreadTimes.size > 0)}, so each takes the default estimate.`;
  if (starts.some(Boolean)) return [...remarks, toCheck(message)];
  // Due dates alone are usual, and worth a word only where the lengths might be in a column that was not used.
  const isDated = [list.ends, dues, targets].some((dates) => dates.some(Boolean));
  return isDated && list.others.length > 0 ? [note(message)] : [];
}
