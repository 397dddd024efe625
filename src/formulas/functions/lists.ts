import { describe, toBoolean, toScalar } from '../coerce';
import { holds, identical } from '../compare';
import { spend } from '../budget';
import { combine, flatten, itemsOf, keyOf } from '../lists';
import { isBlank, isList, LazyList, NO_ITEMS, refuse, RowValue } from '../values';
import type { Value } from '../values';
import { anything, declare, each, list, optional, rest, returned } from './declaration';

function unique(value: Value): Value {
  if (value instanceof LazyList) return new LazyList(value.parts, true);
  const keys = new Set<unknown>();
  const lists: Value[] = [];
  return itemsOf(value).filter((item) => {
    spend(4 + lists.length);
    if (!isList(item)) return keys.size < keys.add(keyOf(item)).size;
    return !lists.some((other) => identical(other, item)) && lists.push(item) > 0;
  });
}

function contains(within: Value, sought: Value): boolean {
  if (!isList(within)) return holds(isList(sought) ? sought : [sought], within);
  return flatten(sought).some((item) => holds(within, item));
}

export const LIST_FUNCTIONS = [
  declare({
    name: 'List',
    help: 'A list of the values.',
    example: ['List(1, 2, 3)', [1, 2, 3]],
    parameters: [optional(rest(returned(anything('values'))))],
    body: (values) => values ?? NO_ITEMS,
  }),
  declare({
    name: 'ListCombine',
    help: 'One flat list of all the values and the items of all the lists.',
    example: ['ListCombine(List(1, List(2)), 3)', [1, 2, 3]],
    parameters: [rest(returned(anything('values')))],
    body: combine,
  }),
  declare({
    name: 'Filter',
    help: 'The items or rows for which the condition is true.',
    example: ['List(1, 2, 3).Filter(CurrentValue > 1)', [2, 3]],
    parameters: [returned(list('list')), each('condition')],
    selects: true,
    body: (items, test) => items.filter((item) => toBoolean(test(item))),
  }),
  declare({
    name: 'ForEach',
    aliases: ['FormulaMap'],
    help: 'The list of the formula’s values, one for each item.',
    example: ['List(1, 2).ForEach(CurrentValue * 10)', [10, 20]],
    parameters: [list('list'), returned(each('formula'))],
    body: (items, formula) => items.map((item) => formula(item)),
  }),
  declare({
    name: 'Unique',
    help: 'The list without repeats.',
    example: ['List(3, 1, 3).Unique()', [3, 1]],
    parameters: [returned(anything('list'))],
    body: unique,
  }),
  declare({
    name: 'Count',
    help: 'How many values there are, blanks aside.',
    example: ['List(4, "", 6).Count()', 2],
    parameters: [rest(anything('values'))],
    body: (values) => flatten(values.length === 1 ? values[0]! : values).filter((value) => !isBlank(value)).length,
  }),
  declare({
    name: 'CountIf',
    help: 'How many items or rows meet the condition.',
    example: ['List(1, 2, 3).CountIf(CurrentValue > 1)', 2],
    parameters: [list('list'), each('condition')],
    selects: true,
    body: (items, test) => items.filter((item) => toBoolean(test(item))).length,
  }),
  declare({
    name: 'First',
    help: 'The first item, or blank for an empty list.',
    example: ['List(4, 5).First()', 4],
    parameters: [returned(anything('list'))],
    body: (value) => (value instanceof LazyList ? flatten(value, 1) : itemsOf(value))[0] ?? null,
  }),
  declare({
    name: 'Last',
    help: 'The last item, or blank for an empty list.',
    example: ['List(4, 5).Last()', 5],
    parameters: [returned(list('list'))],
    body: (items) => items.at(-1) ?? null,
  }),
  declare({
    name: 'Contains',
    help: 'True where the list holds any of the values.',
    example: ['List("a", "b").Contains("c", "b")', true],
    parameters: [anything('list'), rest(anything('values'))],
    body: (within, values) => values.some((sought) => contains(within, sought)),
  }),
  declare({
    name: 'RowId',
    help: 'The row’s number, which never changes and is never used again.',
    example: ['Tasks.First().RowId()', 1],
    parameters: [anything('row')],
    body: (value) => {
      const row = toScalar(value);
      if (row instanceof RowValue) return row.id;
      return row === null ? null : refuse(`Expected a row, but got ${describe(row)}.`);
    },
  }),
];
