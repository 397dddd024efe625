// Finds the columns of dates and durations that no header has named, and checks those that one has.
import { parseDateText, splitDateRange } from '../text/date-text';
import { namedUnit } from '../text/durations';
import { headerWords, HINTED, isSideIssue, STAND_IN } from '../text/headers';
import { parsePeriods, periodUnitIn } from '../text/periods';
import { comesBefore, ordersThatAddUp } from './agreement';
import type { Roles } from './role-table';
import { isCode, isDate, isDuration, mayBeDate, type Sample } from './samples';

const MOST_COMPARED = 12;
const DATE_HEADER = /^(dates?|when|[qc]uando|quand|wann|timeline|period|fechas?|data|datum|дата|日付|日期|날짜)$/;
const NOT_WORK_TO_DO =
  /\b(spent|restant\w*|wasted|logged|left|late|delay|overdue|elapsed|rate|per|worked|done|(?<!to )completed?|since|until|to go|from)\b/;

/** Whether a header says nothing against its numbers being the length of the work. */
export const mayHeadLengths = (header: string): boolean =>
  !isSideIssue(header) && !NOT_WORK_TO_DO.test(headerWords(header));

/** Dates that a header says nothing against. */
const isPlanned = (column: Sample): boolean =>
  column.holds(isDate, 0.7) && !column.isOfTheRecord && !isSideIssue(column.header);

/** Start plus days is end. Where a header has given a role to dates, only those are tried in it. */
function bySums(roles: Roles): boolean {
  const dated = roles.free.filter(isPlanned).slice(0, MOST_COMPARED);
  const tried = (column: Sample | undefined): Sample[] => (column ? [column] : dated);
  const duration = roles.holder('duration');
  const lengths = [
    duration ?? [],
    roles.free.filter((column) => column.holds(isDuration, 0.7)).slice(0, MOST_COMPARED),
  ].flat();
  const due = roles.holder('due');
  for (const start of tried(roles.holder('start')))
    for (const end of tried(roles.holder('end') ?? due)) {
      const days =
        start !== end &&
        comesBefore(start, end) &&
        lengths.find((each) => ordersThatAddUp(start, each, end).length > 0);
      if (!days) continue;
      roles.give('start', start);
      roles.give('duration', days);
      if (end !== due) roles.give('end', end);
      return true;
    }
  return false;
}

/** Of two columns of dates, the one that comes first on each row is the start. */
function byOrder(roles: Roles): void {
  const dated = roles.free.filter(isPlanned).slice(0, MOST_COMPARED);
  const [start, end] = [roles.holder('start'), roles.holder('end')];
  if (roles.holder('due') && (start || !end)) return;
  for (const first of start ? [start] : dated) {
    const second = (end ? [end] : dated).find((each) => each.index > first.index && comesBefore(first, each));
    if (!second) continue;
    roles.give('start', first);
    return roles.give('end', second);
  }
}

/** "Week 3" is a start anywhere. A bare number is one under "Week", where the numbers rise down the list. */
function holdsStartingPeriods(column: Sample): boolean {
  if (column.holds((cell) => parsePeriods(cell)?.unit && !isCode(cell), 0.8)) return !isSideIssue(column.header);
  const firsts = column.values.map((cell) => parsePeriods(cell)?.from ?? NaN);
  const rises = firsts.filter((first, at) => first >= (firsts[at - 1] ?? 0)).length >= 0.8 * firsts.length;
  return periodUnitIn(column.header) !== undefined && rises && new Set(firsts).size > 2;
}

/** A column of ranges such as "3-9 March" gives both dates. Says whether the list has one. */
function byRanges(roles: Roles): boolean {
  if (!roles.holder('end') && !roles.holder('due'))
    roles.offer('start', (column) => !isSideIssue(column.header) && column.holds(splitDateRange, 0.3));
  return roles.holder('start')?.holds(splitDateRange, 0.3) === true;
}

/** For a list whose dates have not been found yet. */
function byLoneDates(roles: Roles): void {
  if ((['start', 'end', 'due', 'target'] as const).some((use) => roles.holder(use))) return;
  roles.offer('due', (column) => DATE_HEADER.test(column.words) && column.holds(parseDateText, 0.5));
  if (roles.holder('due')) return;
  roles.offer('start', (column) => isPlanned(column) && roles.holder('duration'));
  roles.offer('start', holdsStartingPeriods);
  if (!roles.holder('start')) roles.offer('due', (column) => column.header === '' && isPlanned(column));
}

