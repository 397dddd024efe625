// Turns a list with start dates or typed links into a plan on working calendars.
import { TASK, TASKS } from '../../../plan/keys';
import { fillColumn, INPUT } from '../../../plan/scheduling/columns';
import { scheduledDocument } from '../../../plan/scheduling/document';
import { readInput } from '../../../plan/scheduling/input';
import { timeOf } from '../../../plan/scheduling/minutes';
import { STANDARD } from '../../../plan/scheduling/settings';
import { openDocument } from '../../../plan/template';
import type { Direction } from '../../../schedule/types';
import type { PlanDocument, Stored, TableData } from '../../../tables/document';
import { Calendar } from '../../../time/calendar';
import { everyDay, OFFICE_DAY, STANDARD_CALENDAR, type CalendarSpec } from '../../../time/calendar-spec';
import type { WallDate } from '../../../time/date';
import { CALENDAR_DAYS, toDays, WORKING_DAYS } from '../../../time/duration';
import { note, type Remark } from '../../report';
import { begunTasks } from './actual-dates';
import { findHolds, type Hold } from './keep-dates';
import { tableOf } from './plan-tables';
import { toCheck } from '../text/remarks';
import type { OtherColumn } from '../meaning/other-columns';
import type { TaskList } from '../meaning/task-list';
import { endsBefore, findCounting, handsOver, isWeekend, lasts, type Counting } from '../meaning/working-week';

type Dates = readonly (WallDate | undefined)[];

const EVERY_DAY = 'Every day';
const EVERY_DAY_CALENDAR: CalendarSpec = { week: everyDay(OFFICE_DAY), exceptions: [] };
const CALENDARS = new Map([
  [STANDARD, STANDARD_CALENDAR],
  [EVERY_DAY, EVERY_DAY_CALENDAR],
]);
const ROWS_NAMED = 12;
const STATED_DAYS = 'Days in the sheet';

function extreme(dates: Dates, sign: 1 | -1): WallDate | undefined {
  return dates.reduce(
    (best, date) => (date && (!best || sign * date.minutes > sign * best.minutes) ? date : best),
    undefined,
  );
}

/** A due date ends a task that has no duration and no end, if it has a start or the list gives no durations at all. */
function listedEnds(list: TaskList, remarks: Remark[]): Dates {
  const isByDueDates = list.starts.some(Boolean) && !list.durations.some(Boolean);
  return list.names.map((_, task) => {
    const start = list.starts[task];
    const due =
      (start || isByDueDates) && !list.durations[task] && !list.isOwnExport
        ? (list.dues[task] ?? list.targets[task])
        : undefined;
    const end = list.ends[task] ?? due;
    if (!start || !end || !endsBefore(start, end)) return end;
    const message = `the task ends on ${String(end)}, before its start on ${String(start)}. Only the start was used.`;
    remarks.push({ kind: 'problem', row: list.rowNumbers[task], message });
    return undefined;
  });
}

function lastDaysOfWork(list: TaskList, ends: Dates, { worksWeekends, endsAfter }: Counting): Dates {
  return ends.map((end, task) => {
    if (!endsAfter || !end || end.time !== null || end.day === list.starts[task]?.day) return end;
    let last = end.plusDays(-1);
    while (!worksWeekends && isWeekend(last) && last!.day > (list.starts[task]?.day ?? 0)) last = last?.plusDays(-1);
    return last;
  });
}

function daysBetween(first: WallDate | undefined, last: WallDate | undefined, isEveryDay: boolean): number | null {
  const calendar = Calendar.of(isEveryDay ? EVERY_DAY_CALENDAR : STANDARD_CALENDAR);
  const [start, end] = [timeOf(first, 'start', calendar), timeOf(last, 'finish', calendar)];
  if (start === undefined || end === undefined) return null;
  return Math.max(0, calendar.between(start, end)) / WORKING_DAYS.minutesPerDay;
}

