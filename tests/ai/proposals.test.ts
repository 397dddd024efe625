import { expect, test } from 'vitest';
import { interpret } from '../../src/ai/interpreter/interpret';
import { proposalOf } from '../../src/ai/changes/proposal';
import { Finder } from '../../src/ai/names/finder';
import { indent } from '../../src/plan/scheduling/outline-edits';
import { renameColumn } from '../../src/plan/structure/columns';
import { scheduledBook, task } from '../plan/scheduling/plans';
import { cells, launchBook, makeBook } from '../plans';
import { ask } from './asking';

const propose = (book, request, view = {}) =>
  proposalOf(interpret(request, book.table('tasks'), { table: 'tasks', ...view }).changes, new Finder(book)).preview;
const testsBook = () => makeBook({ Tasks: ['Test', 'Test the recipes', 'Print'].map((Task) => ({ Task })) });

test.each([
  ['mark these as done', { search: 'recipes' }, [null, 'Done', null]],
  ['mark Test as done', {}, ['Done', null, null]],
  ['mark "Test" as done', {}, ['Done', null, null]],
  ['mark the test tasks as done', {}, ['Done', 'Done', null]],
])('%s, in the view %j', (request, view, statuses) => {
  const book = testsBook();
  propose(book, request, view).apply();
  expect(cells(book, 'Status')).toEqual(statuses);
});

test('an edit that fits no row says so, and an order that cannot be carried out is no filter', () => {
  expect(() => propose(launchBook(), 'mark the blocked tasks as done')).toThrow('No row fits');
  const tasks = makeBook({ Tasks: ['Set the prices', 'Print', 'Post'].map((Task) => ({ Task })) }).table('tasks');
  expect(ask(tasks, 'set task 3 to someday').reply.understood).toBe(false);
  expect(ask(tasks, 'set the prices').ids).toEqual([1]);
});

test('a proposal whose condition has stopped working changes no row', () => {
  const book = launchBook();
  const proposal = propose(book, 'mark the tasks over 3 days as done');
  renameColumn(book.table('tasks').column('days'), 'Length');
  expect(() => proposal.refreshed()).toThrow('does not work');
});

/** Design, then the summary Build, which holds Ship and Press. */
function outlinedBook() {
  const book = scheduledBook();
  indent(book, [task(book, 3), task(book, 4)]);
  return book;
}

test('an edit of many tasks passes over what summaries roll up', () => {
  const book = outlinedBook();
  propose(book, 'give every task one more day').apply();
  expect(cells(book, 'Days to complete')).toEqual([4, 5, 2, 5]);
});

test('subtasks wait for what their summary waits for', () => {
  const book = outlinedBook();
  const ids = (request) => ask(book.table('tasks'), request).ids;
  expect([ids('ready to start'), ids('waiting')]).toEqual([[1], [2, 3, 4]]);
  expect([ids('upstream of Press'), ids('everything that depends on Design')]).toEqual([[1], [2, 3, 4]]);
  task(book, 1).set('Status', 'Done');
  expect(ids('waiting')).toEqual([]);
});
