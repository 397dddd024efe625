// Picks the rows that are tasks, and turns them into columns of trimmed text.
import type { Remark } from '../report';
import { splitDateRange } from './date-text';
import { findBody, rowText } from './layout';
import type { Mapping } from './mapping';
import { isOwnExport } from './own-export';
import { countFilled, folded, isFilled, meansNothing, type Sheet } from './sheet';
import { mendedRows } from './spilled-rows';
import type { Use } from './uses';

export interface TextColumn {
  readonly index: number;
  readonly header: string;
  readonly use: Use;
  readonly cells: readonly string[];
}

export interface TaskRows {
  /** Each task's index among the sheet's rows. */
  readonly places: readonly number[];
  /** With their indentation. */
  readonly names: readonly string[];
  /** The tasks whose names stand in a column before the others', each with its indentation there. */
  readonly headings: ReadonlyMap<number, number>;
  readonly columns: readonly TextColumn[];
}

type Row = readonly string[];
/** What a row turns out to be. Without a name it is no task. */
type Verdict = { readonly name?: string; readonly headingAt?: number; readonly problem?: string };

const TOTAL = /^(grand )?(totals?|totale|sum|summe|gesamt|итого|合計|合计|합계)( (days|hours|duration|time|cost))?:?$/;
const SCHEDULES: readonly Use[] = ['duration', 'start', 'end', 'due', 'predecessors', 'successors'];
const DEEPER_NAMES = /^(sub[- ]?(task|item|activity)|title ?\d|task ?\d|level ?\d)/i;

/** A template's unused rows hold zeros, unticked boxes and errors. */
const saysSomething = (cell: string): boolean =>
  !meansNothing(cell.trim()) && !/^(0+%?|false|no|#\w+[!?])$/i.test(cell.trim());

class RowJudge {
  private readonly nameAt: number;
  private readonly idAt: number;
  /** The columns that name subtasks, each a level deeper. */
  private readonly deeper: readonly number[];

  constructor(
    private readonly headers: readonly string[],
    private readonly uses: readonly Use[],
  ) {
    [this.nameAt, this.idAt] = [uses.indexOf('task'), uses.indexOf('id')];
    const namesSubtasks = (header: string, at: number): boolean =>
      DEEPER_NAMES.test(header) || (header === '' && at === this.nameAt + 1);
    this.deeper = headers.flatMap((header, at) =>
      at > this.nameAt && uses[at] === 'other' && namesSubtasks(header, at) ? at : [],
    );
  }

  judge(row: Row, where: 'among' | 'last' | 'footer'): Verdict {
    if (this.isAside(row, where)) return { problem: `left out, as it does not look like a task: ${rowText(row)}.` };
    return isFilled(row[this.nameAt]) ? { name: row[this.nameAt] } : this.judgeNameless(row);
  }

  /** A total, a comment, or a line such as "Printed 4 Jan 2027". */
  private isAside(row: Row, where: 'among' | 'last' | 'footer'): boolean {
    if (/^(#|\/\/)\s*\D/.test(row[0] ?? '') && this.headers.length > 1 && countFilled(row) === 1) return true;
    if (where === 'among') return false;
    const name = row[this.nameAt]?.trim() ?? '';
    if (where === 'footer' && (name === '' || /[:©]|\d{4}/.test(name))) return true;
    return TOTAL.test(folded(name || (row.find(isFilled)?.trim() ?? ''))) && !/\d/.test(row[this.idAt] ?? '');
  }

  private judgeNameless(row: Row): Verdict {
    const depth = this.deeper.findIndex((at) => isFilled(row[at]));
    if (depth >= 0) return { name: '  '.repeat(depth + 1) + row[this.deeper[depth]!] };
    const isScheduled = row.some((cell, at) => SCHEDULES.includes(this.uses[at] ?? 'other') && saysSomething(cell));
    // Primavera writes the name of a group of activities where their ids stand.
    const headingAt = row.findIndex(
      (cell, at) =>
        at < this.nameAt &&
        /\p{L}.* \S|\p{L}{4}(?![-_]?\d)/u.test(cell) &&
        !['start', 'end', 'due', 'status', 'assignee'].includes(this.uses[at] ?? ''),
    );
    if (headingAt >= 0 && (isScheduled || countFilled(row) === 1)) return { name: row[headingAt], headingAt };
    if (isScheduled) return { name: '', problem: 'the task has no name.' };
    const hasText = row.some((cell, at) => at !== this.idAt && saysSomething(cell));
    return hasText ? { problem: `left out, as it names no task: ${rowText(row)}.` } : {};
  }
}

/** "1 March → 5 March" under one header is a start and an end. */
function withRangesSplit(columns: TextColumn[]): TextColumn[] {
  const start = columns.find(({ use }) => use === 'start');
  if (!start || columns.some(({ use }) => use === 'end') || !start.cells.slice(0, 1000).some(splitDateRange))
    return columns;
  const ranges = start.cells.map((cell) => splitDateRange(cell) ?? ([cell, ''] as const));
  const end: TextColumn = { index: -1, header: `${start.header} (end)`, use: 'end', cells: ranges.map(([, to]) => to) };
  return [
    ...columns.map((column) => (column === start ? { ...start, cells: ranges.map(([from]) => from) } : column)),
    end,
  ];
}

function toColumns(headers: readonly string[], uses: readonly Use[], rows: readonly Row[]): TextColumn[] {
  return headers.flatMap((header, index) => {
    const [use = 'other', cells] = [uses[index], rows.map((row) => row[index]?.trim() ?? '')];
    if (use === 'skip' || (header === '' && !cells.some(isFilled))) return [];
    return { index, header: header || `Column ${index + 1}`, use, cells };
  });
}

export function findTaskRows(sheet: Sheet, mapping: Mapping, remarks: Remark[]): TaskRows {
  const { headers, ...body } = findBody(sheet, mapping.headerRow);
  remarks.push(...body.remarks);
  const rows = mendedRows(sheet, body.places, mapping, remarks);
  const judge = isOwnExport(headers) ? undefined : new RowJudge(headers, mapping.uses);
  const nameAt = mapping.uses.indexOf('task');
  const lastFull = body.places[rows.findLastIndex((row) => countFilled(row) > 1)] ?? Infinity;
  const hasFooter = headers.length > 2 && !sheet.rows[lastFull + 1]?.some(isFilled);
  const found = { places: [] as number[], names: [] as string[], headings: new Map<number, number>() };
  const taskRows: Row[] = [];
  for (const [at, row] of rows.entries()) {
    const place = body.places[at]!;
    const where = place < lastFull ? 'among' : hasFooter && place > lastFull ? 'footer' : 'last';
    const { name, headingAt, problem } = judge?.judge(row, where) ?? { name: row[nameAt] ?? '' };
    if (problem) remarks.push({ kind: 'problem', row: place + 1, message: problem });
    if (name === undefined) continue;
    if (headingAt !== undefined) found.headings.set(taskRows.length, name.length - name.trimStart().length);
    found.places.push(place);
    found.names.push(headingAt === undefined ? name : name.trim());
    taskRows.push(headingAt === undefined ? row : row.with(headingAt, ''));
  }
  return { ...found, columns: withRangesSplit(toColumns(headers, mapping.uses, taskRows)) };
}
