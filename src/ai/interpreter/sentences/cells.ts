// What is said of a row, as in "takes 5 days, for Web, after the audit". Most of it is read as a filter would be: a test
// that just one value can pass gives the cell that value.
import { spellText } from '../../../formulas/language/syntax';
import { scaleOf } from '../../../plan/filters/cells';
import { PEOPLE, TASK } from '../../../plan/keys';
import type { Column } from '../../../tables/column';
import type { Table } from '../../../tables/table';
import { WallDate } from '../../../time/date';
import type { NewValue } from '../../changes/cell-values';
import { columnsOf } from '../condition';
import type { Condition } from '../condition';
import { Declined, ifFits, need } from '../draft';
import { termsOf } from '../filtering';
import { nameOf } from '../formula-text';
import { inUnitOf } from '../row-tests/numbers';
import { NOBODY, readValues } from '../row-tests/values';
import { readAmount } from '../words/amounts';
import { readPeriod } from '../words/calendar';
import type { Role } from '../words/synonyms';
import { meaningOf } from './forms';
import type { Forms, Said } from './forms';
import { unquoted } from './scope';
import type { Scope } from './scope';

/** A cell's new value, or the words for a task that the row waits for or holds up. */
export type Detail = NewValue | { readonly after: string; readonly lag?: string } | { readonly before: string };

export const WAITS =
  '(depend|depends|depending|dependent|rely|relies) (on|upon|from)|(wait|waits|waiting) (for|on|until)|(blocked|held up) by|follow|follows|following|[come|comes|go|goes|happen|happens|start|starts|starting|begin|begins] [only|right] (after|once|when)';
const IS_DONE = '[[is|are|has been|has] (done|finished|complete|completed|over)|finishes|ends] [first]';
const WILL =
  '[that|which|it] [is|are|was|has|have|will|would|should|must|can only|(is going|going|need|needs|has|have) to] [be]';
const NOW = '[now|actually|also|only|just|already|all|really|probably|officially]';
const LONGER = 'more|extra|additional|longer';

export function dayIn(text: string, column: Column, scope: Scope): string {
  const day = text.replace(/^(on|by) /i, '');
  const { from, to, isVague, isEnd } = scope.whole(day, (reader) => readPeriod(reader, { column }), column.table);
  if (from !== to || (isVague && !isEnd)) throw new Declined('Say which day, as in “5 April”.');
  return need(WallDate.fromDay(to)).toString();
}

function valueFor({ name: column, target, spec }: Column, values: readonly (string | null)[]): NewValue {
  if (values.length === 1) return values[0] === null ? { column } : { column, value: values[0] };
  need(target && spec.lookup?.many);
  return { column, formula: `List(${values.map((value) => spellText(need(value ?? undefined))).join(', ')})` };
}

function cellPassing(test: Condition, scope: Scope): NewValue {
  // "Done" also passes a task at 100%.
  if (test.kind === 'any' && test.parts[1]?.kind === 'formula') return cellPassing(test.parts[0]!, scope);
  const column = need('column' in test && test.column.isEditable && test.column.key !== TASK.end && test.column);
  if (test.kind === 'values' && scope.names(column.table).holding(column) === 'boolean')
    return { column: column.name, value: (test.values[0] === 'Yes') !== test.isNot };
  if (test.kind === 'values') return valueFor(column, need(!test.isNot && test.values));
  if (test.kind === 'custom' && 'preset' in test.filter && test.filter.preset === 'today' && !test.isNot)
    return { column: column.name, value: column.table.book.today.dateOnly.toString() };
  const { from, kind } = need('from' in test && test.test === 'equals' && test);
  return { column: column.name, value: kind === 'date' ? WallDate.fromDay(from)!.toString() : from / scaleOf(column) };
}

