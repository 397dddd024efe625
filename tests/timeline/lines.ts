import { tasksOf } from '../../src/plan/keys';

/** Stands in for the grid: these rows, in this order, and the empty last line. It notes which lines were looked at. */
export function linesOf(book, rows = tasksOf(book).rows) {
  const places = new Map(rows.map((row, line) => [row, line]));
  const seen = new Set();
  return {
    seen,
    count: rows.length + 1,
    rowHeight: 34,
    headerHeight: 44,
    scrollTop: 0,
    lineAt: (line) => (seen.add(line), { row: rows[line] }),
    indexOf: (row) => places.get(row),
    matchingRows: () => (rows.forEach((_, line) => seen.add(line)), [...rows]),
    scrollTo() {},
  };
}