/** A list has one set of dates that the plan keeps. Actual dates are that set only where there is no other. */
export function settleDates(roles: Roles): void {
  const [start, end] = [roles.holder('start'), roles.holder('end')];
  const holdsPeriods = (column: Sample | undefined): boolean => column?.holds(mayBeDate, 0.3) === false;
  const namesPeriods = !start && end?.holds((cell) => parsePeriods(cell)?.unit, 0.7);
  if (holdsPeriods(end) && !holdsPeriods(start) && !namesPeriods) roles.takeBack('end');
  if (start && roles.holder('due')?.holds((cell) => parsePeriods(cell)?.unit, 0.7)) {
    if (!end && holdsPeriods(start)) roles.give('end', roles.holder('due'));
    roles.takeBack('due');
  }
  // A baseline's start beside the plan's own end would belong to neither.
  if (start && end && start.rankFor('start') < STAND_IN && end.rankFor('end') === STAND_IN && roles.holder('due'))
    roles.takeBack('end');
  if (start) for (const use of ['actualStart', 'actualFinish'] as const) roles.takeBack(use);
  else if (!end && !roles.holder('due')) {
    roles.give('start', roles.holder('actualStart'));
    roles.give('end', roles.holder('actualFinish'));
  }
}

/** Beside days, hours are the work of everyone on the task. A header that calls the hours the duration is believed. */
function preferDays(roles: Roles, isOpen: (column: Sample) => boolean): void {
  const held = roles.holder('duration');
  if (!held || !['hour', 'minute'].includes(namedUnit(held.header) ?? '')) return;
  const days = roles.free.filter(
    (column) =>
      isOpen(column) &&
      namedUnit(column.header) === 'day' &&
      !/\d/.test(column.header) &&
      column.values.length >= held.values.length / 2 &&
      (held.rankFor('duration') >= 1 || column.rankFor('duration') < 2),
  );
  roles.give('duration', days[0]);
}

/** Durations that name their unit, in each cell or in the header. Beside bare names, small numbers are days. */
function byUnits(roles: Roles): void {
  const isOpen = (column: Sample): boolean => mayHeadLengths(column.header) && column.holds(isDuration, 0.8);
  roles.offer(
    'duration',
    (column) => isOpen(column) && column.holds((cell) => /\p{L}/u.test(cell) && !isCode(cell), 0.8),
  );
  roles.offer('duration', (column) => isOpen(column) && namedUnit(column.header) && !/\d/.test(column.header));
  preferDays(roles, isOpen);
  const isBare = roles.uses.filter((use) => use !== 'other' && use !== 'id').length < 2;
  roles.offer(
    'duration',
    (column) =>
      isBare &&
      column.header === '' &&
      column.index > 0 &&
      column.values.length > column.cells.length / 2 &&
      column.holds((cell) => /^\d{1,3}([.,]\d\d?)?$/.test(cell), 1),
  );
}

/** A column headed "Week" would otherwise pass for durations in weeks. */
function byWeekNumbers(roles: Roles): void {
  if (!roles.holder('end') && !roles.holder('due') && !roles.free.some(isPlanned))
    roles.offer('start', (column) => !column.words.includes(' ') && holdsStartingPeriods(column));
}

/** Hours of effort say less about how long a task lasts than its own dates do. */
function setEffortAside(roles: Roles): void {
  const duration = roles.holder('duration');
  const rank = duration?.rankFor('duration') ?? 0;
  const isEffort =
    /estim|effort|aufwand|工数|工时/.test(duration?.words ?? '') || namedUnit(duration?.header ?? '') === 'hour';
  if (rank >= 2 && (rank !== HINTED || isEffort)) roles.takeBack('duration');
}

export function findTimes(roles: Roles): void {
  if (bySums(roles)) return;
  byOrder(roles);
  const hasEnds = roles.holder('end')?.holds((cell) => mayBeDate(cell) || parsePeriods(cell), 0.5);
  if ((roles.holder('start') && hasEnds) || byRanges(roles)) return setEffortAside(roles);
  byWeekNumbers(roles);
  byUnits(roles);
  byLoneDates(roles);
  // "Weeks 1-2" gives an end as well.
  const isRun = (cell: string): boolean => parsePeriods(cell)?.from !== parsePeriods(cell)?.to;
  if (roles.holder('start')?.holds(isRun, 0.2)) setEffortAside(roles);
}
