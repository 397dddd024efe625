// A task that slips 3 days has 3 more days of work left. Written as plain days, it would not: a task that is half done
// would be half done with those too. And in a plan that counts back, the started work before it would begin earlier, and
// so be taken to be further on. So a what-if keeps the work that is done as it was. A plain change does not, since
// that would record progress that no one reported.
import { FormulaError } from '../../formulas/values/values';
import type { Edit } from '../../plan/edits/edit';
import { runEdits } from '../../plan/edits/run';
import { TASK, tasksOf } from '../../plan/keys';
import { outlookOf } from '../../plan/outlook/outlook';
import { Run } from '../../schedule/run';
import type { Json } from '../../tables/document';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import type { Finder } from '../names/finder';
import type { Change } from './kinds';
import { makeChanges } from './proposal';

interface Progress {
  /** In minutes, as is `start`. */
  readonly done: number;
  readonly duration: number;
  readonly start: number;
  readonly startText: string;
  /** What the planner has recorded. A change to that is meant. */
  readonly recorded: string;
}

type WorkDone = ReadonlyMap<Row, Progress>;

/** Of the tasks that are under way. */
function workDoneIn(book: Workbook): WorkDone {
  const found = new Map<Row, Progress>();
  const outlook = outlookOf(book);
  if (outlook instanceof FormulaError) return found;
  const run = new Run(outlook.network);
  for (const [place, task] of outlook.rows.entries()) {
    if (!outlook.isOpen(place) || !outlook.hasBegun(place) || outlook.isSummary(place)) continue;
    const { done = 0, isDoneAssumed, duration, actualStart: start = NaN } = outlook.network.input.tasks[place]!;
    // Assumed work does not count for the time that the task waited, so it is read from the soonest finish.
    const left = isDoneAssumed
      ? run.calendar(place).between(outlook.now.time, outlook.soonest.finish[place]!)
      : (1 - done) * duration;
    const recorded = JSON.stringify(
      [TASK.percentComplete, TASK.status, TASK.actualStart].map((key) => task.value(key)),
    );
    found.set(task, {
      done: Math.max(0, duration - left),
      duration,
      start,
      startText: String(outlook.count.dateAt(start)),
      recorded,
    });
  }
  return found;
}

/** Inside a transaction, after the changes. Gives the edits that it ran. */
function keepWorkDone(before: WorkDone, book: Workbook): Edit[] {
  let now = workDoneIn(book);
  const untouched = [...before].filter(([task, { recorded }]) => now.get(task)?.recorded === recorded);
  const write = (key: string, valueOf: (was: Progress, is: Progress, task: Row) => Json | undefined): Edit[] => {
    const edits = untouched.flatMap(([task, was]): Edit[] => {
      const [is, column] = [now.get(task), task.table.column(key)];
      const value = is && Math.abs(is.done - was.done) >= 1 ? valueOf(was, is, task) : undefined;
      if (value === undefined || !column?.isEditable) return [];
      return [{ op: 'set', table: task.table.name, row: task.id, cells: { [column.name]: value } }];
    });
    runEdits(book, edits);
    if (edits.length > 0) now = workDoneIn(book);
    return edits;
  };
  const hasShare = (task: Row): boolean => typeof task.value(TASK.percentComplete) === 'number';
  return [
    ...write(TASK.actualStart, (was, is, task) =>
      is.start === was.start || hasShare(task) ? undefined : was.startText,
    ),
    ...write(TASK.percentComplete, ({ done }, { duration }) =>
      done > 0 && done < duration ? done / duration : undefined,
    ),
  ];
}

function changesDays(change: Change, book: Workbook): boolean {
  const tasks = tasksOf(book);
  const days = tasks.column(TASK.days)?.name;
  return change.op === 'set' && change.table === tasks.name && change.cells.some(({ column }) => column === days);
}

/** As `makeChanges`, for a what-if. */
export function supposeChanges(changes: readonly Change[], finder: Finder): Edit[] {
  const { book } = finder;
  const workDone = changes.some((change) => changesDays(change, book)) ? workDoneIn(book) : undefined;
  const made = makeChanges(changes, finder);
  return workDone?.size ? [...made, ...keepWorkDone(workDone, book)] : made;
}
