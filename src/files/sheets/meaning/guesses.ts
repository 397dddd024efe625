// What the report says of how a list was read: the roles that were guesses, and what was passed over.
import { addToGroup } from '../../../collections';
import { note, type Remark } from '../../report';
import { ALIASES } from '../text/aliases';
import { namedUnit, unitInHeader } from '../text/durations';
import { cluesOf, headerScore, namedRoles } from '../text/headers';
import { parsePeriods } from '../text/periods';
import { namedRows, toCheck } from '../text/remarks';
import { chartColumns } from '../layout/chart-scale';
import { rowText } from '../layout/header-and-body';
import { headersAt } from '../layout/header-lines';
import { mergeAt } from '../layout/merges';
import type { ListReading } from './list-reading';
import { isFilled, type SheetFile } from '../cells/sheet';
import { describeRivals } from './rivals';
import { isDate } from './samples';
import { ticksPerMinute } from './task-values';
import type { TextColumn } from '../layout/text-columns';
import { DATE_USES, NO_HEADER, type Use } from '../layout/uses';

function bareUnit(column: TextColumn): string {
  const ticks = ticksPerMinute(column);
  return ticks
    ? `${ticks === 60 ? 'seconds' : 'milliseconds'}, with 8 hours to a day`
    : `${column.unit ?? unitInHeader(column.header)}s`;
}

function describeRole(column: TextColumn): Remark[] {
  const { header, use, index, cells } = column;
  if (use === 'other' || use === 'skip' || index < 0 || !cells.some(isFilled)) return [];
  // "Effort" or "Estimate" may be points, so the planner should see that it became days.
  const isPlain = (rank: number): boolean => use !== 'duration' || (rank < 2 && !ticksPerMinute(column));
  if (namedRoles(header).some(({ role, rank }) => role === use && isPlain(rank))) return [];
  if (use === 'assignee' && !cluesOf(header).some(({ role }) => role === use))
    return [toCheck('read as Assignee, going by its cells alone. Check that they are people.', header)];
  const unit = use === 'duration' ? `, a bare number being ${bareUnit(column)}` : '';
  return [note(`read as ${ALIASES[use].label}${unit}.`, header)];
}

const FORMULAS_NAMED = 3;

/** A workbook that a program wrote may hold formulas whose values no spreadsheet has worked out yet. */
function describeUnsaved({ sheet, mapping, rows }: ListReading): Remark[] {
  const headers = new Map(rows.columns.map(({ index, header }) => [index, header]));
  const byColumn = new Map<number, number[]>();
  for (const { row, column } of sheet.unsaved ?? []) if (row > mapping.headerRow) addToGroup(byColumn, column, row + 1);
  return Array.from(byColumn, ([column, places]) => {
    const where =
      places.slice(0, FORMULAS_NAMED).join(', ') +
      (places.length > FORMULAS_NAMED ? ` and ${places.length - FORMULAS_NAMED} more` : '');
    const message = `the formulas in row ${where} have no saved value, so those cells were read as empty. Open the file in a spreadsheet, and save it again.`;
    return { kind: 'problem', column: headers.get(column) ?? `Column ${column + 1}`, message };
  });
}

/** A list whose times could not be read at all would pass for one that has none. */
function describeUndated({ rows: { columns } }: ListReading): Remark[] {
  const isTimed = ({ use, cells }: TextColumn): boolean =>
    (use === 'duration' || DATE_USES.includes(use)) && cells.some(isFilled);
  const hasFigures = ({ use, cells }: TextColumn): boolean =>
    use === 'other' &&
    cells.slice(0, 100).some((cell) => /\d/.test(cell) && /[^\d.,% ]/.test(cell) && !isDate(cell) && cell.length < 30);
  const headers = columns.some(isTimed) ? [] : columns.filter(hasFigures).map(({ header }) => header);
  return headers.length === 0
    ? []
    : [
        toCheck(
          `No dates or durations were found. If there are any in ${headers.slice(0, 5).join(', ')}, they could not be read.`,
        ),
      ];
}

/** A first row that names no role, and has no label over any dates, may as well be a task. */
function describeHeader({ sheet, chart, mapping: { headerRow, uses } }: ListReading): Remark[] {
  if (headerRow === NO_HEADER) return [note('No header was found, so every row is a task.')];
  const headers = headersAt(sheet, headerRow, uses.length);
  const labelsDates = (use: Use, at: number): boolean => DATE_USES.includes(use) && !parsePeriods(headers[at]!)?.unit;
  if (chart || headerScore(headers) >= 1 || uses.some(labelsDates)) return [];
  if (namedUnit(headers[uses.indexOf('duration')] ?? '')) return [];
  const { top = headerRow } = mergeAt(sheet, headerRow, 0) ?? {};
  const text = rowText(sheet.rows.slice(top, headerRow + 1).flat());
  return [{ kind: 'problem', row: top + 1, message: `taken as the header: ${text}. If it is a task, it is missing.` }];
}

/** A length that is merged over several tasks may be that of each, or of them all together. */
function describeSharedLengths(reading: ListReading): Remark[] {
  const { sheet, rows } = reading;
  const lengths = reading.column('duration');
  if (!lengths || (reading.column('start')?.cells.some(isFilled) && reading.column('end'))) return [];
  const taskAt = new Map(rows.places.map((place, task) => [place, task]));
  const sharing = (sheet.merges ?? []).flatMap(({ top, bottom, left }) => {
    if (left !== lengths.index || !isFilled(sheet.rows[top]?.[left])) return [];
    const tasks = sheet.rows.slice(top, bottom + 1).flatMap((_, step) => taskAt.get(top + step) ?? []);
    return tasks.length > 1 ? tasks : [];
  });
  if (sharing.length === 0) return [];
  const named = namedRows(sharing.map((task) => ({ name: rows.names[task]!, row: rows.places[task]! + 1 })));
  const message = `one cell is merged over several tasks, and each was given all of it. If they share that time, shorten them: ${named}.`;
  return [toCheck(message, lengths.header)];
}

/** Says what became of a chart that gave no dates. */
function describeChartColumns({ sheet, chart, mapping: { headerRow, uses }, rows }: ListReading): Remark[] {
  if (chart) return [];
  const filled = [...chartColumns(sheet, headerRow)].filter((at) =>
    rows.places.some((place) => isFilled(sheet.rows[place]?.[at])),
  );
  const about = (use: Use, what: string): Remark[] => {
    const count = filled.filter((at) => uses[at] === use).length;
    return count > 0 ? [note(`Columns of the chart in the cells that were ${what}: ${count}.`)] : [];
  };
  return [...about('skip', 'left out'), ...about('other', 'kept as columns')];
}

export function describeGuesses({ sheets }: SheetFile, reading: ListReading): Remark[] {
  const { sheet, rows } = reading;
  const remarks = [...rows.columns.flatMap(describeRole), ...describeUnsaved(reading), ...describeUndated(reading)];
  remarks.push(...describeHeader(reading), ...describeRivals(reading));
  remarks.push(...describeSharedLengths(reading), ...describeChartColumns(reading));
  const others = sheets
    .filter((other) => other !== sheet && other.rows.length > 0)
    .map(({ name, isHidden }) => (isHidden ? `${name} (hidden)` : name));
  if (others.length > 0)
    remarks.push(note(`The tasks come from the sheet ${sheet.name}. Other sheets: ${others.join(', ')}.`));
  return remarks;
}
