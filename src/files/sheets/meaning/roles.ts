// Decides what each column is read as, from the strongest evidence to the weakest:
//
// 1. What the planner has said.
// 2. Headers whose cells agree with them.
// 3. Columns that agree with each other, as where start plus days is end. That can overrule a header.
// 4. What the cells of the other columns hold.
//
// The report names each role that no plain header gave, and `doubts.ts` finds the columns that were passed over.
import { levelColumns } from '../layout/name-levels';
import { SCHEDULE_USES, SHARED_ROLES, type Use } from '../layout/uses';
import { splitDateRange } from '../text/date-text';
import { isSideIssue, LOOSE_NAME } from '../text/headers';
import { holdsRelations } from '../text/link-text';
import { parsePeriods } from '../text/periods';
import { namedStatus, progressOf, readStatus } from '../text/statuses';
import { holdsLinks } from './agreement';
import { doubtAsNames, headerClaims, isPeople, isShare, type ColumnClaim } from './header-claims';
import { Roles } from './role-table';
import { isCode, isDuration, isFlag, isWords, type Sample } from './samples';
import { holdsPersonsMarks, namesInRecords, personAfterRole } from './task-values';
import { findTimes, settleDates } from './time-roles';

const THREE_POINTS = ['a m b', 'o m p', 'to tm tp'];
const RACI = ['r a c i', 'r a s c i'];

/** "Predecessor 1" and "Predecessor 2" hold more links, as "Owner 2" does people; "WBS Predecessors" holds the same ones in other terms. */
function addsMore({ column, rank, role }: ColumnClaim, first: Sample): boolean {
  const stem = ({ words }: Sample): string => words.replace(/ ?\d+$/, '');
  return SHARED_ROLES.has(role) && ((rank < 1 && role !== 'assignee') || stem(column) === stem(first));
}

function byHeaders(roles: Roles): void {
  const { uses, columns } = roles;
  for (const claim of headerClaims(columns)) {
    const { column, role } = claim;
    if (!roles.isFree(column)) continue;
    const holder = columns[uses.indexOf(role)];
    if (!holder || addsMore(claim, holder)) uses[column.index] = role;
    else if (role === 'task' && column.holds(isCode) && column.variety > 0.8 && !uses.includes('id'))
      uses[column.index] = 'id';
  }
  if (!uses.includes('predecessors')) for (const use of ['linkType', 'lag'] as const) roles.takeBack(use);
}

/** The column that reads most like names, unless a header names one that is about as good. */
function findNames(roles: Roles): void {
  const [topLevel] = levelColumns(roles.columns.map(({ header }) => header));
  if (
    topLevel !== undefined &&
    !roles.columns[topLevel]!.isEmpty &&
    (roles.holder('task')?.rankFor('task') ?? 1) >= 1 &&
    (roles.holder('task')?.index ?? 0) <= topLevel + 1
  )
    return roles.give('task', roles.columns[topLevel]);
  const named = roles.holder('task');
  const doubtOf = (column: Sample): number => doubtAsNames(column) + column.index / 2 + (column.isHidden ? 10 : 0);
  // A reviewer's column has the same names as the assignee's.
  const people = new Set(roles.holder('assignee')?.values);
  const [best] = roles.free
    .filter((column) => !column.holds((cell) => people.has(cell), 0.5))
    .filter((column) => !column.holds(splitDateRange, 0.5))
    .filter((column) => column.holds((cell) => isWords(cell) && cell.length < 250 && !parsePeriods(cell)?.unit, 0.6))
    .sort((a, b) => doubtOf(a) - doubtOf(b));
  if (named) {
    if (!best || doubtAsNames(best) >= 3 || isSideIssue(best.header)) return;
    const isBetter = doubtAsNames(named) > 7 && Math.abs(best.index - named.index) < 3;
    // Names come before a task's dates and links. A "Deliverable" or a "Description" after those only adds to them.
    const between = roles.uses.slice(best.index, named.index);
    const comesFirst =
      named.rankFor('task') >= LOOSE_NAME && !best.isGrouping && between.some((use) => SCHEDULE_USES.includes(use));
    if (!isBetter && !comesFirst) return;
    roles.give('task', best);
    if (named.holds(isCode)) roles.offer('id', (column) => column === named);
    return;
  }
  const milestones = roles.holder('keyResult');
  const fallback = milestones && milestones.variety > 0.8 ? milestones : undefined;
  // A list with a milestone of its own on each row is a list of those, unless they are only numbered.
  const stems = new Set(fallback?.values.map((cell) => cell.replace(/\d+/g, '')));
  if (fallback && fallback.rankFor('keyResult') > 0 && stems.size > Math.max(2, 0.8 * fallback.cells.length))
    return roles.give('task', fallback);
  roles.give(
    'task',
    best ?? fallback ?? roles.holder('id') ?? roles.holder('wbs') ?? roles.free[0] ?? roles.columns[0],
  );
}

