import { untracked } from 'mobx';
import { fold } from '../../formulas/suggest';
import { showCell } from '../../tables/cell-text';
import { bindText, isMet, withProgram } from '../../tables/evaluate';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { TASK } from '../keys';
import type { View } from '../views';
import { arrangementOf } from './arrangement';
import { filtersOf } from './grid-model';
import { filterMatcher } from './match';
import type { RowTest } from './match';

/** Why a formula cannot serve as a filter of the table, if it cannot. */
export function formulaProblem(formula: string, table: Table): string | undefined {
  return bindText(formula, { scope: table.book, table }).problems[0]?.message;
}

/** The rows for which the formula is true. A formula that does not compile hides nothing. */
export function rowsMeeting(formula: string | undefined, table: Table, rows = table.rows): readonly Row[] {
  if (!formula?.trim() || formulaProblem(formula, table)) return rows;
  return withProgram(formula, { scope: table.book, table }, (program) => rows.filter((row) => isMet(program.run(row))));
}

/** The quick search: each word must be in one of the columns that show, whatever its case and accents. */
export function searchMatcher(view: View, table: Table): RowTest {
  const words = fold(view.search ?? '').match(/\S+/g) ?? [];
  const hidden = new Set([...arrangementOf(view, table).hidden, TASK.parentPath]);
  const columns = table.columns.filter(({ key }) => !hidden.has(key));
  return (row) => {
    const texts: string[] = [];
    return words.every((word) =>
      columns.some((column, i) => (texts[i] ??= fold(showCell(row, column))).includes(word)),
    );
  };
}

/** The rows that pass all of a view's filters, in row order. Reactions do not follow this: observe the workbook's `revision`. */
export function matchingRows(view: View, table: Table): readonly Row[] {
  return untracked(() => {
    const tests = filtersOf(view, table).map((filter) => filterMatcher(filter, table.column(filter.colId)!));
    if (view.search?.trim()) tests.push(searchMatcher(view, table));
    const rows = tests.reduce<readonly Row[]>((passing, test) => passing.filter(test), table.rows);
    return rowsMeeting(view.formula, table, rows);
  });
}
