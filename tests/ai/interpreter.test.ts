import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interpret } from '../../src/ai/interpreter/interpret';
import { proposalOf } from '../../src/ai/changes/proposal';
import { Finder } from '../../src/ai/names/finder';
import { suggestedRequests } from '../../src/ai/suggestions';
import { withFilters } from '../../src/plan/filters/grid-model';
import { samplePlan } from '../../src/plan/sample';
import { openDocument } from '../../src/plan/template';
import { WallDate } from '../../src/time/date';
import { cells, makeBook, TODAY } from '../plans';
import { ask, outcome, validate } from './asking';
import { libraryTasks } from './library';
import { otherTables } from './other-tables';

const tasks = await libraryTasks();
const REQUESTS = JSON.parse(readFileSync('scripts/score-ask/requests.json', 'utf8'));
const keyOf = (name) => tasks.requireColumn(name).key;

test.each([0, 1, 2, 3, 4])('the project’s own requests show their rows or are rightly declined, part %i', (part) => {
  const faults = REQUESTS.filter((_, i) => i % 5 === part).flatMap(({ say, rows, ordered }) => {
    const { reply, ids } = ask(tasks, ...say);
    const shown = reply.understood ? (ordered ? ids : ids.toSorted((a, b) => a - b)) : null;
    return String(shown) === String(rows) ? [] : `${say.join(' / ')}: ${reply.explanation}`;
  });
  expect(faults).toEqual([]);
});

describe('what is not understood', () => {
  test.each([
    ['blocked tasks with a rating over 3', '“rating over 3”'],
    ['tasks starting on 31 February', 'There is no such date'],
    ['tasks starting February 30', 'There is no such date'],
    ['upstream of the marquee', 'does not name just one task'],
    ['long tasks', 'Say how long'],
    ['blocked and over 5 days or unassigned', 'two ways'],
    ['blocked or', 'stop short'],
    ['sort the blocked tasks', '“sort”'],
    ['descending', 'Nothing is sorted yet'],
    ['remove the status filter', 'no filter on Status'],
    ['top 5', 'Say which number or date'],
    ['tasks that start in 3 working days', 'I did not understand'],
    ['blocked '.repeat(60), 'over 400 characters'],
  ])('%s', (request, message) => {
    const { reply, view } = ask(tasks, request);
    expect(reply).toMatchObject({ understood: false, explanation: expect.stringContaining(message) });
    expect(view).toEqual({ table: 'tasks' });
  });
});

describe('arranging', () => {
  const sum = (colId) => [{ colId, aggFunc: 'sum' }];
  test.each([
    ['group by assignee, then status', { groups: ['assignee', 'status'], totals: [] }],
    ['total days by key result', { groups: ['keyResult'], totals: sum('days') }],
    ['cost per urgency', { groups: [keyOf('Urgency')], totals: sum(keyOf('Cost')) }],
    ['average duration for each assignee', { groups: ['assignee'], totals: [{ colId: 'days', aggFunc: 'avg' }] }],
    ['group by status with totals', { groups: ['status'], totals: sum('days') }],
    ['group the Print tasks by status', { groups: ['status'], ids: [3, 5, 17] }],
    ['how many tasks does each team have?', { groups: ['assignee'] }],
    ['group by status / then by assignee', { groups: ['status', 'assignee'] }],
    ['group by status / group by assignee instead', { groups: ['assignee'] }],
    ['group by status / ungroup', { groups: [] }],
    ['total days by status / remove the totals', { groups: ['status'], totals: [] }],
    ['pivot by status', { pivot: ['status'], totals: sum('days') }],
    ['pivot assignee by status', { groups: ['assignee'], pivot: ['status'] }],
    ['total cost by assignee with status as columns', { pivot: ['status'], totals: sum(keyOf('Cost')) }],
    ['pivot by status / stop pivoting', { pivot: undefined }],
    ['make the task column 300 wide', { widths: new Map([['task', 300]]) }],
    ['set the width of status to 90', { widths: new Map([['status', 90]]) }],
    ['order by who is doing it', { sort: [{ colId: 'assignee', sort: 'asc' }] }],
    ['sort by total days', { sort: [{ colId: 'totalDays', sort: 'asc' }], totals: [] }],
  ])('%s', (requests, expected) => {
    const found = ask(tasks, ...requests.split(' / '));
    expect(found, found.reply.explanation).toMatchObject({ reply: { understood: true }, ...expected });
  });

  test('a total is said as well as shown', async () => {
    expect(await outcome(tasks, 'total cost of the Print tasks')).toMatchObject({ value: 1370, ids: [3, 5, 17] });
    expect(await outcome(tasks, 'Print tasks', 'with totals')).toMatchObject({ value: 14, ids: [3, 5, 17] });
  });

  const shownAfter = (...requests) => {
    const { hidden } = ask(tasks, ...requests);
    return tasks.columns.flatMap(({ key }) => (hidden.includes(key) ? [] : key));
  };
  const usual = shownAfter('reset the view');

  test('columns are hidden and shown, and the others stay', () => {
    expect(shownAfter('hide status and the assignee column')).toEqual(
      usual.filter((key) => !/status|assignee/.test(key)),
    );
    expect(shownAfter('show only task, start date and status')).toEqual(['task', 'start', 'status']);
    expect(shownAfter('I only need task and status columns')).toEqual(['task', 'status']);
    expect(shownAfter('hide status', 'show all columns')).toEqual(usual);
    expect(shownAfter('show total slack')).toHaveLength(usual.length + 1);
    expect(shownAfter('hide status', 'reset the view')).toEqual(usual);
  });
});

