import { expect, test } from 'vitest';
import { driversOf } from '../../src/plan/date-driver';
import { setSchedulingMode } from '../../src/plan/scheduling/mode';
import { changeKind } from '../../src/plan/structure/columns';
import { launchBook, makeBook } from '../plans';

function why(book, id, name, table = 'Tasks') {
  const found = book.requireTable(table);
  const sentence = driversOf({ row: found.row(id), column: found.requireColumn(name) });
  return sentence.map((part) => (typeof part === 'string' ? part : `“${part.label}”`)).join('');
}

test('names the longest chain, and follows an edit that makes another the longest', () => {
  const book = launchBook();
  expect(why(book, 1, 'Start Date')).toBe(
    'It is 6 days before the Due Date of “Launch”, 20 Mar 2027. The chain of tasks that drives it is “Design” → “Build” → “Ship”.',
  );
  expect(why(book, 4, 'Start Date')).toMatch(/^It is 4 days before .* No other task drives it\.$/);
  book.tables[0].row(4).set('Dependent on', [1]);
  expect(why(book, 1, 'End Date')).toMatch(/^It is 4 days before .* is “Design” → “Press”\.$/);
  expect(why(book, 1, 'Earliest start', 'Key Results')).toMatch(/^It is 7 days before .* is “Design” → “Press”\.$/);
});

test.each([
  'If([Dependent on].IsBlank(), Date(2027, 3, 1), [Dependent on].[End Date].Max())',
  'IfBlank(Max([Dependent on].ForEach([End Date] + 1)), Today())',
  'WithName([Dependent on].[End Date].Max(Today()), latest, Workday(latest, 1))',
])('follows the planner’s own formula %s', (formula) => {
  const book = launchBook();
  const [tasks] = book.tables;
  tasks.row(3).set('Dependent on', [4, 2]);
  tasks.row(4).set('Days to complete', 1);
  changeKind(tasks.requireColumn('Start Date'), { type: 'date', formula, overridable: true });
  expect(why(book, 3, 'Start Date')).toBe('The chain of tasks that drives it is “Design” → “Build” → “Ship”.');
  tasks.row(4).set('Start Date', '2027-04-01');
  expect(why(book, 3, 'Start Date')).toMatch(
    /after the Start Date typed for “Press”, 1 Apr 2027\. .* “Press” → “Ship”\.$/,
  );
});

test('tasks that form no chain are listed, without the task itself', () => {
  const book = launchBook();
  const formula = 'Tasks.Last().[Start Date] + [Days to complete]';
  changeKind(book.tables[0].requireColumn('End Date'), { type: 'date', formula });
  expect(why(book, 1, 'End Date')).toMatch(/It is driven by “Press”\.$/);
});

test('on working calendars, the scheduler gives the reason', () => {
  const book = launchBook();
  setSchedulingMode(book, 'forward');
  expect(why(book, 3, 'Start Date')).toMatch(/until “Build” finishes .* “Design” → “Build” → “Ship”\.$/);
  expect(why(book, 1, 'Total Slack')).toMatch(/to spare/);
});

test('a very long chain is cut short, and says so', () => {
  const book = makeBook({
    'Key Results': [{ 'Key Result': 'Launch', 'Due Date': '2077-03-20' }],
    Tasks: Array.from({ length: 3000 }, (_, i) => ({
      Task: `T${i + 1}`,
      'Key Result': 'Launch',
      'Dependent on': i ? [i] : [],
    })),
  });
  expect(why(book, 1, 'Start Date')).toMatch(
    /^It is 3000 days before .* chain of over \d+ tasks .* “T9” → … → .* → …$/,
  );
});

test('a typed date and a number need no sentence', () => {
  const book = launchBook();
  expect([why(book, 1, 'Due Date', 'Key Results'), why(book, 1, 'Total days to complete')]).toEqual(['', '']);
});
