import type { Row } from '../tables/row';

/** One line of the grid: a row, the heading or total of a group, or the empty last line. */
export interface Line {
  readonly row?: Row;
  /** For the heading of a group. */
  readonly group?: { readonly label: string; rows(): Row[] };
}

/** Where the grid shows its rows, for views that line up with it or follow its filters. All of it is observable. */
export interface RowLayout {
  /** The number of lines, each `rowHeight` high. Reading it also follows any change to their order. */
  readonly count: number;
  readonly rowHeight: number;
  /** From the grid's top edge to its first line, before scrolling. */
  readonly headerHeight: number;
  readonly scrollTop: number;
  lineAt(index: number): Line;
  /** The line of a row, or undefined where it is filtered away or inside something collapsed. */
  indexOf(row: Row): number | undefined;
  /** The rows that pass the filters, in displayed order, also those inside something collapsed. */
  matchingRows(): Row[];
  scrollTo(top: number): void;
}
