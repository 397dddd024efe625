// A header may take two lines:
//
//   Task   Planned        Actual         becomes   Task   Planned Start   Planned End   Actual Start   Actual End
//          Start   End    Start   End
import { countFilled, isFilled, type Sheet } from '../cells/sheet';
import { parseDateText } from '../text/date-text';
import { cluesOf, headerScore } from '../text/headers';
import { mergeAt, spreadRow } from './merges';

const MOST_LINES = 4;
const MOST_SEARCHED = 20;

export const isValue = (cell: string): boolean => /^[\d.,%\s-]+$/.test(cell) || parseDateText(cell) !== undefined;

const isLabel = (cell: string | undefined): cell is string =>
  isFilled(cell) && cell!.length < 60 && !isValue(cell!) && !cell!.trim().endsWith(':');

/** Whether a row has words over that many columns of dates or numbers, and a date or a number in none. */
function topsValues({ rows }: Sheet, row: number, fewest = 2): boolean {
  const below = rows.slice(row + 1, row + 9);
  const overValues = (rows[row] ?? []).slice(0, MOST_SEARCHED).filter((_, column) => {
    const cells = below.map((cells) => cells[column] ?? '').filter(isFilled);
    return cells.length >= 2 && cells.every(isValue);
  });
  return (
    overValues.filter(isLabel).length >= fewest &&
    !overValues.slice(0, 4).some((cell) => isFilled(cell) && isValue(cell))
  );
}

/** A few titles that name no role may group the many labels under them, which head the dates or name roles themselves. */
function isUnderGroupTitles(sheet: Sheet, row: number): boolean {
  const [titles = [], labels = []] = [sheet.rows[row - 1], sheet.rows[row]].map((cells) => cells?.filter(isFilled));
  if (titles.length < 2 || labels.length < 2 * titles.length || !labels.every(isLabel)) return false;
  return headerScore(titles) === 0 && (headerScore(labels) > 0 || topsValues(sheet, row, 1));
}

/** Whether a row and the one above it are two lines of one header. */
function continuesHeader(sheet: Sheet, row: number): boolean {
  const [upper = [], lower = []] = [sheet.rows[row - 1], sheet.rows[row]];
  const alone = upper.flatMap((cell, column) => (isLabel(cell) && !isFilled(lower[column]) ? column : []));
  const first = lower.find(isFilled);
  if (
    headerScore(upper) >= 2 &&
    !upper.slice(0, 3).some((cell) => isFilled(cell) && isValue(cell)) &&
    !upper.includes('task_code') &&
    topsValues(sheet, row)
  )
    return true;
  if (alone.length === 0 || countFilled(upper) < 2 || first === undefined) return false;
  if (alone.some((column) => mergeAt(sheet, row, column)?.top === row - 1)) return lower.some(isLabel);
  const namesTasks = alone.some((column) => cluesOf(upper[column]!).some(({ role }) => role === 'task'));
  return namesTasks && !isValue(first) && headerScore(lower) >= 1.4;
}

/** The last line of the header that starts at a row: where most of its merged cells end, or else as `continuesHeader` says. */
export function lastHeaderLine(sheet: Sheet, row: number): number {
  const bottoms = (sheet.rows[row] ?? []).flatMap((cell, column) =>
    isLabel(cell) ? (mergeAt(sheet, row, column)?.bottom ?? row) : [],
  );
  const lower = bottoms.filter((bottom) => bottom > row).sort((a, b) => a - b);
  if (lower.length >= 2 || lower.length === bottoms.length) return Math.min(lower.at(-1) ?? row, row + MOST_LINES - 1);
  return continuesHeader(sheet, row + 1) || isUnderGroupTitles(sheet, row + 1) ? row + 1 : row;
}

/** A formula whose cells were deleted leaves an error where a label was. */
const ERROR = /^#(REF!|VALUE!|NAME\?|NUM!|NULL!|DIV\/0!|N\/A)$/;

/** A label that is merged down its own column may stop a line short of the header's last. */
function labelMergedAbove(sheet: Sheet, row: number, column: number): string | undefined {
  const merge = mergeAt(sheet, row - 1, column);
  if (!merge || merge.left !== merge.right || merge.bottom !== row - 1) return undefined;
  const label = sheet.rows[merge.top]?.[column];
  return isLabel(label) ? label : undefined;
}

/** The header of each column, where `row` is the header's last line. */
export function headersAt(sheet: Sheet, row: number, width: number): string[] {
  const tidy = (cell = ''): string => cell.replace(/\s+/g, ' ').trim().replace(ERROR, '');
  const tops = Array.from({ length: width }, (_, column) => mergeAt(sheet, row, column)?.top ?? row);
  const top = Math.max(row - MOST_LINES + 1, Math.min(...tops, row > 0 && continuesHeader(sheet, row) ? row - 1 : row));
  /** The lowest line that has something in a column. */
  const lineOf = (column: number): number => {
    for (let line = row; line > top; line--) if (isFilled(sheet.rows[line]?.[column])) return line;
    return top;
  };
  const own = tops.map(
    (_, column) => tidy(sheet.rows[lineOf(column)]?.[column]) || tidy(labelMergedAbove(sheet, top, column)),
  );
  const counts = new Map<string, number>();
  for (const header of own) counts.set(header, (counts.get(header) ?? 0) + 1);
  return own.map((header, column) => {
    const line = lineOf(column);
    const hasClues = cluesOf(header).length > 0;
    // A header that comes twice, such as Start, is told apart by the nearest label over it.
    if (hasClues && counts.get(header)! > 1) {
      const over = spreadRow(sheet, line - 1)
        .slice(Math.max(0, column - 3), column + 1)
        .findLast(isFilled);
      return isLabel(over) ? `${tidy(over)} ${header}` : header;
    }
    // One header may be written over both lines, as "Duration" and "in days".
    const over =
      line > top && !hasClues && isLabel(header) && !/\d/.test(header) ? sheet.rows[line - 1]?.[column] : undefined;
    return isLabel(over) && cluesOf(over).length > 0 ? `${tidy(over)} ${header}` : header;
  });
}
