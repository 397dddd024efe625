// Finds the columns that look like dates, durations, progress, people or links, and were not used.
import { note, type Remark } from '../../report';
import type { Use } from '../layout/uses';
import { ALIASES, type Role } from '../text/aliases';
import { splitDateRange } from '../text/date-text';
import { namedUnit } from '../text/durations';
import { HINTED, type Claim } from '../text/headers';
import { parsePeriods, periodUnitIn } from '../text/periods';
import { readStatus } from '../text/statuses';
import { comesBefore, countLinks, ordersThatAddUp } from './agreement';
import { isPeople, isShare } from './header-claims';
import { FULL_NAME } from './roles';
import { countsRows, isCode, isDate, isDuration, type Sample } from './samples';
import { holdsPersonsMarks } from './task-values';

export interface Doubt {
  readonly column: number;
  readonly header: string;
  /** What it looks like, such as "dates". */
  readonly looksLike: string;
  readonly mightBe: Role;
  /** No other column has that role, so the plan may lack something. */
  readonly isMissing: boolean;
}

const KINDS: Readonly<Partial<Record<Role, string>>> = {
  start: 'dates',
  end: 'dates',
  due: 'dates',
  target: 'dates',
  actualStart: 'dates',
  actualFinish: 'dates',
  duration: 'durations',
  progress: 'progress',
  status: 'progress',
  assignee: 'people',
  predecessors: 'links',
  successors: 'links',
};
const NAMES = /^(?:\p{Lu}[\p{L}.'’-]*(?:[ ,;/&]+|$)){1,8}$|^[\p{sc=Han}\p{sc=Hangul}]{1,3}(?:[、，：,/ ]|$)/u;

function roleByContents(column: Sample, holder: (use: Use) => Sample | undefined): Role | undefined {
  const [start, ids] = [holder('start'), holder('id') ?? holder('wbs')];
  if (column.holds(splitDateRange, 0.3)) return 'start';
  if (column.holds(isDate, 0.5)) {
    if (start) return holder('end') || !comesBefore(start, column) ? 'due' : 'end';
    const end = holder('end') ?? holder('due');
    return end && comesBefore(column, end) ? 'start' : 'due';
  }
  if (column.holds((cell) => isShare(cell) && cell.endsWith('%'))) return 'progress';
  if (column.holds(isShare) && column.values.filter((cell) => cell === '100').length > 1) return 'progress';
  if (
    holdsPersonsMarks(column.values) &&
    !holder('assignee') &&
    NAMES.test(column.header) &&
    column.values.length < column.cells.length
  )
    return 'assignee';
  if (!holder('status') && column.holds((cell) => !/^[a-z]{1,5}$/i.test(cell) && readStatus(cell), 0.5))
    return 'status';
  if (column.holds((cell) => parsePeriods(cell)?.unit && !isCode(cell), 0.5)) return 'start';
  const hasUnit =
    namedUnit(column.header) !== undefined || column.holds((cell) => /\p{L}/u.test(cell) && !isCode(cell), 0.5);
  if (hasUnit && column.holds(isDuration, 0.5) && !countsRows(column.cells)) return 'duration';
  if (periodUnitIn(column.header) && column.holds(parsePeriods, 0.5)) return 'start';
  const numbers = ids?.cells ?? column.cells.map((_, task) => String(task + 1));
  if (!holder('predecessors') && countLinks(column, numbers) > 1 && !column.isGrouping) return 'predecessors';
  const repeats = column.values.length > 3 && new Set(column.values).size <= 0.7 * column.values.length;
  const areNames = repeats && column.holds((cell) => cell.length < 80 && isPeople(cell) && NAMES.test(cell), 0.8);
  // In a short list, one full name that comes twice is all there is to go by.
  const areFullNames =
    new Set(column.values).size < column.values.length && column.holds((cell) => FULL_NAME.test(cell));
  if ((areNames || areFullNames) && !holder('assignee') && !column.isGrouping) return 'assignee';
  // In a list that gives no lengths at all, any small numbers may be those.
  const lacksLengths = !holder('duration') && !(start && (holder('end') ?? holder('due') ?? !start.holds(isDate, 0.3)));
  const areSmall =
    column.holds((cell) => /^\d\d?([.,]\d\d?)?$/.test(cell)) && column.index > (holder('task')?.index ?? 0);
  return lacksLengths && areSmall && !column.isGrouping ? 'duration' : undefined;
}

/** A header that names a role outright is a doubt even where its cells could not be read. */
function roleByHeader(column: Sample, uses: readonly Use[]): Role | undefined {
  // One word of a longer header does not outweigh cells that are plainly something else.
  const isProse = column.holds((cell) => cell.length > 12 && !/\d/.test(cell), 0.7);
  const areLengths = column.holds((cell) => /\p{L}/u.test(cell) && !isCode(cell) && isDuration(cell), 0.7);
  const fits = ({ role, rank }: Claim): boolean => {
    const isLacking = !uses.includes(role) && (rank < HINTED || !isProse);
    if (KINDS[role] === 'dates') return column.holds(isDate, 0.3) || (isLacking && !areLengths);
    if (role === 'duration') return column.holds(isDuration, 0.3) || isLacking;
    if (role === 'status') return !uses.includes(role) && !uses.includes('progress');
    if (role === 'progress') return column.holds(isShare, 0.5);
    return role === 'assignee'
      ? column.holds(isPeople, 0.5) && !/\bid\b/.test(column.words)
      : KINDS[role] !== undefined;
  };
  return column.clues.find(fits)?.role;
}

export function findDoubts(columns: readonly Sample[], uses: readonly Use[]): Doubt[] {
  const holder = (use: Use): Sample | undefined =>
    columns.find(({ index, isEmpty }) => uses[index] === use && !isEmpty);
  const [start, days, end] = (['start', 'duration', 'end'] as const).map(holder);
  const areDaysSettled = start && days && end && ordersThatAddUp(start, days, end).length > 0;
  return columns.flatMap((column) => {
    if (uses[column.index] !== 'other' || column.isEmpty || column.isOfChart) return [];
    const mightBe = roleByHeader(column, uses) ?? roleByContents(column, holder);
    if (!mightBe || (mightBe === 'duration' && areDaysSettled)) return [];
    const header = column.header || `Column ${column.index + 1}`;
    return {
      column: column.index,
      header,
      looksLike: KINDS[mightBe]!,
      mightBe,
      isMissing: !holder(mightBe) && !column.isOfTheRecord,
    };
  });
}

/** A line for each column that the plan may be missing, and one for all the others. */
export function describeDoubts(doubts: readonly Doubt[]): Remark[] {
  const missing = doubts
    .filter(({ isMissing }) => isMissing)
    .map(({ header, looksLike, mightBe }) =>
      note(`it looks like ${looksLike}, but is only kept as a column. It might be ${ALIASES[mightBe].label}.`, header),
    );
  const others = doubts
    .filter(({ isMissing }) => !isMissing)
    .map(({ header, mightBe }) => `${header} (${ALIASES[mightBe].label})`);
  return others.length > 0
    ? [...missing, note(`Only kept as columns, with what each might be: ${others.join(', ')}.`)]
    : missing;
}
