import { NOTES, splitNoteKey } from '../plan/notes';
import type { Json, PlanDocument, Stored, TableData } from '../tables/document';
import { FileError } from './file-error';
import { checkLimit } from './limits';
import { checkDocument, checkFileShape, FORMAT, VERSION } from './plan-file-check';
import type { FileTable } from './plan-file-check';

/** The `.backplan.json` file: a plan's inputs and formulas, with each column, row and record on a line of its own. */

function block(open: string, lines: readonly string[], close: string, indent: string): string {
  return lines.length === 0 ? open + close : `${open}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${close}`;
}

const member = (key: string, json: string): string => `${JSON.stringify(key)}: ${json}`;

function writeTable({ key, name, display, nextRowId, columns, rowIds, cells }: TableData): string {
  const filled = columns.filter((column) => cells.has(column.key));
  const parts = filled.map((column) => [`, ${member(column.key, '')}`, cells.get(column.key)!] as const);
  const rows = rowIds.map((id, i) => {
    let line = `{"id": ${id}`;
    for (const [lead, stored] of parts) if ((stored[i] ?? null) !== null) line += lead + JSON.stringify(stored[i]);
    return `${line}}`;
  });
  const members = [
    ...Object.entries({ key, name, display, nextRowId }).map(([field, value]) => member(field, JSON.stringify(value))),
    member(
      'columns',
      block(
        '[',
        columns.map((column) => JSON.stringify(column)),
        ']',
        '      ',
      ),
    ),
    member('rows', block('[', rows, ']', '      ')),
  ];
  return block('{', members, '}', '    ');
}

function writeRecords({ records, tables }: PlanDocument): string[] {
  const rowIds = new Map(tables.map((table) => [table.key, new Set(records.has(NOTES.name) ? table.rowIds : [])]));
  const isOnCell = (key: string): boolean => {
    const { table, rowId, column } = splitNoteKey(key);
    const columns = tables.find((candidate) => candidate.key === table)?.columns;
    return rowIds.get(table)?.has(rowId) === true && columns!.some((spec) => spec.key === column);
  };
  return [...records.keys()].sort().flatMap((kind) => {
    const entries = records.get(kind)!;
    const keys = [...entries.keys()].filter((key) => kind !== NOTES.name || isOnCell(key)).sort();
    const lines = keys.map((key) => member(key, JSON.stringify(entries.get(key))));
    return lines.length > 0 ? member(kind, block('{', lines, '}', '    ')) : [];
  });
}

export function writePlanFile(document: PlanDocument): string {
  const members = [
    member('format', JSON.stringify(FORMAT)),
    member('version', String(VERSION)),
    member('tables', block('[', document.tables.map(writeTable), ']', '  ')),
    member('records', block('{', writeRecords(document), '}', '  ')),
  ];
  return `${block('{', members, '}', '')}\n`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    if (text.trim() === '') throw new FileError('The plan file is empty.');
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? NaN);
    const isCutShort = !text.trimEnd().endsWith('}') || position >= text.trimEnd().length;
    if (isCutShort)
      throw new FileError('The plan file is damaged: it stops before its end. Copy or download it again.');
    const where = position >= 0 ? ` at line ${text.slice(0, position).split('\n').length}` : '';
    throw new FileError(`The plan file is damaged: it is not valid JSON${where}.`);
  }
}

function readTable({ rows, key, name, display, nextRowId, columns }: FileTable): TableData {
  checkLimit('rows', rows.length);
  checkLimit('columns', columns.length);
  checkLimit('cells', rows.length * columns.length);
  const cells = new Map<string, Stored[]>();
  for (const [i, row] of rows.entries()) {
    for (const column in row) {
      if (column === 'id') continue;
      if (!cells.has(column)) {
        if (!columns.some((spec) => spec.key === column))
          throw new FileError(
            `The plan is damaged: row ${row.id} of ${name} has a cell for “${column}”, which is no column.`,
          );
        cells.set(column, new Array<Stored>(rows.length).fill(null));
      }
      cells.get(column)![i] = row[column] as Stored;
    }
  }
  return { key, name, display, nextRowId, columns, rowIds: rows.map(({ id }) => id), cells };
}

/** Throws a `FileError` that names the cause where the text is no sound plan. */
export function readPlanFile(text: string): PlanDocument {
  const file = checkFileShape(parseJson(text));
  const records = Object.entries(file.records ?? {}).map(
    ([kind, entries]) => [kind, new Map<string, Json>(Object.entries(entries))] as const,
  );
  return checkDocument({ tables: file.tables.map(readTable), records: new Map(records) });
}
