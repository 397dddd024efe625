// The first rows of each column, and what kind of thing they hold.
import { meansNothing, shareThat, type Sheet } from '../cells/sheet';
import { chartColumns } from '../layout/chart-scale';
import { findBody } from '../layout/header-and-body';
import { rowsFilledDown } from '../layout/merges';
import type { Role } from '../text/aliases';
import { parseDateCell, parseDateText } from '../text/date-text';
import { longerOfRange, readDuration } from '../text/durations';
import { cluesOf, headerWords, type Claim } from '../text/headers';
import { parseYesNo } from '../text/numbers';

const SAMPLE_ROWS = 400;

export const isCode = (cell: string): boolean =>
  /^(?:[A-Za-z]|[A-Z]{2}|(?:[A-Z]{1,2}\.){2}\d+(?:\.\d+)*|[A-Za-z]{0,4}[-_.]?\d+(?:[.,-]\d+)*[a-z]?\.?)$/.test(cell);
export const isFlag = (cell: string): boolean => parseYesNo(cell) !== undefined || cell === '0' || cell === '1';
export const isDuration = (cell: string): boolean => readDuration(longerOfRange(cell) ?? cell) !== undefined;
export const isWords = (cell: string): boolean => /\p{L}/u.test(cell) && !/^https?:/.test(cell) && !parseDateText(cell);

/** 1, 2, 3 and so on number the rows, whatever their header says. */
export const countsRows = (cells: readonly string[]): boolean =>
  cells.length > 3 && cells.every((cell, at) => cell !== '' && Number(cell) === Number(cells[0]) + at);

/** Under a date's header, a number may be one too. */
export const mayBeDate = (cell: string): boolean => {
  const text = parseDateCell(cell);
  return (['dmy', 'mdy', 'ymd'] as const).some((order) => text?.read(order, 2000));
};

/** "1.2.10" is a WBS number or a version. */
export const isDate = (cell: string): boolean =>
  parseDateText(cell) !== undefined && mayBeDate(cell) && !/^\d\.\d\d?\.\d\d?$/.test(cell);

export class Sample {
  /** The cells that have a value. */
  readonly values: readonly string[];
  readonly clues: readonly Claim[];
  /** The header, folded. */
  readonly words: string;

  constructor(
    readonly index: number,
    readonly header: string,
    readonly cells: readonly string[],
    readonly isHidden: boolean,
    /** It is a day, week or month of a chart that is painted in cells. */
    readonly isOfChart: boolean,
  ) {
    this.values = cells.filter((cell) => !meansNothing(cell));
    this.clues = cluesOf(header);
    this.words = headerWords(header);
  }

  get isEmpty(): boolean {
    return this.values.length === 0;
  }

  /** From 0 to 1, where every row has a value of its own. */
  get variety(): number {
    return new Set(this.values).size / Math.max(this.cells.length, 1);
  }

  /** Its dates tell what happened to the row, and not when the work is done. */
  get isOfTheRecord(): boolean {
    return /\b(creat|updat|modif|resol|clos|view|archiv|added|report|submi|review|last|chang|criad|erstellt)|作成|更新|创建|созда/.test(
      this.words,
    );
  }

  /** Its header says that it sorts the tasks into kinds. */
  get isGrouping(): boolean {
    return /phase|fase|categor|type|tipo|prio|group|section|stage|etap[ae]|level|risk|module|project|state|status|colou?r|label|tag|area|epic|sprint|version|feature|component|location|observ|comment|note|remark|result|tool|tech|skill|platform|language/.test(
      this.words,
    );
  }

  /** Its header is the word "Name", which does not say of what. */
  get isHeadedName(): boolean {
    return /^(name|nombre|nome|nom|naam|namn|navn|nama|ten|имя|名前|이름)$/.test(this.words);
  }

  /** How surely the header names a role. Infinity where it does not. */
  rankFor(role: Role): number {
    return this.clues.find((clue) => clue.role === role)?.rank ?? Infinity;
  }

  /** Whether it has values, and that share of them pass. */
  holds(passes: (cell: string) => unknown, share = 0.9): boolean {
    return !this.isEmpty && shareThat(this.values, (cell) => Boolean(passes(cell))) >= share;
  }
}

export function sampleColumns(sheet: Sheet, headerRow: number): Sample[] {
  const { headers, places } = findBody(sheet, headerRow);
  const rows = rowsFilledDown(sheet, places.slice(0, SAMPLE_ROWS));
  const ofChart = chartColumns(sheet, headerRow);
  return headers.map((header, index) => {
    const cells = rows.map((row) => row[index]?.trim() ?? '');
    return new Sample(index, header, cells, sheet.hiddenColumns?.has(index) === true, ofChart.has(index));
  });
}
