import { untracked } from 'mobx';
import { describe } from '../../formulas/coerce';
import { fold } from '../../formulas/suggest';
import { FormulaError, isArray } from '../../formulas/values';
import type { Value } from '../../formulas/values';
import { showValue } from '../../tables/cell-text';
import type { Column } from '../../tables/column';
import { bindText, isMet, withProgram } from '../../tables/evaluate';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { WallDate } from '../../time/date';
import { TASK } from '../keys';
import type { View } from '../views';
import { arrangementOf } from './arrangement';
import { filtersOf } from './grid-model';
import { filterMatcher } from './match';
import type { RowTest } from './match';

const ROWS_TRIED = 50;

/** Why a formula does not compile in the table, if it does not. */
export function formulaProblem(formula: string, table: Table): string | undefined {
  return bindText(formula, { scope: table.book, table }).problems[0]?.message;
}

/** Why a formula is no good as a filter. One that compiles may still fail in every row, or give a number. */
export function conditionProblem(formula: string, table: Table): string | undefined {
  const problem = formulaProblem(formula, table);
  if (problem) return problem;
  const rows = table.rows.slice(0, ROWS_TRIED);
  const results = withProgram(formula, { scope: table.book, table }, (program) => rows.map((row) => program.run(row)));
  const values = results.filter((result): result is Value => !(result instanceof FormulaError));
  if (values.length === 0) return (results[0] as FormulaError | undefined)?.message;
  const other = values.find((value) => value !== null && typeof value !== 'boolean');
  return other === undefined ? undefined : `It gives ${describe(other)}, where true or false is needed.`;
}

/** The rows for which the formula is true. A formula that does not compile hides nothing. */
export function rowsMeeting(formula: string | undefined, table: Table, rows = table.rows): readonly Row[] {
  if (!formula?.trim() || formulaProblem(formula, table)) return rows;
  return withProgram(formula, { scope: table.book, table }, (program) => rows.filter((row) => isMet(program.run(row))));
}

/** Showing a date or a number is slow, and most come up again and again, so each is shown once. */
function searchTextReader(column: Column): (row: Row) => string {
  const known = new Map<unknown, string>();
  return (row) => {
    const own = column.behaviour.show?.(row);
    if (own !== undefined) return fold(own);
    const value = column.get(row);
    const only = isArray(value) && value.length === 1 ? value[0] : value;
    const key = only instanceof WallDate ? `\0${only.day} ${only.time}` : only;
    if (!known.has(key)) known.set(key, fold(showValue(value, row.table.book.locale, column)));
    return known.get(key)!;
  };
}

/** The quick search: each word must be in one of the columns that show, whatever its case and accents. */
export function searchMatcher(view: View, table: Table): RowTest {
  const words = fold(view.search ?? '').match(/\S+/g) ?? [];
  const hidden = new Set([...arrangementOf(view, table).hidden, TASK.parentPath]);
  const columns = table.columns.filter(({ key }) => !hidden.has(key));
  const readers = columns.map(searchTextReader);
  return (row) => {
    const texts: string[] = [];
    return words.every((word) => readers.some((read, i) => (texts[i] ??= read(row)).includes(word)));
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