/** Gives each task its days. One that can only be done on a weekend, which the plan does not work, gets a calendar of its own. */
function setDays(tasks: TableData, list: TaskList, ends: Dates, { worksWeekends }: Counting): void {
  const summaries = new Set(list.parents);
  const isOnWeekend = list.names.map((_, task) => {
    const [start, end, duration] = [list.starts[task], ends[task], list.durations[task]];
    if (worksWeekends || summaries.has(task) || !(isWeekend(start) || isWeekend(end))) return false;
    if (!start || !end || list.isOwnExport) return true;
    return duration
      ? lasts(start.day, end.day, duration, { worksWeekends: true, endsAfter: false })
      : isWeekend(start) && isWeekend(end) && end.day - start.day < 2;
  });
  const lengths = worksWeekends ? CALENDAR_DAYS : WORKING_DAYS;
  const days = list.names.map((_, task): Stored => {
    const duration = list.durations[task];
    if (summaries.has(task)) return null;
    if (duration) return toDays(duration, lengths);
    return list.isOwnExport ? null : daysBetween(list.starts[task], ends[task], worksWeekends || isOnWeekend[task]!);
  });
  tasks.cells.set(TASK.days, days);
  fillColumn(
    tasks,
    INPUT.elapsed,
    list.durations.map((duration) => duration?.elapsed || null),
  );
  fillColumn(
    tasks,
    INPUT.calendar,
    isOnWeekend.map((is) => (is ? EVERY_DAY : null)),
  );
}

/** Drops each duration that only says again what its dates do. One that contradicts them stays, and is reported. */
function withoutDurationsBorneOut(list: TaskList, ends: Dates, counting: Counting): TaskList {
  const durations = list.durations.map((duration, task) => {
    const [start, end] = [list.starts[task], ends[task]];
    const isBorneOut = start && end && duration && lasts(start.day, end.day, duration, counting);
    return isBorneOut && !list.milestones[task] ? undefined : duration;
  });
  return { ...list, durations };
}

/** Actual dates hold a task themselves, and a summary follows them. Only an end that is still to come stays held. */
function withoutHoldsOfThePast(holds: readonly (Hold | undefined)[], list: TaskList): (Hold | undefined)[] {
  const begun = begunTasks(list);
  const summaries = new Set(list.parents);
  return holds.map((hold, task) => {
    if (!begun.has(task)) return hold;
    const isStillNeeded = !list.actualStarts[task] || (hold === 'manual' && !list.actualFinishes[task]);
    return isStillNeeded && !summaries.has(task) ? hold : undefined;
  });
}

function storeHolds(tasks: TableData, holds: readonly (Hold | undefined)[], starts: Dates, ends: Dates): void {
  const store = (
    spec: (typeof INPUT)[keyof typeof INPUT],
    cellOf: (hold: Hold, task: number) => Stored | undefined,
  ): void => {
    const before = tasks.cells.get(spec.key);
    fillColumn(
      tasks,
      spec,
      holds.map((hold, task) => (hold && cellOf(hold, task)) ?? before?.[task] ?? null),
    );
  };
  store(INPUT.constraint, (hold) => (hold === 'manual' ? null : hold));
  store(INPUT.constraintDate, (hold, task) => (hold === 'manual' ? null : (starts[task] ?? ends[task])?.toString()));
  store(INPUT.manual, (hold) => hold === 'manual' || null);
  store(INPUT.manualStart, (hold, task) => (hold === 'manual' ? starts[task]?.toString() : null));
  store(INPUT.manualFinish, (hold, task) => (hold === 'manual' ? ends[task]?.toString() : null));
}

/**
 * A task that keeps its dates against its duration takes its days from those dates, so that one day more ends it one day
 * later. Gives the days that the list stated, for each such task.
 */
function takeDaysFromDates(
  tasks: TableData,
  list: TaskList,
  ends: Dates,
  holds: readonly (Hold | undefined)[],
  { worksWeekends }: Counting,
): (number | null)[] {
  const days = tasks.cells.get(TASK.days) ?? [];
  return holds.map((hold, task) => {
    const [stated, duration] = [days[task], list.durations[task]];
    if (hold !== 'manual' || list.isOwnExport || !duration || typeof stated !== 'number') return null;
    const isEveryDay = worksWeekends || duration.elapsed || tasks.cells.get(INPUT.calendar.key)?.[task] === EVERY_DAY;
    const between = daysBetween(list.starts[task], ends[task], isEveryDay);
    if (!between || between === stated) return null;
    days[task] = between;
    return stated;
  });
}

