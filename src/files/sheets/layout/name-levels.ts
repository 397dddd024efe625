// Some lists set their names out in a column for each level:
//
//   Level 1   Level 2           Task   Subtask
//   Beds                   or   Beds   Dig         both give   Beds
//             Dig                      Sow                       Dig
//             Sow                                                Sow
import { folded, isFilled, meansNothing, type Sheet } from '../cells/sheet';
import { cluesOf } from '../text/headers';
import type { Body } from './header-and-body';
import { isValue } from './header-lines';
import { mergeAt, rowsFilledDown } from './merges';
import { DATE_USES, type Mapping } from './uses';

const LEVEL = /^((l|lv|level|nivel|niveau|ebene|title|task|レベル) ?\d|[大中小](項目|分類|工程|项)|[一二三四]级\S*)$/;
const SUBTASKS =
  /^(sub[- ]?(task|item|activit|tare[af]|a[ct]+ivi)|sous[- ]t|unteraufgabe|teilaufgabe|подзадач|サブタスク|子任务)/;
const ROWS_TRIED = 400;
const DITTO = /^[〃"″↑々ー]$|^同上$/;

const isName = (name: string, level: number): boolean =>
  isFilled(name) && (level === 0 || (/\p{L}/u.test(name) && !meansNothing(name.trim())));

const isWords = (cell = ''): boolean => /\p{L}/u.test(cell) && cell.length > 1 && !isValue(cell);

/** The first run of two or more columns whose headers are numbered levels. */
export function levelColumns(headers: readonly string[]): number[] {
  const isLevel = (at: number): boolean => LEVEL.test(folded(headers[at] ?? ''));
  const first = headers.findIndex((_, at) => isLevel(at) && isLevel(at + 1));
  const levels: number[] = [];
  for (let at = first; first >= 0 && isLevel(at); at++) levels.push(at);
  return levels;
}

/**
 * The columns around the names where a cell that is merged downward branches into several names in the next, which has
 * no header or holds the names. They are the levels of a tree, from the top down.
 */
function branchingColumns({ rows, merges = [] }: Sheet, { uses }: Mapping, { headers, places }: Body): number[] {
  const nameAt = uses.indexOf('task');
  const inBody = new Set(places);
  // The rows that phases add would upset an outline that is given, or links that count rows.
  const mayAddPhases =
    !uses.some((use) => ['level', 'parent', 'wbs'].includes(use)) &&
    (uses.includes('id') || !uses.includes('predecessors'));
  const branches = new Map<number, number>();
  for (const { top, left, bottom, right } of merges) {
    const next = right + 1;
    if (!inBody.has(top) || !(headers[next] === '' || (next === nameAt && mayAddPhases)) || !isWords(rows[top]![left]))
      continue;
    if (![left, next].every((at) => at === nameAt || uses[at] === 'other')) continue;
    const names = rows.slice(top, bottom + 1).filter((row, step) => inBody.has(top + step) && isWords(row[next]));
    if (names.length > 1) branches.set(left, next);
  }
  const stems = new Map([...branches].map(([left, next]) => [next, left]));
  const columns = [nameAt];
  while (stems.has(columns[0]!)) columns.unshift(stems.get(columns[0]!)!);
  while (branches.has(columns.at(-1)!)) columns.push(branches.get(columns.at(-1)!)!);
  return columns;
}

/** Whether rows that have no name, but are filled in as tasks are, have words in the next column. Those are subtasks. */
function namesGoOn(sheet: Sheet, { uses }: Mapping, { places }: Body): boolean {
  const nameAt = uses.indexOf('task');
  const rows = rowsFilledDown(sheet, places.slice(0, ROWS_TRIED));
  // Words under a date's header are a note, and no sign of a task.
  const hasUse = (cell: string, at: number): boolean =>
    DATE_USES.includes(uses[at] ?? 'other')
      ? /\d/.test(cell)
      : isFilled(cell) && !['other', 'skip', 'id', 'wbs'].includes(uses[at] ?? 'other');
  const goesOn = (row: readonly string[]): boolean =>
    !isFilled(row[nameAt]) && isWords(row[nameAt + 1]) && row.some(hasUse);
  return uses[nameAt + 1] === 'other' && rows.filter(goesOn).length > 1;
}

export class NameLevels {
  /** From the top level down. */
  readonly columns: number[];
  /** Merged cells show the levels, where no header names them. */
  readonly isTree: boolean;
  /** The latest name on each level. */
  private open: string[] = [];
  /** A column that nothing calls a level holds a name only on rows that have no other. */
  private readonly areNamed: boolean;
  /** The next column is headed as something else, such as milestones. It names the rows that lack a name, and is no level. */
  private readonly isStandIn: boolean;

  constructor(sheet: Sheet, mapping: Mapping, body: Body) {
    const { uses, headerRow } = mapping;
    const { headers } = body;
    const nameAt = uses.indexOf('task');
    const merged = mergeAt(sheet, headerRow, nameAt)?.right ?? nameAt + 1;
    const goOn = headers[nameAt + 1] !== '' && namesGoOn(sheet, mapping, body);
    const isNamed = (at: number): boolean =>
      LEVEL.test(folded(headers[at]!)) || SUBTASKS.test(folded(headers[at]!)) || (goOn && at === nameAt + 1);
    const deeper = [...headers.keys()].filter(
      (at) =>
        at > nameAt &&
        uses[at] === 'other' &&
        (isNamed(at) || (headers[at] === '' && at <= Math.max(merged, nameAt + 1))),
    );
    const tree = branchingColumns(sheet, mapping, body);
    this.isTree = tree.length > 1;
    this.columns = this.isTree ? tree : [nameAt, ...deeper];
    // A tracker's "Subtasks" column lists keys or counts, and stands far from the names.
    const followNames = deeper.length > 0 && deeper.every((at, step) => isNamed(at) && at === nameAt + step + 1);
    const clues = cluesOf(headers[nameAt + 1] ?? '');
    this.isStandIn = goOn && !this.isTree && clues.length > 0 && clues.every(({ role }) => role !== 'task');
    this.areNamed = this.isTree || (followNames && !this.isStandIn && !/^subitems$/i.test(headers[nameAt + 1]!));
  }

  /** The level of a row's own name, or -1. */
  levelOf(row: readonly string[]): number {
    const names = this.cellsOf(row);
    return this.areNamed ? names.findLastIndex(isName) : names.findIndex(isName);
  }

  private cellsOf(row: readonly string[]): string[] {
    return this.columns.map((at) => (DITTO.test(row[at]?.trim() ?? '') ? '' : (row[at] ?? '')));
  }

  /** The names that a row brings, each indented by its level. Only the last has the row's other cells. */
  namesIn(row: readonly string[]): string[] {
    const names = this.cellsOf(row);
    const indented = (level: number): string => '  '.repeat(level) + names[level]!;
    const last = this.levelOf(row);
    if (last < 0) return [];
    if (this.isStandIn) return [names[last]!];
    const brought: string[] = [];
    for (let level = 0; level < last; level++) {
      if (!isName(names[level]!, level) || [this.open[level], names[last]].includes(names[level])) continue;
      this.open = [...this.open.slice(0, level), names[level]!];
      brought.push(indented(level));
    }
    this.open = this.open.slice(0, last);
    this.open[last] = names[last]!;
    return [...brought, indented(last)];
  }
}
