import { expect, test } from 'vitest';
import { withFilters } from '../../../src/plan/filters/grid-model';
import { matchingRows } from '../../../src/plan/filters/rows';
import { renameColumn } from '../../../src/plan/structure/columns';
import { stepKeepingViews } from '../../../src/plan/structure/keeping-views';
import { createTable, deleteTable } from '../../../src/plan/structure/tables';
import { CURRENT_VIEWS } from '../../../src/plan/views';
import { launchBook, makeBook } from '../../plans';

function look(book, parts, table = 'tasks') {
  book.transact(
    '',
    () => CURRENT_VIEWS.set(book, table, { ...CURRENT_VIEWS.get(book, table), table, ...parts }),
    'aside',
  );
}
const viewOf = (book) => CURRENT_VIEWS.get(book, 'tasks');
const renameDays = (book) => renameColumn(book.table('tasks').column('days'), 'Length');

test('undoing a rename rewrites the formula filter, and keeps the search that was made since', () => {
  const book = launchBook();
  look(book, { formula: '[Days to complete] > 1', layout: 'board' });
  renameDays(book);
  look(book, { search: 'press', layout: 'grid' });
  stepKeepingViews(book, 'undo');
  expect(viewOf(book)).toEqual({ table: 'tasks', formula: '[Days to complete] > 1', search: 'press', layout: 'grid' });
  look(book, { search: undefined });
  stepKeepingViews(book, 'redo');
  expect(viewOf(book)).toEqual({ table: 'tasks', formula: '[Length] > 1', layout: 'grid' });
});

test.each([
  [undefined, 'Length < 3', '[Days to complete] < 3'],
  ['[Days to complete] > 1', 'Length < 3', '[Days to complete] < 3'],
  ['[Days to complete] > 1', undefined, undefined],
])('a formula filter that went from %s to %s after a rename is %s after undo', (first, second, last) => {
  const book = launchBook();
  look(book, { formula: first });
  renameDays(book);
  look(book, { formula: second });
  stepKeepingViews(book, 'undo');
  expect(viewOf(book).formula).toBe(last);
});

test('a deleted table’s view comes back with it, and goes again', () => {
  const book = launchBook();
  const table = createTable(book, 'Costs');
  look(book, { formula: 'Name = "Oven"' }, table.key);
  deleteTable(table);
  stepKeepingViews(book, 'undo');
  expect(CURRENT_VIEWS.get(book, table.key).formula).toBe('Name = "Oven"');
  stepKeepingViews(book, 'redo');
  expect(CURRENT_VIEWS.get(book, table.key)).toBeUndefined();
});

test('a set filter stays with its key result, even when another takes that name', () => {
  const book = makeBook({
    'Key Results': [{ 'Key Result': 'Beta' }, { 'Key Result': 'Launch' }],
    Tasks: [
      { Task: 'Test', 'Key Result': 'Beta' },
      { Task: 'Ship', 'Key Result': 'Launch' },
    ],
  });
  const tasks = book.table('tasks');
  const view = withFilters({ table: 'tasks' }, tasks, [{ colId: 'keyResult', filterType: 'set', values: ['Beta'] }]);
  const [beta, launch] = book.requireTable('Key Results').rows;
  beta.set('Key Result', 'Alpha');
  launch.set('Key Result', 'Beta');
  expect(matchingRows(view, tasks).map(({ label }) => label)).toEqual(['Test']);
});