function describeHolds(
  holds: readonly (Hold | undefined)[],
  statedDays: readonly (number | null)[],
  { rowNumbers, isOwnExport }: TaskList,
): Remark[] {
  const about = (isMeant: (task: number) => boolean, say: typeof note, what: string): Remark[] => {
    const rows = rowNumbers.filter((_, task) => isMeant(task));
    const more = rows.length > ROWS_NAMED ? ` and ${rows.length - ROWS_NAMED} more` : '';
    return rows.length === 0
      ? []
      : [say(`${rows.length > 1 ? 'Rows' : 'Row'} ${rows.slice(0, ROWS_NAMED).join(', ')}${more}: ${what}`)];
  };
  return [
    ...about(
      (task) => holds[task] === 'Must start on',
      note,
      'the start is earlier than the links allow. It is kept as "Must start on".',
    ),
    ...about(
      (task) => statedDays[task] !== null,
      toCheck,
      `the dates do not follow from the duration. They are kept, as manually scheduled, and give the Days to complete. The duration is kept under ${STATED_DAYS}.`,
    ),
    ...about(
      (task) => holds[task] === 'manual' && statedDays[task] === null,
      isOwnExport ? note : toCheck,
      'the dates do not follow from the duration, links or subtasks. They are kept, as manually scheduled.',
    ),
  ];
}

/** `document` holds the list's tasks, links and outline. `ends` are the last days of work that the list gives, and `kept` holds the durations that those overruled. */
export function scheduleList(
  document: PlanDocument,
  read: TaskList,
  mode: Direction,
  today: WallDate,
  remarks: Remark[],
): { document: PlanDocument; ends: Dates; kept: OtherColumn[] } {
  const listed = listedEnds(read, remarks);
  const found = findCounting(read, listed);
  const lacksLastDay = found.endsAfter && !handsOver(read, listed);
  const counting = { ...found, endsAfter: found.endsAfter && !lacksLastDay };
  const list = lacksLastDay ? withoutDurationsBorneOut(read, listed, found) : read;
  if (lacksLastDay)
    remarks.push(
      note('The list’s durations leave out each task’s last day. The dates were kept, and the days include it.'),
    );
  const ends = lastDaysOfWork(list, listed, counting);
  const isOpenEnded = (task: number): boolean =>
    !ends[task] && list.starts[task] !== undefined && list.durations[task] !== undefined;
  if (counting.isAssumed && !list.isOwnExport && list.names.some((_, task) => isOpenEnded(task)))
    remarks.push(
      note(
        'The list does not show whether weekends count, so its days are working days. Change that under Scheduling.',
      ),
    );
  setDays(tableOf(document, TASKS), list, ends, counting);
  if (counting.worksWeekends)
    remarks.push(note('The dates count weekends, so the plan works every day. Change that under Scheduling.'));
  if (counting.endsAfter)
    remarks.push(note('The list ends each task on the day after its work. End Date here is the last day of work.'));

  const first = extreme([...list.starts, ...ends], -1) ?? today;
  const bound =
    mode === 'forward' ? { start: String(first.dateOnly) } : { finish: extreme(ends, 1)?.dateOnly.toString() };
  const week = counting.worksWeekends ? { calendar: EVERY_DAY, ...CALENDAR_DAYS } : {};
  const needsCalendars = counting.worksWeekends || tableOf(document, TASKS).cells.has(INPUT.calendar.key);
  const scheduled = scheduledDocument(document, { mode, ...bound, ...week }, needsCalendars ? CALENDARS : undefined);
  if (mode === 'backward') return { document: scheduled, ends, kept: [] };
  const { input } = readInput(openDocument(scheduled));
  const holds = withoutHoldsOfThePast(findHolds(input, list.starts, ends, list.isOwnExport), list);
  storeHolds(tableOf(scheduled, TASKS), holds, list.starts, ends);
  const statedDays = takeDaysFromDates(tableOf(scheduled, TASKS), list, ends, holds, counting);
  remarks.push(...describeHolds(holds, statedDays, list));
  const stated: OtherColumn = { spec: { name: STATED_DAYS, type: 'number' }, cells: statedDays };
  return { document: scheduled, ends, kept: statedDays.some((days) => days !== null) ? [stated] : [] };
}
