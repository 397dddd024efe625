import { expect, test } from 'vitest';
import { proposalOf } from '../../src/ai/changes/proposal';
import { Finder } from '../../src/ai/names/finder';
import { checkEdits } from '../../src/plan/edits/check';
import { runEdits } from '../../src/plan/edits/run';
import { snapshot } from '../../src/tables/snapshot';
import { scheduledBook } from '../plan/scheduling/plans';
import { valueOf } from '../plans';
import { moveBook } from './move';

const propose = (book, ...changes) => proposalOf(changes, new Finder(book));
const cellsOf = (values) => Object.entries(values).map(([column, value]) => ({ column, value }));
const set = (table, rows, values) => ({ op: 'set', table, ...rows, cells: cellsOf(values) });
const add = (table, values, more = {}) => ({ op: 'add', table, cells: cellsOf(values), ...more });

test.each([
  [
    [{ op: 'set', table: 'Key Results', name: 'the move', cells: [{ column: 'Due Date', formula: '[Due Date] + 7' }] }],
    '[Key Results].First().[Days to spare]',
    6,
    'Due Date of “Office move”: from 1 Mar 2027 to 8 Mar 2027.',
  ],
  [
    [add('Tasks', { Task: 'Hang pictures', Assignee: 'movers' }, { waitsFor: ['unpack'] })],
    'Tasks.Last().[Key Result].[Key Result] & Tasks.Last().[Dependent on].First().Task & People.Count()',
    'Office moveUnpack the archive3',
    'Add Hang pictures (Tasks).',
  ],
  [[set('Tasks', { name: 'cake' }, { Assignee: 'Fin' })], 'People.Last().Name', 'Fin', 'Add Fin (People).'],
  [
    [set('Tasks', { where: 'Status != "Done"' }, { 'Key Result': 'the party' })],
    'Tasks.CountIf([Key Result] = "Opening party") & [Key Results].Count()',
    '42',
    'from Office move to Opening party',
  ],
  [[set('Tasks', { name: 'cake' }, { Task: '=1+1' })], 'Tasks.Nth(4).Task', '=1+1', 'to =1+1'],
  [[{ op: 'delete', table: 'People', name: 'finance' }], 'People.Count()', 2, 'Delete Finance (People).'],
  [
    [{ op: 'link', where: '[Key Result] = "Opening party"', after: 'cake' }],
    'Tasks.Last().[Total days to complete] + Tasks.Nth(4).[Total days to complete]',
    9,
    'Order the cake',
  ],
  [[{ op: 'unlink', name: 'unpack', after: 'pack the archive' }], 'Tasks.Nth(3).[Dependent on].Count()', 0, 'to blank'],
  [
    [{ op: 'addColumn', table: 'Tasks', name: 'Twice', formula: 'Budget * 2' }],
    'Tasks.Twice.Sum()',
    1600,
    'Twice = Budget * 2',
  ],
  [[{ op: 'rename', table: 'Tasks', column: 'Budget', to: 'Spend' }], 'Tasks.Spend.Sum()', 800, 'Rename the column'],
  [
    [{ op: 'colourRule', table: 'Tasks', where: 'Budget > 100', colour: 'red' }],
    'Tasks.Count()',
    5,
    'Make the rows of Tasks red where Budget > 100.',
  ],
  [
    [
      add('Key Results', { 'Key Result': 'Archive scanned', 'Due Date': '2027-06-30' }),
      add('Tasks', { Task: 'Pack', 'Key Result': 'Archive scanned', 'Days to complete': 4 }),
      add('Tasks', { Task: 'Scan', 'Days to complete': 6 }, { waitsFor: ['Pack'] }),
    ],
    'Tasks.Nth(6).[Start Date]',
    '2027-06-20',
    'Add Archive scanned (Key Results).',
  ],
])('%j is previewed, is one step, and has edits that do the same to a copy', (changes, formula, value, words) => {
  const [book, copy] = [moveBook(), moveBook()];
  const before = snapshot(book);
  const { preview, edits, text } = propose(book, ...changes);
  expect(text).toContain(words);
  expect(snapshot(book)).toEqual(before);
  preview.apply();
  runEdits(copy, checkEdits(JSON.parse(JSON.stringify(edits))));
  expect([valueOf(book, formula), valueOf(copy, formula)]).toEqual([value, value]);
  book.undo();
  expect(snapshot(book).tables.map(({ rows }) => rows)).toEqual(before.tables.map(({ rows }) => rows));
  expect(book.undo()).toBeUndefined();
});

test.each([
  [{ op: 'delete', table: 'Tasks' }, 'needs a name or a where'],
  [{ op: 'delete', table: 'Tasks', name: 'archive' }, 'Several rows fit'],
  [set('Tasks', { where: 'Budget > 900' }, { Status: 'Done' }), 'No row fits'],
  [set('Tasks', { name: 'lease' }, { Status: 'Done' }), 'that way already'],
  [set('Tasks', { name: 'cake' }, { 'Total days to complete': 1 }), 'it is calculated'],
  [{ op: 'link', name: 'lease', after: 'unpack' }, 'loop'],
  [{ op: 'unlink', name: 'cake', after: 'lease' }, 'does not wait for'],
  [{ op: 'addColumn', table: 'Tasks', name: 'Budget' }, 'already'],
  [{ op: 'planDates', finish: '2027-05-01' }, 'counts back from the due dates'],
])('%j is refused', (change, message) => expect(() => propose(moveBook(), change)).toThrow(message));

test('the dates of a plan on working days can be moved, and the preview says so', () => {
  const { text, preview } = propose(scheduledBook(), { op: 'planDates', start: '2027-03-08' });
  expect([text, preview.difference.moved.length]).toEqual(['Move the plan’s start to 8 Mar 2027.', 4]);
});

test('a proposal is not applied once its name has come to mean another row', () => {
  const book = moveBook();
  const { preview } = propose(book, { op: 'delete', table: 'Tasks', name: 'cake' });
  runEdits(book, [{ op: 'add', table: 'Tasks', cells: { Task: 'Cake' } }]);
  expect(() => preview.apply()).toThrow('has changed since');
});
