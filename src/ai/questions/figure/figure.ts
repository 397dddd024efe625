import { sortOrder } from '../../../formulas/values/compare';
import { isBlank } from '../../../formulas/values/values';
import type { Plain, Scalar } from '../../../formulas/values/values';
import { optional } from '../../../plan/edits/declaration';
import { FLAG } from '../../../plan/edits/fields';
import { listed } from '../../../plan/filters/describe';
import { KEY_RESULT, KEY_RESULTS, TASK, TASKS } from '../../../plan/keys';
import { counted } from '../../../plan/people/wording';
import { CHART_PERIODS } from '../../../plan/report/chart-spec';
import { totalName } from '../../../plan/report/own-charts';
import { totalOfCells } from '../../../plan/totals';
import type { Column } from '../../../tables/column';
import { bindText } from '../../../tables/inspecting/evaluate';
import type { Row } from '../../../tables/row';
import { toJson } from '../../../tables/text/cell-json';
import { showCell } from '../../../tables/text/cell-text';
import { WallDate } from '../../../time/date';
import { formatDate } from '../../../time/date-text';
import { choice, described, ROW_CHOICE, TABLE, text } from '../../fields';
import { ReplyFault } from '../../names/faults';
import { rowName } from '../../names/finder';
import { questionKind } from '../declaration';
import type { Answer, AnswerLine } from '../declaration';
import { groupsBy } from './groups';
import type { Group } from './groups';
import { asChart, groupsAsColumn, columnEdit } from './keeping';
import { FIGURE_TOTALS, Measure } from './measure';

type Extreme = 'most' | 'least';

const NAMED_IN_TEXT = 8;

/** The outlook's column for each planned date. */
const EXPECTED = new Map([
  [`${TASKS} ${TASK.start}`, TASK.expectedStart],
  [`${TASKS} ${TASK.end}`, TASK.expectedFinish],
  [`${TASKS} ${TASK.target}`, TASK.expectedFinish],
  [`${KEY_RESULTS} ${KEY_RESULT.due}`, KEY_RESULT.expectedFinish],
]);

export function someOf(texts: readonly string[], between = ', '): string {
  const rest = texts.length - NAMED_IN_TEXT;
  return texts.slice(0, NAMED_IN_TEXT).join(between) + (rest > 0 ? `${between}and ${rest} more` : '');
}

/** Names the expected date of some rows, where it is not the planned one. */
function expectedNote({ table, column, total }: Measure, rows: readonly Row[], planned: Plain): string {
  const key = EXPECTED.get(`${table.key} ${column?.key}`);
  if (key === undefined || !(planned instanceof WallDate) || !table.column(key)) return '';
  const dates = rows.map((row) => row.value(key) ?? null);
  const expected = totalOfCells(dates, total === 'min' ? 'min' : 'max');
  if (!(expected instanceof WallDate) || expected.day === planned.day) return '';
  const verb = key === TASK.expectedStart ? 'start' : 'finish';
  return ` (expected to ${verb} on ${formatDate(expected.dateOnly, table.book.locale)})`;
}

function titleOf(measure: Measure): string {
  const { total, column, name, formula, table } = measure;
  if (total === 'each') return name;
  if (total === 'any' || total === 'count') return `Count of ${table.name}${formula ? ` with ${name}` : ''}`;
  if (total === 'share') return `Share with ${name}`;
  return `${totalName(total, column)}${total === 'sum' ? ' of' : ''} ${name}`;
}

const linesOf = (measure: Measure, rows: readonly Row[]): AnswerLine[] =>
  rows.map((row) => ({ label: row.label || `#${row.id}`, text: measure.textOf(row), row }));

/** All that tie for first place. */
function extremes<T>(items: readonly T[], valueOf: (item: T) => Plain, pick: Extreme): T[] {
  // A list, such as the tasks that one waits for, goes by its length.
  const sizeOf = (value: Plain): Scalar => (Array.isArray(value) ? value.length : (value as Scalar));
  const sorted = items
    .map((item) => ({ item, value: sizeOf(valueOf(item)) }))
    .filter(({ value }) => !isBlank(value))
    .sort((a, b) => sortOrder(a.value, b.value) * (pick === 'most' ? -1 : 1));
  return sorted.filter(({ value }) => sortOrder(value, sorted[0]!.value) === 0).map(({ item }) => item);
}