/** The people or other values that the words name. A name with a capital may be a new one. */
export function valuesIn(text: string, column: Column, scope: Scope): readonly (string | null)[] {
  const known = ifFits(() => scope.whole(text, (reader) => readValues(reader, column), column.table));
  const test = known?.kind === 'any' ? known.parts[0] : known;
  if (test?.kind === 'values' && !/\bor\b/i.test(text)) return test.values;
  need(column.target?.key === PEOPLE && /^\p{Lu}\p{Ll}+( \p{Lu}\p{Ll}+)?$/u.test(unquoted(text)));
  need(!ifFits(() => scope.rows(text, column.table)));
  return [unquoted(text)];
}

/** The words as a value of the column. */
export function cellIn(text: string, column: Column, scope: Scope): NewValue {
  const holding = scope.names(column.table).holding(column);
  const cell = (value: NewValue['value']): NewValue => ({ column: column.name, value });
  if (column === column.table.display && holding === 'text') return cell(unquoted(text));
  if (scope.is(text, `${NOBODY}|blank|empty|unassigned`)) return { column: column.name };
  if (holding === 'date') return cell(dayIn(text, column, scope));
  // A share of "2" may be 2% or 200%.
  need(column.type.unit !== 'percent' || !/^([1-9]|\d?\.\d+)$/.test(text));
  if (holding === 'number') return cell(need(inUnitOf(scope.whole(text, readAmount), column)) / scaleOf(column));
  if (holding === 'boolean') return cell(scope.is(text, 'yes|true|on') || !need(scope.is(text, 'no|false|off')));
  if (column.target === column.table) return cell(scope.named(text, column.table).name);
  return column.type.isFreeText ? cell(unquoted(text)) : valueFor(column, valuesIn(text, column, scope));
}

/** A number column with an amount added or, for -1, taken off. */
export function changedBy(amount: string, sign: number, column: Column, scope: Scope): NewValue {
  const said = scope.whole(amount.replace(new RegExp(`\\b(${LONGER}|fewer|less) `), ''), readAmount);
  const [name, operator] = [nameOf(column), sign < 0 ? '-' : '+'];
  if (said.unit === 'percent' && column.type.unit !== 'percent')
    return { column: column.name, formula: `${name} * (100 ${operator} ${said.number}) / 100` };
  const sum = `${name} ${operator} ${need(inUnitOf(said, column)) / scaleOf(column)}`;
  return { column: column.name, formula: sign < 0 && column.type.unit === 'days' ? `Max(0, ${sum})` : sum };
}

/** The words for each task in "A and B". */
export function taskNames(text: string, scope: Scope): string[] {
  const { table, name, ...rest } = scope.subject(text);
  if (table === scope.goals) throw new Declined(`“${text}” is a key result. Name one of its tasks.`);
  // "Before end of March" is a time, and not the tasks that end then.
  const isTime = !rest.isMany && rest.condition && columnsOf(rest.condition).some(scope.names().holds('date'));
  need(table === scope.tasks && !isTime);
  const names = name === undefined ? scope.rowsOf({ table, ...rest }).map(({ id }) => `#${id}`) : [name];
  return need(names.length > 0 && names);
}

function longer({ amount, way, scope, table }: Said): Detail[] {
  const said = amount.replace(/^(another|an extra) (?=day|week)|^(?=(day|week)$)/, '1 ').replace(/^an extra /, '');
  return [changedBy(said, way || /fewer|less/.test(amount) ? -1 : 1, scope.role('duration', table), scope)];
}

/** A role's cell takes the words in the slot `value`, or else these. */
function setting(role: Role, fixed?: string): (said: Said) => Detail[] {
  return ({ value, scope, table }) => [cellIn(fixed ?? value, scope.role(role, table), scope)];
}

const SLIPS = 'slip|slips|slipped|slipping|overruns|overran|(runs|ran|running|goes) over|[gets] delayed';
const TAKES =
  '[take|takes|taking|took|need|needs|gets|runs|running|finish|finishes|finishing|finished|ends|done|comes in]';
