// The questions that give back what the plan holds, as it is.
import { field, listOf, optional } from '../../plan/edits/declaration';
import { TEXT } from '../../plan/edits/fields';
import { counted } from '../../plan/people/wording';
import { toJson } from '../../tables/text/cell-json';
import { showCell, showValue } from '../../tables/text/cell-text';
import { described, ROW_CHOICE, TABLE, text } from '../fields';
import { questionKind } from './declaration';
import { columnEdit } from './figure/keeping';
import { refuseStatedFigure } from './stated-figure';

const ROWS = { usual: 50, most: 500 };

export const FORMULA = questionKind({
  help: 'Works out one formula over the whole plan, with no thisRow, for what a figure cannot say.',
  fields: { formula: text('Such as Tasks.Named("launch").[End Date] - Tasks.Named("kick-off").[Start Date].') },
  answer(question, finder) {
    const { book } = finder;
    const formula = finder.formula(question.formula);
    refuseStatedFigure(formula);
    const [value = null] = finder.values(formula, undefined, [null]);
    const shown = showValue(value, book.locale) || 'blank';
    return {
      text: typeof value === 'boolean' ? `${shown}. The test was ${formula.shown}.` : `${formula.shown} is ${shown}.`,
      value: toJson(value),
      asColumn: columnEdit(book.values, 'Answer', formula.text),
    };
  },
});

export const LIST = questionKind({
  help: 'Lists some rows of a table with their Row IDs and cells, in row order.',
  fields: {
    table: TABLE,
    ...ROW_CHOICE,
    columns: optional(described(listOf(TEXT), 'Columns’ names. By default, those that a new view shows.')),
    skip: optional(field<number>({ type: 'integer', minimum: 0, description: 'How many rows to pass over first.' })),
    limit: optional(
      field<number>({ type: 'integer', minimum: 1, maximum: ROWS.most, description: `${ROWS.usual} by default.` }),
    ),
  },
  answer({ name, where, skip = 0, limit = ROWS.usual, ...question }, finder) {
    const table = finder.table(question.table);
    const { locale } = finder.book;
    const columns =
      question.columns?.map((column) => finder.column(table, column)) ??
      table.columns.filter(({ spec }) => !spec.hidden);
    const found = finder.rows(table, { name, where });
    const rows = found.slice(skip, skip + limit);
    const part = rows.length < found.length ? `, of which ${rows.length.toLocaleString(locale)} are listed` : '';
    const others = columns.filter((column) => column !== table.display);
    return {
      text: `${counted(found.length, 'row', locale)} of ${table.name}${part}.`,
      value: rows.map((row) => ({
        id: row.id,
        cells: Object.fromEntries(columns.map((column) => [column.name, toJson(column.get(row), column)])),
      })),
      lines: rows.map((row) => ({
        label: row.label || `#${row.id}`,
        text: others.flatMap((column) => showCell(row, column) || []).join(' · '),
        row,
      })),
    };
  },
});