describe('the filters that a request becomes', () => {
  const filtersFor = (request) => interpret(request, tasks, { table: 'tasks' }).gridState;

  test('hidden scheduling columns take no plain words, but answer to their own names', () => {
    const columnOf = (request) => filtersFor(request).filter.filters[0].colId;
    expect(
      ['start in March', 'finish in March', 'late tasks', 'late start in March', 'slack under 2'].map(columnOf),
    ).toEqual(['start', 'end', 'health', 'lateStart', 'totalSlack']);
  });

  test('a relative date that has a preset moves with the calendar', () => {
    expect(filtersFor('starting next week').filter.filters).toEqual([
      { colId: 'start', filterType: 'preset', preset: 'nextWeek' },
    ]);
  });

  test('only what column filters cannot say goes to the formula', () => {
    const { filter, formula } = filtersFor('Print tasks that are blocked or over 5 days');
    expect(filter.filters).toEqual([{ colId: 'assignee', filterType: 'set', values: ['Print'] }]);
    expect(formula).toBe('Status = "Blocked" OR [Days to complete] > 5');
  });

  test('a filter that the planner set by hand stays as it is', () => {
    const fuzzy = { colId: 'task', filterType: 'fuzzy', text: 'prnt' };
    const view = { ...withFilters({ table: 'tasks' }, tasks, [fuzzy]), formula: 'Cost > 100 || Cost = 0' };
    expect(interpret('blocked', tasks, view).gridState).toMatchObject({
      filter: { filters: [{ colId: 'status' }], clear: [] },
      formula: null,
    });
  });

  test('a month with no year is that of the plan, even of a plan from years ago', () => {
    const old = makeBook({
      'Key Results': [{ 'Key Result': 'Launch', 'Due Date': '2019-03-20' }],
      Tasks: [{ Task: 'Design', 'Key Result': 'Launch' }],
    });
    expect(ask(old.table('tasks'), 'starting in March').ids).toEqual([1]);
  });

  test('a task at 100% is done, whatever its status', () => {
    const book = makeBook({
      Tasks: [{ Task: 'One', '% Complete': 1 }, { Task: 'Two', '% Complete': 0.5 }, { Task: 'Three' }],
    });
    expect(['done', 'not done', 'started'].map((request) => ask(book.table('tasks'), request).ids)).toEqual([
      [1],
      [2, 3],
      [1, 2],
    ]);
  });

  test('names such as __proto__ are ordinary names', () => {
    const book = makeBook({
      Things: [JSON.parse('{"Name": "a", "__proto__": 1, "constructor": "toString"}'), { Name: 'b' }],
    });
    const things = book.requireTable('Things');
    expect(['__proto__ over 0', 'constructor is toString'].map((request) => ask(things, request).ids)).toEqual([
      [1],
      [1],
    ]);
  });
});

describe('proposals', () => {
  test.each([
    ['give every Print task two more days', 'Days to complete', { 3: 8, 5: 5, 17: 7 }],
    ['add a week to task 1', 'Days to complete', { 1: 9 }],
    ['shorten the blocked tasks by 6 days', 'Days to complete', { 4: 3, 12: 0, 17: 0 }],
    ['mark the blocked Print tasks as done', 'Status', { 17: 'Done' }],
    ['assign the unassigned tasks to Events', 'Assignee', { 8: ['Events'], 18: ['Events'], 22: ['Events'] }],
  ])('%s', async (request, column, changes) => {
    const table = await libraryTasks();
    const before = cells(table.book, column);
    const { reply, view } = ask(table, request);
    const preview = proposalOf(reply.changes, new Finder(table.book)).preview;
    expect([cells(table.book, column), view.grid, view.formula]).toEqual([before, undefined, undefined]);
    preview.apply();
    expect(cells(table.book, column)).toEqual(before.map((cell, i) => changes[i + 1] ?? cell));
    table.book.undo();
    expect(cells(table.book, column)).toEqual(before);
  });

  test('a column for days until start', () => {
    const [change] = ask(tasks, 'add a column for days until start').reply.changes;
    expect(change).toMatchObject({ name: 'Days until start', type: 'number', formula: '[Start Date] - Today()' });
  });

  test.each([
    'give them a raise',
    'add 2 days to',
    'mark the blocked tasks',
    'assign the Print tasks',
    'extend Print tasks',
  ])('half an edit is declined: %s', (request) => expect(ask(tasks, request).reply.understood).toBe(false));
});

test('every suggested request is understood, and can be answered', async () => {
  const sample = openDocument(samplePlan(WallDate.fromIso(TODAY)));
  for (const table of [...sample.tables, tasks, ...Object.values(otherTables()), makeBook({}).table('tasks')]) {
    const suggestions = suggestedRequests(table);
    expect(suggestions.length).toBeGreaterThan(0);
    for (const request of suggestions) expect((await outcome(table, request)).declined, request).toBeUndefined();
  }
});

test('any jumble of words gets a valid reply', () => {
  const words = [...new Set(REQUESTS.flatMap(({ say }) => say.join(' ').split(' ')))];
  const word = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...words) },
    fc.string({ unit: 'grapheme', maxLength: 4 }),
  );
  const phrase = fc.constantFrom(...REQUESTS.map(({ say }) => say.at(-1)));
  const joined = fc.tuple(phrase, fc.constantFrom(' ', ' and ', ' or ', ', ', ' except ', ' not ', ' ('), phrase);
  const request = fc.oneof(
    fc.array(word, { maxLength: 6 }).map((some) => some.join(' ')),
    joined.map((parts) => parts.join('')),
  );
  const property = fc.property(phrase, request, (first, second) => {
    const { view } = ask(tasks, first);
    expect(validate(interpret(second, tasks, view), tasks).problems).toBeUndefined();
  });
  fc.assert(property, { seed: 4, numRuns: 300, endOnFailure: true });
});
