// A task has one name, one length, one start and one end. Where a sheet offers more, the choice is a thing to check.
import { toDays, WORKING_DAYS } from '../../../time/duration';
import { quoted, type Remark } from '../../report';
import { isFilled } from '../cells/sheet';
import type { TextColumn } from '../layout/text-columns';
import { namedUnit, readDuration, unitInHeader } from '../text/durations';
import { cluesOf, isSideIssue, LOOSE_NAME } from '../text/headers';
import { toCheck } from '../text/remarks';
import type { ListReading } from './list-reading';
import { countsRows, isCode, isDate, isWords } from './samples';
import { mayHeadLengths } from './time-roles';

const ROWS_COMPARED = 400;

function daysIn({ header, cells, unit }: TextColumn): (number | undefined)[] {
  return cells.slice(0, ROWS_COMPARED).map((cell) => {
    const duration = readDuration(cell, unit ?? unitInHeader(header));
    return duration && toDays(duration, WORKING_DAYS);
  });
}

/** Days are often rounded, so lengths that are less than a day apart agree. */
function disagree(one: TextColumn, other: TextColumn): boolean {
  const others = daysIn(other);
  const gaps = daysIn(one).flatMap((days, task) =>
    days === undefined || others[task] === undefined ? [] : Math.abs(days - others[task]),
  );
  return gaps.filter((gap) => gap >= 1).length > gaps.length / 4;
}

function describeLengths(reading: ListReading, unused: readonly TextColumn[]): Remark[] {
  const used = reading.column('duration');
  // Dates settle how long a task lasts.
  if (!used || (reading.column('start') && reading.column('end'))) return [];
  const rivals = unused
    .filter((column) => namedUnit(column.header) && mayHeadLengths(column.header) && disagree(used, column))
    .filter(({ cells }) => !countsRows(cells))
    .map(({ header }) => quoted(header));
  if (rivals.length === 0) return [];
  const message = `read as Days to complete, but the lengths under ${rivals.slice(0, 5).join(', ')} differ. Check which column says how long a task lasts.`;
  return [toCheck(message, used.header)];
}

/** Where no header plainly says which column has the names, another may have as good a claim. */
function describeNames(reading: ListReading, unused: readonly TextColumn[]): Remark[] {
  const rankOf = ({ header }: TextColumn): number => cluesOf(header).find(({ role }) => role === 'task')?.rank ?? NaN;
  const used = reading.column('task');
  if (!used || !(Number.isNaN(rankOf(used)) || Math.floor(rankOf(used)) === LOOSE_NAME)) return [];
  const holdsNames = (cells: readonly string[]): boolean =>
    cells.length > 1 && new Set(cells.filter((cell) => isWords(cell) && !isCode(cell))).size > 0.9 * cells.length;
  const rivals = unused
    .filter((column) => column.index < used.index || rankOf(column) <= LOOSE_NAME)
    .filter(({ cells }) => holdsNames(cells.slice(0, ROWS_COMPARED)))
    .map(({ header }) => quoted(header));
  const message = `it gives the tasks their names, but so might ${rivals.slice(0, 5).join(', ')}. Check which column names them.`;
  return rivals.length > 0 ? [toCheck(message, used.header)] : [];
}

function describeStages(reading: ListReading, unused: readonly TextColumn[]): Remark[] {
  const [start, end] = [reading.column('start'), reading.column('end')];
  const countMore = (use: 'start' | 'end'): number =>
    unused.filter(
      ({ header, cells }) =>
        !isSideIssue(header) && cluesOf(header).some(({ role }) => role === use) && isDate(cells.find(isFilled) ?? ''),
    ).length;
  const more = Math.min(countMore('start'), countMore('end'));
  if (!start || !end || start.index < 0 || more === 0) return [];
  return [
    toCheck(
      `The rows have ${more + 1} pairs of start and end, and only the pair in columns ${start.index + 1} and ${end.index + 1} dates the tasks. If the others are stages of the work, the plan lacks them: give each stage a row of its own.`,
    ),
  ];
}

export function describeRivals(reading: ListReading): Remark[] {
  if (reading.isOwnExport) return [];
  // A column of periods gives the dates, and is kept as well.
  const unused = reading.rows.columns.filter(({ index }) => reading.mapping.uses[index] === 'other');
  return [...describeNames(reading, unused), ...describeLengths(reading, unused), ...describeStages(reading, unused)];
}