const MORE = `@amount=(an extra @rest|@rest (${LONGER}|fewer|less) (day|days|week|weeks))|another @amount|@amount (${LONGER}|late|behind|@way=(less|shorter|early|earlier|sooner|faster|quicker))`;
/** "Will be done" is not done, "started on Monday" is no new plan, and "Ann or Bo" is no choice. */
const NO_FACT =
  /\b(will|should|must|going|might|needs?|to be)\b.*\b(done|finished|completed?)\b|\b(started|began) |\b(or|done by)\b/i;

const DETAILS: Forms<Detail[]> = {
  [`${WILL} ${NOW} (${WAITS}|(can not|will not) [start|begin|happen|go [out|ahead|live]] (until|till|before)|need|needs|requires|[can] (start|starts) @amount after) @other (${IS_DONE}|(is|are|has been) @way)`]:
    ({ other, amount, way, scope }) => {
      const lag = amount && `${need(inUnitOf(scope.whole(amount, readAmount), scope.role('duration')))}d`;
      // "Until the report is written" names the task "Write the report".
      return taskNames(`${way} ${need(!/^all$/i.test(other) && other)}`.trim(), scope).map((after) => ({
        after,
        ...(lag && { lag }),
      }));
    },
  [`${WILL} ([come|comes|happen|happens|finish|done|finished] before|block|blocks|blocking|holds up) @other [[can] (start|starts)]`]:
    ({ other, scope }) => taskNames(other, scope).map((before) => ({ before })),
  [`${WILL} ${NOW} ((${SLIPS}) [by] @amount|${TAKES} (${MORE}) [than [we] (planned|expected|thought)])`]: longer,
  [`${WILL} ${TAKES} (twice|double) (as long|the time)|doubles`]: (said) => longer({ ...said, amount: '100%' }),
  [`[is|are] ${NOW} [about] (half|halfway|half way) [done|finished|complete|there|through]`]: setting(
    'progress',
    '50%',
  ),
  [`[is|are|has|have] [been] ${NOW} (started|begun|kicked off|unblocked|(not|no longer) blocked [anymore|any more])`]:
    setting('status', 'in progress'),
  [`${WILL} ${NOW} (due [date]|deadline|needed|[done|finished|ready|finish] by) [is] ${NOW} @value`]: setting('due'),
  '[on|for] @value': (said) => setting('due')(need(said.table === said.scope.goals && said)),
  [`${WILL} ${NOW} ((assign|assigned|give|given|goes|belong|belongs) [it] to|(owned|handled) by|(owner|assignee) [is|:]) @value`]:
    setting('assignee'),
  '@value (will|can|to) (do|own|take|handle) it': setting('assignee'),
  [`[:|[is|are] ${NOW}] @rest`]: ({ rest, scope, table }) => {
    const { condition } = scope.rows(rest.replace(/^(to|into|as) (?!do)/i, ''), table);
    return termsOf(need(!NO_FACT.test(rest) && condition)).map((test) => cellPassing(test, scope));
  },
  '[with|has|and] [a|an|the|its] @field [is|of|:|=|to] @value': ({ field, value, scope, table }) => {
    const column = scope.column(field, table);
    return [cellIn(value, need(column.isEditable && column !== table.display && column), scope)];
  },
  '{ @rest }': ({ rest, scope, table }) => detailsIn(rest, table, scope),
  '@first [,|;|-] [and] @rest': ({ first, rest, scope, table }) => {
    need(!/\bdone$/i.test(first) || !/^by/i.test(rest));
    const details = [first, rest].flatMap((text) => detailsIn(text, table, scope));
    const columns = details.flatMap((detail) => ('column' in detail ? detail.column : []));
    return need(new Set(columns).size === columns.length && details);
  },
};

export function detailsIn(text: string, table: Table, scope: Scope): Detail[] {
  return scope.once(`${table.key} ${text}`, () => meaningOf(DETAILS, scope.reader(text, table), scope));
}
