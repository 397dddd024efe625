import type { Remark } from '../../report';

/** A block of merged cells. Its edges count from 0, and are part of it. */
export interface Merge {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A grid of text. A workbook's dates are in ISO form, and its numbers have a decimal point. */
export interface Sheet {
  readonly name: string;
  /** Empty rows are kept, so that row n of the file is at n - 1. Rows may differ in length. */
  readonly rows: readonly (readonly string[])[];
  /** Set for a text file. */
  readonly separator?: string;
  /** How far a workbook indents a cell. */
  readonly indentAt?: (row: number, column: number) => number;
  /** How many groups of rows a row lies in. */
  readonly groupLevelAt?: (row: number) => number;
  readonly isHidden?: boolean;
  /** Counted from 0. Their cells stay in `rows`. */
  readonly hiddenRows?: ReadonlySet<number>;
  readonly hiddenColumns?: ReadonlySet<number>;
  /** Only the top left cell of each has its text in `rows`. */
  readonly merges?: readonly Merge[];
  readonly isBold?: (row: number, column: number) => boolean;
  /** A cell's solid background other than white, also of an empty cell. The same colour gives the same text. */
  readonly fillAt?: (row: number, column: number) => string | undefined;
  /** Formulas that were saved with no value. Their cells are empty. */
  readonly unsaved?: readonly { readonly row: number; readonly column: number; readonly formula: string }[];
  /** What the report says if the tasks come from this sheet. */
  readonly remarks?: readonly Remark[];
}

/** A workbook's sheets, or the one sheet of a text file. */
export interface SheetFile {
  readonly sheets: readonly Sheet[];
  /** Set where a text file's encoding had to be guessed or was chosen. */
  readonly encoding?: string;
  readonly remarks: readonly Remark[];
}

export const isFilled = (cell: string | undefined): boolean => cell !== undefined && cell.trim() !== '';

export function countFilled(row: readonly string[]): number {
  let count = 0;
  for (const cell of row) if (isFilled(cell)) count++;
  return count;
}

const NOTHING = /^(?:[-–—−_/.?∅]+|n\/a|#n\/a|n\.a\.|none|null|tb[acd]|\[\]|\(none\)|なし|无|無|없음)$/i;

/** With only a capital first, these are people's names. */
const NOTHING_BY_CASE = /^(?:NA|na|NIL|nil|NaN|nan|NAN|NaT)$/;
/** People fill a cell that has no value with a dash or a word. */
export const meansNothing = (cell: string): boolean =>
  cell === '' || (cell.length < 7 && (NOTHING.test(cell) || NOTHING_BY_CASE.test(cell)));

export const distinctValues = (cells: readonly string[]): string[] =>
  [...new Set(cells)].filter((cell) => !meansNothing(cell));

/** The share of the cells with a value that pass, or 1 if none has a value. */
export function shareThat(cells: readonly string[], passes: (cell: string) => boolean): number {
  const filled = cells.filter((cell) => !meansNothing(cell));
  return filled.length === 0 ? 1 : filled.filter(passes).length / filled.length;
}

/** Lower case, without accents, with full-width letters and digits as plain ones. */
export function folded(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\u200b-\u200f\ufeff]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('ı', 'i');
}

/** Columns repeat their values, so each distinct text is read once. */
export function remembering<Result>(read: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    if (!known.has(text)) known.set(text, read(text));
    return known.get(text) as Result;
  };
}