/** Some columns are headed with letters, which say nothing one by one: a textbook's three estimates, or a RACI table. */
function byLetters(roles: Roles): void {
  const { columns } = roles;
  const headed = (runs: readonly string[]): Sample[] => {
    for (const letters of runs.map((run) => run.split(' '))) {
      const at = columns.findIndex((_, first) => letters.every((each, step) => columns[first + step]?.words === each));
      if (at >= 0) return columns.slice(at, at + letters.length);
    }
    return [];
  };
  const [responsible] = headed(RACI);
  roles.offer('assignee', (column) => column === responsible && column.holds(isPeople));
  const points = headed(THREE_POINTS);
  if (roles.holder('duration') || !points.every((column) => column.holds(isDuration, 1))) return;
  for (const [step, use] of (['bestCase', 'duration', 'worstCase'] as const).entries()) roles.give(use, points[step]);
}

function byReferences(roles: Roles): void {
  const [first] = roles.columns;
  const isNumbered =
    first !== undefined &&
    first.cells.length > 1 &&
    first.cells.every((cell, at) => cell !== '' && Number(cell) === Number(first.cells[0]) + at);
  if (isNumbered && roles.columns.every(({ header }) => header === '')) roles.offer('id', (column) => column === first);
  const isKey = (column: Sample): boolean =>
    column.variety > 0.75 && column.holds(isCode) && !column.holds((cell) => /^\d+$/.test(cell), 0.5);
  if (first && isKey(first) && first.holds(isWords) && roles.holder('predecessors') && roles.holder('task'))
    roles.offer('id', (column) => column === first);
  const hasCodes = first !== undefined && first.variety === 1 && first.holds(isCode, 1);
  const declared = roles.holder('id') ?? roles.holder('wbs') ?? (isNumbered || hasCodes ? first : undefined);
  const keys = [declared ?? [], roles.holder('task') ?? [], roles.free.filter(isKey).slice(0, 3)].flat();
  if (!roles.uses.includes('predecessors')) roles.offer('predecessors', (column) => holdsRelations(column.values));
  if (roles.uses.includes('successors') || roles.uses.includes('predecessors')) return;
  roles.offer(
    'predecessors',
    (column) =>
      !isSideIssue(column.header) &&
      !/parent|relat|duplic|clone|link|epic/.test(column.words) &&
      keys.some((ids) => holdsLinks(column, ids.cells)),
  );
}

/** Of all shares, only progress is so often none or all. Under a header such as Status it needs no % sign. */
function byShares(roles: Roles): void {
  const isProgress = (column: Sample): boolean =>
    column.rankFor('status') < Infinity
      ? column.holds(isShare) && column.values.some((cell) => /^100 ?%?$/.test(cell))
      : column.holds((cell) => isShare(cell) && cell.endsWith('%')) &&
        (column.header.startsWith('%') || column.rankFor('progress') < Infinity ? ['100%'] : ['0%', '100%']).every(
          (share) => column.values.includes(share),
        );
  const open = roles.free.filter(
    (column) => isProgress(column) && !/weight|peso|alloc|unit|load|prob|plan|last|prev/.test(column.words),
  );
  roles.offer('progress', (column) => open.includes(column));
}

/** Words such as "Done" are a status under any header. So are ticks, and yes and no under one such as "is_completed". */
function byStatuses(roles: Roles): void {
  const namesStatuses = (column: Sample): boolean =>
    column.holds(namedStatus, 0.7) && new Set(column.values.map(namedStatus).filter(Boolean)).size > 1;
  const held = roles.holder('status');
  // "State" may be a part of a country, and "Status" a colour.
  if (!held?.holds(readStatus, 0.01)) roles.give('status', roles.free.find(namesStatuses));
  roles.offer('status', (column) => {
    if (column.rankFor('progress') < Infinity || progressOf(namedStatus(column.header)) === 1)
      return !/\bnot?\b/.test(column.words) && column.holds(readStatus, 0.7);
    return (
      !/\p{L}/u.test(column.header) && column.holds((cell) => /^(\[.?\]|\P{L}+)$/u.test(cell) && readStatus(cell), 0.9)
    );
  });
}

