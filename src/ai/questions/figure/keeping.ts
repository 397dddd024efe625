// The ways to keep a figure. Each is offered only where it shows what the answer did.
import { fold } from '../../../formulas/language/suggest';
import { spellName } from '../../../formulas/language/syntax';
import type { Edit } from '../../../plan/edits/edit';
import { TASKS } from '../../../plan/keys';
import { CHART_TOTALS } from '../../../plan/report/chart-spec';
import type { ChartSpec } from '../../../plan/report/chart-spec';
import { chartData } from '../../../plan/report/own-charts';
import type { Column } from '../../../tables/column';
import { withProgram } from '../../../tables/inspecting/evaluate';
import type { Table } from '../../../tables/table';
import { toJson } from '../../../tables/text/cell-json';
import type { Answer } from '../declaration';
import type { Group } from './groups';
import type { Measure } from './measure';

const FUNCTIONS = new Map([
  ['sum', 'Sum'],
  ['avg', 'Average'],
  ['min', 'Min'],
  ['max', 'Max'],
]);

/** The edit that adds a column, under a name that is free. */
export function columnEdit(table: Table, wanted: string, formula: string): Edit<'addColumn'> {
  const taken = new Set([...table.columns, ...table.book.tables].map(({ name }) => fold(name)));
  let name = wanted;
  for (let number = 2; taken.has(fold(name)); number++) name = `${wanted} ${number}`;
  return { op: 'addColumn', table: table.name, name, formula };
}

/** A total for each person, say, as a column of People. */
export function groupsAsColumn(
  measure: Measure,
  title: string,
  where: string,
  by: Column,
  groups: readonly Group[],
): Answer['asColumn'] {
  const { table, total, formula } = measure;
  const { target } = by;
  if (!target || target === table || !(FUNCTIONS.has(total) || (total === 'count' && !formula))) return undefined;
  const tests = [`CurrentValue.${spellName(by.name)}.Contains(thisRow)`, ...(where ? [`(${where})`] : [])];
  const rows = `${spellName(table.name)}.Filter(${tests.join(' AND ')})`;
  const text = formula ? `${rows}.FormulaMap(${formula.text}).${FUNCTIONS.get(total)}()` : `${rows}.Count()`;
  const isSame = withProgram(text, { scope: table.book, table: target }, (program) =>
    groups.every(({ row, rows: held }) => !row || toJson(program.run(row)) === toJson(measure.totalOf(held))),
  );
  return isSame ? columnEdit(target, title, text) : undefined;
}

export function asChart(
  measure: Measure,
  where: string,
  groups: readonly Group[],
  by?: Column,
  period?: ChartSpec['period'],
): Answer['asChart'] {
  const { table, column, formula, named } = measure;
  const total = CHART_TOTALS.find((each) => each === measure.total);
  if (table.key !== TASKS || !total || (formula && !column)) return undefined;
  const chart: ChartSpec = {
    kind: by ? 'bars' : 'figure',
    total,
    ...(column && { column: column.key }),
    ...(by && { by: by.key }),
    ...(period && { period }),
  };
  const { problem, values } = chartData(chart, table, named);
  const totals = new Map(groups.map(({ label, rows }) => [by ? label : '', toJson(measure.totalOf(rows))]));
  const isSame = values.every(({ label, value }) => totals.get(by ? label : '') === toJson(value));
  return !problem && isSame ? { chart, where } : undefined;
}
