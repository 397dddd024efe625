import { describe, expect, test } from 'vitest';
import { readAbilities } from '../../src/ai/grid-abilities';
import { mergeChange } from '../../src/ai/merge';
import { changeOf, replyOf } from '../../src/ai/reply';
import { replySchema } from '../../src/ai/schema';
import { strictSchema } from '../../src/ai/strict-schema';
import { filtersOf, withFilters } from '../../src/plan/filters/grid-model';
import { emptyDocument, openDocument } from '../../src/plan/template';
import { makeBook } from '../plans';
import { gridSchema, shownIds, validate } from './asking';
import { libraryTasks } from './library';
import { strictFaults } from './model-server';

const tasks = await libraryTasks();
const schemaOf = (table, extraIds?) => replySchema(readAbilities(gridSchema(table, extraIds), table), table);
const filtering = (...filters) => replyOf('', { filter: { filters, clear: [], clearAll: false } });
const joined = (colId, filterType, ...conditions) => ({ colId, filterType, operator: 'AND', conditions });
const dated = (type, dateFrom, dateTo = null) => joined('start', 'date', { type, dateFrom, dateTo });
const numbered = (type, filter, filterTo = null) => ({ type, filter, filterTo });
const merged = (reply, view = { table: 'tasks' }, table = tasks) => {
  expect(validate(reply, table).problems).toBeUndefined();
  return mergeChange(view, table, changeOf(reply));
};

describe('the schema', () => {
  test.each([0, 200, 1200])('is within the strict rules with %i more columns', (count) => {
    const document = emptyDocument();
    const choices = Array.from({ length: 25 }, (_, i) => `Choice ${i}`);
    const specs = Array.from({ length: count }, (_, i) => ({
      key: `c_${i}`,
      name: `Column ${i}`,
      type: ['choice', 'date', 'number', 'text'][i % 4],
      choices,
    }));
    document.tables[0].columns.push(...specs);
    const schema = schemaOf(openDocument(document).table('tasks'));
    expect(strictFaults(strictSchema(schema))).toEqual([]);
    expect(JSON.stringify(schema)).toContain(count < 1000 ? '"In progress"' : '"fuzzy"');
  });

  test('has the descriptions, the set values and our own filters, but not the grid’s own columns', () => {
    const text = JSON.stringify(schemaOf(tasks, ['ag-Grid-AutoColumn']));
    for (const part of [
      'The hand-over day',
      '"Fire inspection"',
      '"fuzzy"',
      '"next30Days"',
      '"downstream"',
      '"formula"',
    ])
      expect(text).toContain(part);
    expect(text).not.toMatch(/ag-Grid|marquee/);
  });
});

describe('a reply that would silently show no rows is refused', () => {
  test.each([
    ['an impossible date', filtering(dated('equals', '2027-02-30')), 'does not exist'],
    ['a date with a time', filtering(dated('equals', '2027-02-26 09:00:00')), 'dateFrom must match pattern'],
    ['a range with no end', filtering(dated('inRange', '2027-02-01')), 'has no end'],
    ['a backward range', filtering(joined('days', 'number', numbered('inRange', 9, 2))), 'runs backwards'],
    [
      'a padded condition',
      filtering(joined('days', 'number', numbered('equals', 3), numbered('equals', null))),
      'has no value',
    ],
    ['no values', filtering({ colId: 'status', filterType: 'set', values: [] }), 'fewer than 1 items'],
    ['an unknown value', filtering({ colId: 'status', filterType: 'set', values: ['Stuck'] }), 'To do, In progress'],
    ['a filter given twice', filtering(dated('blank', null), dated('notBlank', null)), 'given twice'],
    [
      'an unknown task',
      filtering({ colId: 'dependentOn', filterType: 'chain', direction: 'both', task: 'marquee' }),
      'no single task',
    ],
    ['an unknown column', replyOf('', { sort: { sortModel: [{ colId: 'budget', sort: 'asc' }] } }), 'allowed values'],
    ['a formula that does not compile', replyOf('', { formula: 'Budget > 1' }), 'Budget'],
    ['a formula that fails in every row', replyOf('', { formula: 'Task > 1' }), 'Cannot compare'],
    ['a formula that is no condition', replyOf('', { formula: 'Cost + 1' }), 'true or false'],
  ])('%s', (_, reply, message) => expect(validate(reply, tasks).problems.join(' ')).toContain(message));
});