/** The cells that a yes or a no rests on. */
function factsBehind({ formula, table }: Measure, row: Row): string {
  const { references } = bindText(formula!.text, { scope: table.book, table });
  const read = table.columns.filter((column) =>
    references.some((each) => each.target === column && each.holder === 'thisRow'),
  );
  const facts = read.map((column) => `${column.name} is ${showCell(row, column) || 'blank'}`);
  return `For ${rowName(row)}, ${facts.length > 0 ? listed(facts, 'and') : `the test was ${formula!.shown}`}.`;
}

function ofEach(measure: Measure, pick: Extreme | undefined): Answer {
  const { formula, column, table, name } = measure;
  if (pick && !formula) throw new ReplyFault('To pick a row, "of" must say what to compare.');
  const rows = pick ? extremes(measure.rows, (row) => measure.valueOf(row), pick) : measure.rows;
  const lines = linesOf(measure, rows);
  const names = rows.map(rowName);
  const labels = rows.length === 1 ? rows[0]!.label : rows.map(({ label }) => label);
  if (rows.length === 0) return { text: pick ? `No row has a value for ${name}.` : 'No row fits that.', value: [] };
  if (!formula) return { text: `${measure.some(rows.length)}: ${someOf(names)}.`, value: labels, lines };
  const said = rows.slice(0, NAMED_IN_TEXT + 1).map((row) => {
    return (measure.textOf(row) || 'blank') + expectedNote(measure, [row], measure.valueOf(row));
  });
  if (pick) {
    const title = `${totalName(pick === 'most' ? 'max' : 'min', column)} ${name}`;
    const figure = rows.length === 1 ? said[0] : measure.textOf(rows[0]!);
    return { text: `${title}: ${someOf(names)}, with ${figure}.`, value: labels, lines };
  }
  const values = rows.map((row) => toJson(measure.valueOf(row), column));
  const kept = column ? {} : { asColumn: columnEdit(table, measure.called ?? 'Answer', formula.text) };
  if (rows.length === 1 && typeof values[0] === 'boolean' && !column)
    return { text: `${said[0]}. ${factsBehind(measure, rows[0]!)}`, value: values[0], lines, ...kept };
  if (rows.length === 1) return { text: `${name} of ${names[0]}: ${said[0]}.`, value: values[0]!, lines, ...kept };
  const pairs = names.map((each, place) => `${each}: ${said[place]}`);
  // Who does some tasks is a list of people, not one for each task.
  const value = column?.target ? [...new Set(values.flat())].filter((item) => item !== null) : values;
  return { text: `${name} of ${measure.some(rows.length)}. ${someOf(pairs, '; ')}.`, value, lines, ...kept };
}

function ofAll(measure: Measure): Answer {
  const { rows, total, formula, name, table } = measure;
  const value = measure.totalOf(rows);
  const held = measure.counted(rows);
  const some = measure.some(held.length);
  const having = formula ? ` with ${name}` : '';
  const blanks = measure.isCounting ? 0 : rows.length - held.length;
  const over = `over ${some}${blanks > 0 ? `; ${blanks.toLocaleString(table.book.locale)} more with none` : ''}`;
  const sentences = {
    any: held.length > 0 ? `Yes, ${some}${having}: ${someOf(held.map(rowName))}.` : 'No, there are none.',
    count: `${some}${having}.`,
    share: `${measure.show(value)}: ${held.length} of ${measure.some(rows.length)}${having}.`,
  };
  const text =
    total === 'any' || total === 'count' || total === 'share'
      ? sentences[total]
      : `${titleOf(measure)}: ${measure.show(value)}${expectedNote(measure, held, value)}, ${over}.`;
  return { text, value: toJson(value), lines: linesOf(measure, held) };
}

