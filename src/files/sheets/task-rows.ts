// Picks the rows that are tasks, and turns them into columns of trimmed text.
import type { Remark } from '../report';
import { findBody, rowText } from './layout';
import type { Mapping } from './mapping';
import { isOwnExport } from './own-export';
import { countFilled, folded, isFilled, meansNothing, type Sheet } from './sheet';
import { NO_HEADER, type Use } from './uses';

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
  /** The tasks that are lone headings in a column before the names. */
  readonly headings: ReadonlySet<number>;
  readonly columns: readonly TextColumn[];
}

const TOTAL = /^(grand )?(totals?|totale|sum|summe|gesamt|итого|合計|合计|합계)( (days|hours|duration|time|cost))?:?$/;
const SCHEDULES: readonly Use[] = ['duration', 'start', 'end', 'due', 'predecessors', 'successors'];
const DEEPER_NAMES = /^(sub[- ]?(task|item|activity)|title ?\d|task ?\d|level ?\d)/i;
const shapeOf = (reference: string): string =>
  /^\s*["']?([A-Za-z]{0,5}[-_]?)(\d?)[\w.+ ]{0,9}$/
    .exec(reference)
    ?.slice(1)
    .map((part) => part.length > 0)
    .join() ?? '';

/** A typed `3,4` without quotation marks spills into the next cells, and makes the row too long by as many. */
function rejoinLinks(row: readonly string[], width: number, linksAt: number): readonly string[] | undefined {
  const end = linksAt + 1 + row.length - width;
  const references = row.slice(linksAt, end);
  const shape = shapeOf(references[0] ?? '');
  const isList = linksAt >= 0 && references.every((cell) => isFilled(cell) && shape !== '' && shapeOf(cell) === shape);
  return isList ? [...row.slice(0, linksAt), references.join(','), ...row.slice(end)] : undefined;
}

export function findTaskRows(sheet: Sheet, { headerRow, uses }: Mapping, remarks: Remark[]): TaskRows {
  const body = findBody(sheet, headerRow);
  remarks.push(...body.remarks);
  const [nameAt, idAt] = [uses.indexOf('task'), uses.indexOf('id')];
  const width = headerRow === NO_HEADER || !sheet.separator ? Infinity : (sheet.rows[headerRow]?.length ?? 0);
  const deeper = body.headers.flatMap((header, at) =>
    at > nameAt && uses[at] === 'other' && (DEEPER_NAMES.test(header) || (header === '' && at === nameAt + 1))
      ? at
      : [],
  );
  const keepsAll = isOwnExport(body.headers);
  const lastFull = body.places.findLast((place) => countFilled(sheet.rows[place] ?? []) > 1) ?? Infinity;
  const hasFooter = body.headers.length > 2 && !sheet.rows[lastFull + 1]?.some(isFilled);
  const [places, names, rows, headings] = [
    [] as number[],
    [] as string[],
    [] as (readonly string[])[],
    new Set<number>(),
  ];

  for (const place of body.places) {
    let row = sheet.rows[place] ?? [];
    const problem = (message: string): unknown => remarks.push({ kind: 'problem', row: place + 1, message });
    if (row.length > width && row.slice(width).some(isFilled)) {
      const rejoined = rejoinLinks(row, width, uses.indexOf('predecessors'));
      if (!rejoined)
        problem(
          `it has ${row.length} cells under ${width} headers, so some may be in the wrong column: ${rowText(row)}.`,
        );
      row = rejoined ?? row;
    }
    const isLone = countFilled(row) === 1;
    const first = row.findIndex(isFilled);
    let name = row[nameAt] ?? '';
    if (!keepsAll) {
      const isTotal =
        place >= lastFull &&
        TOTAL.test(folded((isFilled(name) ? name : (row[first] ?? '')).trim())) &&
        !/\d/.test(row[idAt] ?? '');
      const isComment = isLone && first === 0 && body.headers.length > 1 && /^(#|\/\/)\s*\D/.test(row[0] ?? '');
      if (isTotal || isComment || (hasFooter && place > lastFull && (first !== nameAt || /[:©]|\d{4}/.test(name)))) {
        problem(`left out, as it does not look like a task: ${rowText(row)}.`);
        continue;
      }
      const deeperAt = isFilled(name) ? -1 : deeper.findIndex((at) => isFilled(row[at]));
      const isHeading = !isFilled(name) && isLone && first < nameAt && /\p{L}.* |\p{L}{4}/u.test(row[first] ?? '');
      if (deeperAt >= 0) name = '  '.repeat(deeperAt + 1) + row[deeper[deeperAt] ?? 0];
      else if (isHeading) {
        headings.add(places.length);
        [name, row] = [row[first] ?? '', []];
      } else if (!isFilled(name)) {
        const holds = (cell: string): boolean =>
          !meansNothing(cell.trim()) && !/^(0+%?|false|no|#\w+[!?])$/i.test(cell.trim());
        const isScheduled = row.some((cell, at) => SCHEDULES.includes(uses[at] ?? 'other') && holds(cell));
        if (isScheduled) problem('the task has no name.');
        else {
          if (row.some((cell, at) => at !== idAt && holds(cell)))
            problem(`left out, as it names no task: ${rowText(row)}.`);
          continue;
        }
      }
    }
    places.push(place);
    names.push(name);
    rows.push(row);
  }

  const columns = body.headers.map((header, index) => ({
    index,
    header,
    use: uses[index] ?? 'other',
    cells: rows.map((row) => row[index]?.trim() ?? ''),
  }));
  const kept = columns.filter(({ header, use, cells }) => use !== 'skip' && (header !== '' || cells.some(isFilled)));
  return {
    places,
    names,
    headings,
    columns: kept.map((column) => ({ ...column, header: column.header || `Column ${column.index + 1}` })),
  };
}
