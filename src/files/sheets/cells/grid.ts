import type { CellObject, WorkSheet } from '@e965/xlsx';
import { FileError } from '../../file-error';
import { LIMITS } from '../../limits';
import { quoted, type Remark } from '../../report';
import type { Merge, Sheet } from './sheet';
import { checkGrid, checkScanned, looksWhite, SheetDetails } from './sheet-details';

type Cells = readonly (readonly (CellObject | undefined)[] | undefined)[];
type CellText = (cell: CellObject, format?: string) => string;

// The library's lists have holes, which `forEach` skips.
const cellsOf = (source: WorkSheet): Cells => (source['!data'] as Cells | undefined) ?? [];

/** Adds what the library itself gives of an .xls sheet, or one of markup. */
export function detailsFromLibrary(source: WorkSheet, details = new SheetDetails()): SheetDetails {
  source['!rows']?.forEach(({ hidden, level }, row) => {
    if (hidden) details.hiddenRows.add(row);
    if (level) details.levels.set(row, level);
  });
  source['!cols']?.forEach(({ hidden }, column) => hidden && details.hideColumns(column, column));
  cellsOf(source).forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      const { patternType, fgColor } = (cell?.s ?? {}) as { patternType?: string; fgColor?: { rgb?: string } };
      if (patternType === 'solid' && fgColor?.rgb && !looksWhite(fgColor.rgb))
        details.setStyle(row, column, { ...details.styles[row]?.[column], fill: fgColor.rgb });
      if (cell?.f && Number.isNaN(cell.v)) details.unsaved.push({ row, column });
    }),
  );
  return details;
}

const MOST_FAR_ROWS = 5;

interface Extent {
  readonly height: number;
  readonly width: number;
  /** The few rows that run past the limit on columns. They do not count for the width. */
  readonly farRows: readonly number[];
}

function extentOf(name: string, cells: Cells): Extent {
  let height = 0;
  let width = 0;
  let nearRows = 0;
  const farRows: number[] = [];
  const refusal = (): FileError =>
    new FileError(
      `Row ${farRows[0]! + 1} of the sheet ${quoted(name)} is too wide: the limit is ${LIMITS.columns.most.toLocaleString('en')} columns. Delete the columns that are not needed.`,
    );
  cells.forEach((line, row) => {
    const last = line?.findLastIndex((cell) => cell !== undefined && (cell.t === 'e' || (cell.v ?? '') !== '')) ?? -1;
    if (last < 0) return;
    height = row + 1;
    checkScanned(height, last + 1);
    if (last < LIMITS.columns.most) {
      width = Math.max(width, last + 1);
      nearRows++;
    } else farRows.push(row);
    if (farRows.length > MOST_FAR_ROWS) throw refusal();
  });
  if (farRows.length > 0 && farRows.length >= nearRows) throw refusal();
  checkGrid(height, width);
  return { height, width, farRows };
}

function describeFarRows(name: string, { width, farRows }: Extent): Remark[] {
  const message = `it runs past the limit of ${LIMITS.columns.most.toLocaleString('en')} columns in the sheet ${quoted(name)}. Its cells after column ${width}, where the other rows end, were left out.`;
  return farRows.map((row) => ({ kind: 'problem', row: row + 1, message }));
}

function textRows(cells: Cells, { height, width }: Extent, details: SheetDetails, textOf: CellText): string[][] {
  const empty = Array<string>(width).fill('');
  return Array.from({ length: height }, (_, row) => {
    if (!cells[row]) return empty;
    const texts = Array<string>(width).fill('');
    cells[row]?.forEach((cell, column) => {
      if (cell && column < width) texts[column] = textOf(cell, details.styles[row]?.[column]?.format);
    });
    return texts;
  });
}

/** A merge can cover cells that still have values, which nobody sees. */
function clearCovered(rows: string[][], { top, left, bottom, right }: Merge): void {
  for (let row = top; row <= bottom && row < rows.length; row++)
    rows[row]?.fill('', row === top ? left + 1 : left, right + 1);
}

/** The library's sheet as a grid of text. */
export function toSheet(name: string, source: WorkSheet, details: SheetDetails, textOf: CellText): Sheet {
  const cells = cellsOf(source);
  const extent = extentOf(name, cells);
  const rows = textRows(cells, extent, details, textOf);
  const merges = (source['!merges'] ?? [])
    .map(({ s: start, e: end }) => ({ top: start.r, left: start.c, bottom: end.r, right: end.c }))
    .filter(({ top, left, bottom, right }) => top >= 0 && left >= 0 && bottom >= top && right >= left);
  for (const merge of merges) clearCovered(rows, merge);
  const unsaved = details.unsaved
    .filter(({ column }) => column < LIMITS.columns.most)
    .map(({ row, column, formula }) => {
      rows[row]?.fill('', column, column + 1);
      return { row, column, formula: formula ?? cells[row]?.[column]?.f ?? '' };
    });
  return { name, rows, merges, unsaved, remarks: describeFarRows(name, extent), ...looksOf(details) };
}

/** Apart from `toSheet`, so that these functions do not keep the library's cells in memory. */
function looksOf({ isHidden, hiddenRows, hiddenColumns, levels, styles }: SheetDetails): Partial<Sheet> {
  return {
    isHidden,
    hiddenRows,
    hiddenColumns,
    indentAt: (row, column) => styles[row]?.[column]?.indent ?? 0,
    groupLevelAt: (row) => levels.get(row) ?? 0,
    isBold: (row, column) => styles[row]?.[column]?.isBold ?? false,
    fillAt: (row, column) => styles[row]?.[column]?.fill,
  };
}
