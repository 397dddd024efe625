import writeXlsxFile, { type Cell } from 'write-excel-file/universal';
import { tasksOf } from '../../plan/keys';
import { allNotes, type PlacedNote } from '../../plan/notes';
import type { Workbook } from '../../tables/workbook';
import { dayNumber, WallDate } from '../../time/date';
import { FileError } from '../file-error';
import type { WriteOptions } from '../formats';
import { sheetColumns, type SheetColumn, type SheetValue } from './table-sheet';

type Heading = Omit<SheetColumn, 'valueOf'>;
interface Grid {
  readonly name: string;
  readonly headings: readonly Heading[];
  readonly values: readonly (readonly SheetValue[])[];
}

const EXCEL = { rows: 1_048_575, cellLength: 32_767, nameLength: 31, firstDay: dayNumber(1900, 3, 1) };

function toCell(value: SheetValue, { type, currency }: Heading): Cell {
  if (value instanceof WallDate) {
    if (value.day < EXCEL.firstDay) return String(value);
    return { value: value.toUtcDate(), type: Date, format: value.time === null ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm' };
  }
  // A cell of the text format stays text even when someone edits it.
  if (typeof value === 'string' && /^[=+\-@]/.test(value))
    return { value: value.slice(0, EXCEL.cellLength), type: String, format: '@' };
  if (typeof value === 'string') return value.slice(0, EXCEL.cellLength);
  if (typeof value !== 'number' || (type !== 'percent' && type !== 'currency')) return value;
  return { value, format: type === 'percent' ? '0%' : `#,##0.00${currency ? ` [$${currency}]` : ''}` };
}

function notesGrid(notes: readonly PlacedNote[]): Grid {
  const names = ['Table', 'Row ID', 'Row', 'Column', 'Note', 'Type', 'Priority', 'Author', 'Written (UTC)'];
  const values = notes.map(({ row, column, note }) => {
    const written = WallDate.fromMinutes(Date.parse(note.updatedAt ?? note.createdAt ?? '') / 60_000);
    return [
      row.table.name,
      row.id,
      row.label,
      column.name,
      note.text,
      note.type,
      note.priority,
      note.author,
      written,
    ].map((value) => value ?? null);
  });
  return { name: 'Notes', headings: names.map((name) => ({ name, type: 'text' })), values };
}

/** Excel wants sheet names short, different, and free of some signs. */
function sheetName(name: string, taken: Set<string>): string {
  const base =
    name
      .replace(/[\\/?*:[\]']/g, ' ')
      .trim()
      .slice(0, EXCEL.nameLength - 4) || 'Table';
  let free = base;
  for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${base} ${count}`;
  taken.add(free.toLowerCase());
  return free;
}

function widthOf({ headings, values }: Grid, column: number): number {
  const lengths = values.slice(0, 200).map((row) => String(row[column] ?? '').length);
  return Math.min(50, 2 + Math.max(headings[column]?.name.length ?? 0, ...lengths));
}

/** A sheet for each table, and one for the notes on the rows that are written. */
export async function writeXlsx(
  book: Workbook,
  { table: chosen = tasksOf(book), rows: chosenRows }: WriteOptions,
): Promise<Uint8Array> {
  const grids = book.tables.map((table): Grid => {
    const rows = (table === chosen && chosenRows) || table.rows;
    if (rows.length > EXCEL.rows)
      throw new FileError(`${table.name} has more rows than an Excel sheet holds. Export it as CSV.`);
    const headings = sheetColumns(table, rows);
    return { name: table.name, headings, values: rows.map((row) => headings.map((column) => column.valueOf(row))) };
  });
  const written = chosenRows && new Set(chosenRows);
  const notes = allNotes(book).filter(({ row }) => row.table !== chosen || !written || written.has(row));
  if (notes.length > 0) grids.push(notesGrid(notes));
  const taken = new Set(['history']);
  const sheets = grids.map((grid) => ({
    sheet: sheetName(grid.name, taken),
    stickyRowsCount: 1,
    columns: grid.headings.map((_, column) => ({ width: widthOf(grid, column) })),
    data: [
      grid.headings.map(({ name }): Cell => ({ value: name, type: String, fontWeight: 'bold' })),
      ...grid.values.map((row) => grid.headings.map((heading, column) => toCell(row[column] ?? null, heading))),
    ],
  }));
  return new Uint8Array(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
}
