// The report's sentences, which the page, the email and the Markdown share.
import type { Workbook } from '../../tables/workbook';
import type { WallDate } from '../../time/date';
import { formatDate } from '../../time/date-text';
import { HEALTH } from '../outlook/columns';
import { dayCountOf } from '../outlook/day-count';
import { shortDate } from '../outlook/words';
import { chanceText, counted, SAFE_CHANCE } from '../people/wording';
import type { KeyResultLine } from './key-results';
import type { Report } from './report';
import type { ListedTask, TaskList, TaskName } from './task-lists';

export interface Line {
  /** The task's Row ID. */
  readonly id: number;
  readonly name: string;
  readonly owners: string;
  readonly detail: string;
}

export interface WordedList {
  readonly title: string;
  readonly count: number;
  readonly lines: readonly Line[];
}

export interface Section {
  readonly title: string;
  /** Only those that have tasks. */
  readonly lists: readonly WordedList[];
  /** What to say in place of the lists, or of them. */
  readonly remark?: string;
}

export function doneText({ done, tasks }: Pick<Report, 'done' | 'tasks'>, locale: string): string {
  return `${done.toLocaleString(locale)} of ${counted(tasks, 'task', locale)} done`;
}

/** What stands under the plan's name. */
export function dateline({ today, statusDate, lastCheckIn }: Report, book: Workbook): string {
  const { locale } = book;
  const asOf = statusDate
    ? `Status as of ${formatDate(statusDate, locale)}, the plan’s status date`
    : `Status on ${formatDate(today, locale)}`;
  return lastCheckIn ? `${asOf}. Last check-in: ${shortDate(lastCheckIn, book)}.` : `${asOf}.`;
}

function dueMoves({ earlierDues }: KeyResultLine, book: Workbook): string[] {
  const [first, ...later] = earlierDues.map((date) => shortDate(date, book));
  if (!first) return [];
  const again = later.length === 0 ? '' : `, ${later.length === 1 ? 'then' : 'most recently'} from ${later.at(-1)}`;
  return [`Due date moved from ${first}${again}`];
}

/** It holds if its tasks keep to their days, but the forecast doubts that they will. */
export function isAtRisk({ health, chance, missesConstraint }: KeyResultLine): boolean {
  return health !== HEALTH.late && !missesConstraint && chance !== null && chance < SAFE_CHANCE;
}

/** Why a poor chance stands beside days to spare. */
export const RISK_TEXT = 'Not safe yet: the chance allows for tasks overrunning.';

/** What must be said beside an overall "On track". */
export function doubtText({ verdict, keyResults }: Report, locale: string): string | undefined {
  const [worst] = keyResults.filter(isAtRisk).sort((a, b) => a.chance! - b.chance!);
  if (verdict.kind !== 'onTrack' || !worst) return undefined;
  return `Allowing for overruns, the chance for ${worst.name} is ${chanceText(worst.chance!, locale).toLowerCase()}.`;
}

export function keyResultFacts(line: KeyResultLine, book: Workbook): string[] {
  return [
    ...(line.due ? [`Due ${shortDate(line.due, book)}`] : []),
    ...(line.plannedFinish ? [`Planned to finish ${shortDate(line.plannedFinish, book)}`] : []),
    ...dueMoves(line, book),
    ...(line.tasks > 0 ? [doneText(line, book.locale)] : []),
  ];
}

function worded<Task extends TaskName & Partial<ListedTask>>(
  title: string,
  { count, tasks }: TaskList<Task>,
  detail: (task: Task) => string,
): WordedList[] {
  const lines = tasks.map((task) => ({
    id: task.id,
    name: task.name,
    owners: task.owners?.join(', ') ?? '',
    detail: detail(task),
  }));
  return count > 0 ? [{ title, count, lines }] : [];
}

function section(title: string, lists: WordedList[], whenEmpty: string, remark?: string): Section {
  return { title, lists, remark: lists.length > 0 ? remark : whenEmpty };
}

const DATES_ONLY = 'This baseline holds only dates, so every finished task is listed, and no removed one.';

/** The lists of tasks. A plan that is done, or ended long ago, has nothing late and nothing to come. */
export function sectionsOf(report: Report, book: Workbook): { changes?: Section; attention?: Section; next?: Section } {
  const { changes, causes, late, pastConstraints, blocked, upcoming } = report;
  const dayCount = dayCountOf(book);
  const on = (date: WallDate | null): string => (date ? shortDate(date, book) : '');
  const expected = ({ finish }: ListedTask): string => (finish ? `Expected ${on(finish)}` : 'No dates');
  const firstDay = report.statusDate ? report.statusDate.day + 1 : report.today.day;
  const when = ({ start, finish }: ListedTask): string => {
    if (start!.day < firstDay) return `Finishes ${on(finish)}`;
    return start!.day === finish!.day ? on(start) : `${on(start)} to ${on(finish)}`;
  };
  const changed = changes && [
    ...worded('Finished', changes.finished, ({ finish, daysLate }) =>
      daysLate ? `${on(finish)}, ${dayCount.words(daysLate)} after the baseline` : on(finish),
    ),
    ...worded('Slipped', changes.slipped, ({ days, finish }) => `${dayCount.words(days)} later, now ${on(finish)}`),
    ...worded('Replanned', changes.replanned, ({ was, finish }) => `Now ${on(finish)}, but can still make ${on(was)}`),
    ...worded('Added', changes.added, () => ''),
    ...worded('Removed', changes.removed, () => ''),
  ];
  const troubled = [
    ...worded('Past a constraint', pastConstraints, (task) => {
      const { end, days } = task;
      return `Expected to ${end} ${on(task[end])}, ${dayCount.words(days)} after its constraint`;
    }),
    ...worded('Where the delay starts', causes, ({ holdsUp, finish }) => {
      const names = new Intl.ListFormat('en').format(holdsUp);
      return `Holds up ${names}, and is expected ${on(finish)}`;
    }),
    ...worded('Late or behind', late, ({ health, days, finish }) => {
      const how = health === HEALTH.late ? 'late' : 'behind plan';
      return `${dayCount.words(days)} ${how}, expected ${on(finish)}`;
    }),
    ...worded('Blocked', blocked, expected),
  ];
  const isRunning = !report.isLongOver && report.done < report.tasks;
  const unchanged = 'Nothing has finished, slipped or been added.';
  return {
    ...(changed && {
      changes: section(`Since ${changes.since}`, changed, unchanged, changes.date ? undefined : DATES_ONLY),
    }),
    ...(isRunning && {
      attention: section('Needs attention', troubled, 'No task is late, behind or blocked.'),
      next: section(
        'The next two weeks',
        worded('Starting or finishing', upcoming, when),
        'No task starts or finishes.',
      ),
    }),
  };
}

export const restText = (count: number, locale: string): string => `and ${count.toLocaleString(locale)} more`;
