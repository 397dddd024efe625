// The workbook library gives values, number formats and merges, but no indents or bold, and it trusts every size
// that a file states. So the XML of a sheet is scanned first, for its size and for these details.
import { checkLimit, LIMITS } from '../../limits';

export interface CellStyle {
  indent?: number;
  isBold?: boolean;
  fill?: string;
  /** A number format that the library does not know. */
  format?: string;
}

export class SheetDetails {
  isHidden = false;
  readonly hiddenRows = new Set<number>();
  readonly hiddenColumns = new Set<number>();
  /** How deep each grouped row is. */
  readonly levels = new Map<number, number>();
  /** By row and column, for the cells that are not plain. */
  readonly styles: (CellStyle | undefined)[][] = [];
  /** Formulas with no saved value. Where the text of one is not here, the library has it. */
  readonly unsaved: { row: number; column: number; formula?: string }[] = [];

  hideColumns(first: number, last: number): void {
    for (let at = Math.max(first, 0); at <= last && at < LIMITS.columns.most; at++) this.hiddenColumns.add(at);
  }

  setStyle(row: number, column: number, style: CellStyle | undefined): void {
    if (style && column < LIMITS.columns.most) (this.styles[row] ??= [])[column] = style;
  }
}

export const unlessPlain = (style: CellStyle): CellStyle | undefined =>
  Object.values(style).some(Boolean) ? style : undefined;

/** One far-off cell makes a grid of all that lies before it. */
export function checkGrid(height: number, width: number): void {
  checkLimit('rows', height);
  checkLimit('columns', width);
  checkLimit('cells', height * width);
}

/** The width of a spreadsheet. A row that was filled to the right by accident can reach it. */
const WIDEST_SHEET = 16_384;

/** As `checkGrid`, but lets a row run to a spreadsheet's edge. Such rows are later cut or refused by their numbers. */
export const checkScanned = (height: number, width: number): void =>
  checkGrid(height, width > WIDEST_SHEET ? width : Math.min(width, LIMITS.columns.most));

/** For a colour that ends in six hexadecimal digits. Nobody sees one that is a shade off white. */
export const looksWhite = (colour: string): boolean => /(f[b-f]){3}$/i.test(colour);