function ofGroups(measure: Measure, by: Column, groups: readonly Group[], pick: Extreme | undefined): Answer {
  const totals = new Map(groups.map((group) => [group, measure.totalOf(group.rows)]));
  const lines = groups.map((group) => ({ label: group.label, text: measure.show(totals.get(group)!), row: group.row }));
  const title = `${titleOf(measure)} by ${by.name}`;
  if (measure.rows.length === 0) return { text: 'No row fits that.', value: null };
  if (!pick) {
    const value = Object.fromEntries(groups.map((group) => [group.label, toJson(totals.get(group)!)]));
    return {
      text: `${title}. ${someOf(
        lines.map((line) => `${line.label}: ${line.text}`),
        '; ',
      )}.`,
      value,
      lines,
    };
  }
  const best = extremes(groups, (group) => (group.isBlank ? null : totals.get(group)!), pick);
  if (best.length === 0) return { text: `None of those rows has a value for ${by.name}.`, value: null, lines };
  const names = best.map(({ label }) => label);
  const figure = `${measure.show(totals.get(best[0]!)!)}${best.length > 1 ? ' each' : ''}`;
  const who = best.length > NAMED_IN_TEXT ? someOf(names) : listed(names, 'and');
  return { text: `${title} is ${pick} for ${who}: ${figure}.`, value: best.length > 1 ? names : names[0]!, lines };
}

function workingOf(measure: Measure, where: string | undefined, groups: readonly Group[] = []): string {
  const { table, named, rows, formula, name, column } = measure;
  const left = named.length - rows.length;
  const isShared = groups.reduce((count, group) => count + group.rows.length, 0) > rows.length;
  const all = named.length === table.size ? `all of ${table.name}` : table.name;
  return [
    `${titleOf(measure)}, from ${where ? `${table.name} where ${where}` : all}.`,
    ...(formula && name !== formula.shown && !column ? [`${name} is ${formula.shown}.`] : []),
    ...(left > 0 ? [`It leaves out ${counted(left, 'summary or inactive task', table.book.locale)}.`] : []),
    ...(isShared ? ['A row that several share counts in full for each.'] : []),
  ].join(' ');
}

export const FIGURE = questionKind({
  help: 'Reads or totals something in some rows of a table: how many, how much, the average, when, who, which is the most. Summaries and inactive tasks are left out, unless one is named.',
  fields: {
    table: TABLE,
    ...ROW_CHOICE,
    of: optional(text('A formula for each row, such as [Start Date]. Left out to count rows or to list their names.')),
    called: optional(text('A few words for what "of" gives, where it is no plain column: "Days until due".')),
    total: choice(
      FIGURE_TOTALS,
      '"each" gives the rows’ own values. "any" says whether there is a row. "share" is of the rows where "of" is true.',
    ),
    summaries: optional(described(FLAG, 'True only for a question about summary tasks (phases) or inactive tasks.')),
    by: optional(text('A column’s name, for a total of each of its values.')),
    period: optional(choice(CHART_PERIODS, 'Where "by" holds dates.')),
    pick: optional(choice(['most', 'least'], 'Names the group with the most or least or, with "each", the row.')),
  },
  answer({ name, where, of, called, summaries, total, period, pick, ...question }, finder): Answer {
    const table = finder.table(question.table);
    const by = question.by === undefined ? undefined : finder.column(table, question.by);
    if (by && total === 'each') throw new ReplyFault('With "by", the total cannot be "each".');
    if (pick && !by && total !== 'each') throw new ReplyFault('"pick" needs "by", or the total "each".');
    const named = finder.rows(table, { name, where });
    const measure = new Measure(
      finder,
      table,
      { of, called, total, takesAll: name !== undefined || summaries === true },
      named,
    );
    const condition = where?.trim() && where !== 'true' ? finder.formula(where, table) : undefined;
    const isOneCell = name !== undefined && !condition && measure.column !== undefined;
    if (total === 'each')
      return { ...ofEach(measure, pick), ...(!isOneCell && { working: workingOf(measure, condition?.shown) }) };
    const groups = by ? groupsBy(measure.rows, by, period) : [{ label: '', rows: measure.rows }];
    const answer = by ? ofGroups(measure, by, groups, pick) : ofAll(measure);
    const working = workingOf(measure, condition?.shown, groups);
    if (name !== undefined) return { ...answer, working };
    const filter = condition?.text ?? '';
    const asColumn = by && groupsAsColumn(measure, titleOf(measure), filter, by, groups);
    return { ...answer, working, asColumn, asChart: asChart(measure, filter, groups, by, period) };
  },
});
