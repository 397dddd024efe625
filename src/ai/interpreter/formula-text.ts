import { significant } from '../../formulas/values/lists';
import { fold } from '../../formulas/language/suggest';
import { spellName, spellText } from '../../formulas/language/syntax';
import { holdingOf, scaleOf } from '../../plan/filters/cells';
import type { Filter, OrderTest, TextTest } from '../../plan/filters/filter';
import { filterMatcher } from '../../plan/filters/match';
import { PRESET_PERIODS } from '../../plan/filters/periods';
import { STATUS, TASK } from '../../plan/keys';
import type { Column } from '../../tables/column';
import type { Row } from '../../tables/row';
import { partsOf } from '../../time/date';
import { dayWithin } from './condition';
import type { Condition, Values } from './condition';

/** A condition as a formula that is true for the same rows as its column filters would be. */

export const SIGNS = {
  equals: '=',
  notEqual: '!=',
  lessThan: '<',
  lessThanOrEqual: '<=',
  greaterThan: '>',
  greaterThanOrEqual: '>=',
};

export const nameOf = (column: Column): string => spellName(column.name);

export function spellDay(day: number): string {
  const parts = partsOf(day);
  return `Date(${parts.year}, ${parts.month}, ${parts.day})`;
}

export function rowsText(rows: readonly Row[]): string {
  return rows.length === 0 ? 'false' : `RowId(thisRow).In(${rows.map(({ id }) => id).join(', ')})`;
}

const grouped = (text: string): string =>
  /\bOR\b|\|\|/i.test(text.replace(/"(\\.|[^"])*"/g, '')) ? `(${text})` : text;

function valuesText({ column, values, isNot }: Values): string {
  const name = nameOf(column);
  const tests = values.map((value) => {
    if (value === null) return `${name}.${isNot ? 'IsNotBlank' : 'IsBlank'}()`;
    if (holdingOf(column) === 'boolean') return (value === 'Yes') === isNot ? `Not(${name})` : `${name} = true`;
    return `${name} ${isNot ? '!=' : '='} ${spellText(value)}`;
  });
  return tests.join(isNot ? ' AND ' : ' OR ');
}

function textText(column: Column, test: TextTest, text: string): string {
  const name = nameOf(column);
  if (test === 'blank' || test === 'notBlank') return `${name}.${test === 'blank' ? 'IsBlank' : 'IsNotBlank'}()`;
  if (test === 'equals' || test === 'notEqual') {
    const written = column.table.rows
      .map((row) => column.get(row))
      .find((value) => typeof value === 'string' && fold(value) === fold(text));
    return `${name} ${SIGNS[test]} ${spellText(typeof written === 'string' ? written : text)}`;
  }
  const call = test === 'startsWith' ? 'StartsWith' : test === 'endsWith' ? 'EndsWith' : 'ContainsText';
  const found = `${name}.${call}(${spellText(text)}, true, true)`;
  return test === 'notContains' ? `Not(${found})` : found;
}

/** A formula takes a blank for 0, where a filter leaves it out. */
function numberText(column: Column, test: OrderTest, from: number, to: number): string {
  if (test === 'blank' || test === 'notBlank') return textText(column, test, '');
  const name = nameOf(column);
  const [low, high] = [from, to].map((bound) => significant(bound / scaleOf(column)));
  const text = test === 'inRange' ? `${name} >= ${low} AND ${name} <= ${high}` : `${name} ${SIGNS[test]} ${low}`;
  const takesZero = test.startsWith('less') ? from >= 0 : test !== 'equals' && test !== 'notEqual' && from <= 0;
  const isNeverBlank = column.table.rows.every((row) => column.get(row) !== null) && !column.isTyped;
  return takesZero && !isNeverBlank ? `${name}.IsNotBlank() AND ${text}` : text;
}

/** A date may have a time, so a day is all that lies before the next one. */
function dateText(column: Column, test: OrderTest, from: number, to: number): string {
  const since = (day: number): string => `${nameOf(column)} >= ${spellDay(day)}`;
  const before = (day: number): string => `${nameOf(column)} < ${spellDay(day)}`;
  if (test === 'blank' || test === 'notBlank') return textText(column, test, '');
  if (test === 'lessThan' || test === 'lessThanOrEqual') return before(test === 'lessThan' ? from : from + 1);
  if (test === 'greaterThan' || test === 'greaterThanOrEqual') return since(test === 'greaterThan' ? from + 1 : from);
  const within = `${since(from)} AND ${before((test === 'inRange' ? to : from) + 1)}`;
  return test === 'notEqual' ? `Not(${within})` : within;
}

function overdueText(column: Column): string {
  const status = column.table.column(TASK.status);
  const share = column.table.column(TASK.percentComplete);
  const tests = [`${nameOf(column)} < Today()`];
  if (status) tests.push(`${nameOf(status)} != ${spellText(STATUS.done)}`);
  if (share?.hasInput) tests.push(`${nameOf(share)} < 1`);
  return tests.join(' AND ');
}

function customText(column: Column, filter: Filter): string {
  if (filter.filterType === 'text')
    return textText(column, filter.conditions[0]!.type, filter.conditions[0]!.filter ?? '');
  if (filter.filterType === 'preset') {
    const period = PRESET_PERIODS[filter.preset].period(column.table.book.today.day);
    return filter.preset === 'overdue' ? overdueText(column) : formulaText(dayWithin(column, period));
  }
  // No formula says "like" or "upstream of" briefly, so the rows that now pass are named.
  return rowsText(column.table.rows.filter(filterMatcher(filter, column)));
}

export function formulaText(condition: Condition): string {
  switch (condition.kind) {
    case 'all':
      if (condition.parts.length === 1) return formulaText(condition.parts[0]!);
      return condition.parts.map((part) => grouped(formulaText(part))).join(' AND ') || 'true';
    case 'any':
      return condition.parts.map((part) => formulaText(part).replace(/^.* AND .*$/s, '($&)')).join(' OR ') || 'false';
    case 'values':
      return valuesText(condition);
    case 'text':
      return textText(condition.column, condition.test, condition.text);
    case 'number':
      return numberText(condition.column, condition.test, condition.from, condition.to);
    case 'date':
      return dateText(condition.column, condition.test, condition.from, condition.to);
    default: {
      const text = condition.kind === 'formula' ? condition.text : customText(condition.column, condition.filter);
      return condition.isNot ? `Not(${text})` : text;
    }
  }
}