describe('a faulty question or change is told with what would be right', () => {
  const count = { kind: 'figure', table: 'Tasks', total: 'count' };
  const set = { op: 'set', table: 'Tasks', name: 'van' };
  test.each([
    [{ questions: [{ kind: 'count' }] }, /^\/questions\/0\/kind must be one of: figure, formula, .*status/],
    [{ lookUps: [{ table: 'Tasks' }] }, /^\/lookUps\/0\/kind must be one of: figure/],
    [{ questions: [{ ...count, total: 'mean' }] }, /^\/questions\/0\/total must be .*: each, count, .*avg/],
    [{ questions: [{ ...count, total: null }] }, /^\/questions\/0 must have required property 'total'/],
    [{ questions: [{ ...count, filter: 'true' }] }, /no field filter. Its fields are: kind, table, name, where/],
    [{ changes: [{ op: 'update' }] }, /^\/changes\/0\/op must be one of: set, add, delete/],
    [{ changes: [{ ...set, cells: { Status: 'Done' } }] }, /^\/changes\/0\/cells must be array/],
    [
      { questions: [{ kind: 'whatIf', changes: [{ ...set, cells: [{ column: 'Cost', to: 1 }] }] }] },
      /^\/questions\/0\/changes\/0\/cells\/0 has no field to. Its fields are: column, value, formula/,
    ],
  ])('%j', (parts, message) =>
    expect(validate(replyOf('', {}, parts), tasks).problems).toEqual([expect.stringMatching(message)]),
  );
});

describe('merging', () => {
  const blocked = { colId: 'status', filterType: 'set', values: ['Blocked'] };
  const grid = { columnPinning: { leftColIds: ['status'] }, sort: { sortModel: [{ colId: 'days', sort: 'desc' }] } };
  const view = withFilters({ table: 'tasks', layout: 'board', search: 'the', grid }, tasks, [blocked]);

  test('what was not asked about stays, and a null feature clears nothing', () => {
    const reply = { ...filtering(joined('days', 'number', numbered('greaterThan', 5))), leaveAlone: [] };
    const after = merged(reply, view);
    expect(after).toMatchObject({ layout: 'board', search: 'the', grid });
    expect(shownIds(after, tasks)).toEqual([4]);
  });

  test('a feature that is to be left alone is, and an empty one is cleared', () => {
    const reply = replyOf('', {
      sort: { sortModel: [] },
      search: '',
      filter: { filters: [], clear: [], clearAll: true },
    });
    const after = merged({ ...reply, leaveAlone: ['filter'] }, view);
    expect([after.grid.sort, after.search, filtersOf(after, tasks)]).toEqual([undefined, undefined, [blocked]]);
  });

  test('a range holds both ends, a set can name blanks, and a task can be named', () => {
    const idsFor = (filter) => shownIds(merged(filtering(filter)), tasks);
    expect(idsFor(joined('days', 'number', numbered('inRange', 13, 14)))).toEqual([6, 18]);
    expect(idsFor({ colId: 'assignee', filterType: 'set', values: [null] })).toEqual([8, 18, 22]);
    expect(idsFor({ colId: 'dependentOn', filterType: 'chain', direction: 'upstream', task: 'put up the' })).toEqual([
      1, 4,
    ]);
  });

  test('a date with a time is on its day, and on or after it', () => {
    const table = makeBook({ Tasks: [{ Task: 'a', 'Start Date': '2027-03-01T09:30' }, { Task: 'b' }] }).table('tasks');
    for (const type of ['equals', 'greaterThanOrEqual', 'lessThanOrEqual'])
      expect(shownIds(merged(filtering(dated(type, '2027-03-01')), undefined, table), table)).toEqual([1]);
  });
});