export const FULL_NAME = /^\p{Lu}\p{Ll}+(,? (\p{Ll}+ |& )?\p{Lu}\p{Ll}+){1,3}$/u;

/** Columns of ticks side by side, where a header such as "Owner" stands over the first one's name. */
function byMarksUnderRole(roles: Roles): void {
  const marked = roles.free.filter(({ values }) => holdsPersonsMarks(values));
  const first = marked.findIndex(({ header }) => personAfterRole(header));
  if (first < 0 || roles.holder('assignee')) return;
  const run = marked
    .slice(first)
    .filter(({ index, clues }, step) => index === marked[first]!.index + step && (step === 0 || clues.length === 0));
  if (run.length > 1) for (const { index } of run) roles.uses[index] = 'assignee';
}

/** A column for each person, with ticks. Between them they have nearly all tasks, as yes-or-no fields do not. */
function byPersonsMarks(roles: Roles): void {
  const marked = roles.free.filter(({ values, clues }) => clues.length === 0 && holdsPersonsMarks(values));
  const areNamed = marked.every(
    ({ header, values }) => FULL_NAME.test(header) && !values.some((cell) => /\p{L}{2}/u.test(cell)),
  );
  const isRaci = marked.every(({ values }) => values.every((cell) => /^[RACI/, ]+$/.test(cell)));
  if (roles.uses.includes('assignee') || marked.length < 2 || !(areNamed || isRaci)) return;
  const { cells } = marked[0]!;
  const covered = cells.filter((_, task) => marked.some((column) => column.cells[task] !== '')).length;
  if (covered >= 0.7 * cells.length) for (const { index } of marked) roles.uses[index] = 'assignee';
}

const SHORT_NAME = /^(\p{Lu}[\p{L}'’-]+\.?( \p{Lu}[\p{L}'’-]*\.?){0,2}|[\p{sc=Han}\p{sc=Hangul}]{2,3})$/u;

/** People work alone and together: some cells join names that also stand by themselves. */
function holdsTeams({ values }: Sample): boolean {
  const teams = values.map((cell) => cell.split(/ ?[,;/&+、，・\n] ?| (?:and|und|et|en|og|och|ja|[yeiи]) /u));
  const alone = new Set(teams.filter(({ length }) => length === 1).flat());
  const areNames = teams.filter((team) => team.every((name) => SHORT_NAME.test(name))).length >= 0.9 * teams.length;
  const isMixed = teams.some((team) => team.filter((name) => alone.has(name)).length > 1);
  return areNames && isMixed && new Set(teams.flat()).size <= 0.6 * teams.flat().length;
}

/** People come and go down a list, where the name of a phase stands on a run of rows. */
function takesTurns(column: Sample): boolean {
  const { values } = column;
  const runs = values.filter((cell, at) => cell !== values[at - 1]).length;
  // One word could be anything, so it counts only where no header says what else it is.
  const isName = (cell: string): boolean =>
    FULL_NAME.test(cell) || (column.header === '' && SHORT_NAME.test(cell) && !isGrade(cell));
  return column.holds(isName, 0.6) && runs >= 2 * new Set(values).size;
}

const isGrade = (cell: string): boolean =>
  isCode(cell) || isFlag(cell) || readStatus(cell) !== undefined || /^(high|medium|normal|low)$/i.test(cell);

/** Beside a column that is headed as the tasks, a bare "Name" over full names is a person's. */
function namesPeople(column: Sample, roles: Roles): boolean {
  const tasks = roles.holder('task');
  const hasTasks = tasks !== undefined && tasks.rankFor('task') < 2 && !tasks.holds(isCode);
  return hasTasks && column.isHeadedName && column.holds((cell) => FULL_NAME.test(cell));
}

function byNames(roles: Roles): void {
  roles.offer(
    'assignee',
    (column) =>
      !column.isGrouping &&
      !isSideIssue(column.header) &&
      !column.isOfTheRecord &&
      (takesTurns(column) || holdsTeams(column) || namesPeople(column, roles) || column.holds(namesInRecords)),
  );
}

/** `given` has the planner's own choices, by column. */
export function findRoles(columns: readonly Sample[], given: ReadonlyMap<number, Use> = new Map()): Use[] {
  const roles = new Roles(columns, given);
  byHeaders(roles);
  settleDates(roles);
  byReferences(roles);
  findNames(roles);
  byLetters(roles);
  findTimes(roles);
  byShares(roles);
  byMarksUnderRole(roles);
  byPersonsMarks(roles);
  byStatuses(roles);
  byNames(roles);
  return roles.uses;
}
