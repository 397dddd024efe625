import { expect, test } from 'vitest';
import { runEdits } from '../../src/plan/edits/run';
import { makeBook } from '../plans';
import { outcome } from './asking';

/** On Monday 15 February, with two tasks that should have been done last week and were not even started. */
function lateTasks() {
  const task = (Task, days, more = {}) => ({ Task, 'Days to complete': days, Budget: days ? 10 : null, ...more });
  const book = makeBook({
    'Key Results': [{ 'Key Result': 'Site ready', 'Due Date': '2027-02-19' }],
    People: [{ Name: 'Ana' }, { Name: 'Ben' }],
    Tasks: [
      task('IT', 0),
      task('Survey', 2, { Assignee: ['Ana'] }),
      task('Cabling', 3, { Assignee: ['Ana'], 'Dependent on': [2] }),
      task('Servers', 5, { Assignee: ['Ben'], 'Dependent on': [3], 'Key Result': 'Site ready' }),
      task('Signs', 1, { Assignee: ['Ana'] }),
    ],
  });
  runEdits(book, [
    { op: 'settings', mode: 'forward', start: '2027-02-08' },
    { op: 'indent', tasks: [2, 3, 4] },
    {
      op: 'set',
      table: 'Tasks',
      row: 2,
      cells: { Status: 'Done', 'Actual Start': '2027-02-08', 'Actual Finish': '2027-02-09' },
    },
  ]);
  return book.table('tasks');
}
const tasks = lateTasks();

test.each([
  ['what finished last week', [2]],
  ['what did we complete in February?', [2]],
  ['tasks that started last week', [1, 2]],
  ['what ends on 12 February', [3]],
  ['tasks not started but should have', [3, 5]],
  ['what is left in IT?', [3, 4]],
  ['open tasks in IT, with the last one to start at the top', [4, 3]],
  ['tasks waiting on at least one other task', [3, 4]],
  ['take the done ones out', [1, 3, 4, 5]],
  ['depends on 2 things', []],
  ['what is Ben working on? / what is done?', [2]],
  ['what is Ana working on? / which are done?', [2]],
  ['what is Ben working on? / which are done?', []],
  ['open tasks that cost more than 5', [3, 4, 5]],
  ['open tasks in IT, the one finishing last at the top', [4, 3]],
  ['tasks of Ana which are not finish', [3, 5]],
  ['flip the list so the highest row ID is first', [5, 4, 3, 2, 1]],
  ['what is done? / which of Ana’s tasks are not done?', [3, 5]],
  ['which tasks should have been finished by now?', [3, 5]],
  ['hide done / show done again', [1, 2, 3, 4, 5]],
])('%s', async (requests, ids) => {
  expect((await outcome(tasks, ...requests.split(' / '))).ids).toEqual(ids);
});

test.each([
  ['how many tasks were finished last week?', 1],
  ['how many tasks will be finished by 19 February?', 3],
  ['will the servers be finished by 19 February?', false],
  ['who has the most work left?', 'Ben'],
  ['is Ana on schedule?', false],
  ['is Ben behind?', true],
  ['how many people are on IT?', 2],
  ['how much budget is in IT?', 30],
  ['what is ready to start?', undefined],
  ['will the servers be finished by 26 February?', true],
])('%s', async (request, value) => {
  expect((await outcome(tasks, request)).value).toEqual(value);
});

test.each([
  ['what can we do to get back on track?', 'cannot advise'],
  ['how many hours of work does Ben have in February?', 'only whole tasks'],
  ['do the servers depend on the survey?', 'not directly'],
])('%s is declined', async (request, reason) => {
  expect((await outcome(tasks, request)).declined).toContain(reason);
});

test('a new total is of the whole plan', async () => {
  expect((await outcome(tasks, 'Ben', 'budget per person')).value).toMatchObject({ Ana: 30, Ben: 10 });
});

test.each([
  ['signs to finish before end of Feb', undefined],
  ['take the signs out', '5 deleted'],
  ['get rid of rows 4 and 5', '4 deleted; 5 deleted'],
  ['hand the servers over from Ben to Ana', '4 Assignee: Ana'],
  ['make the site ready deadline 3 days earlier', 'Key Results 1 Due Date: 2027-02-16'],
  ['put Cy in the people list', 'People 3 Name: Cy'],
])('%s', async (request, change) => {
  expect((await outcome(tasks, request)).change).toBe(change);
});

test('a filter is no yes or no, and a total says when it is of filtered rows', async () => {
  expect((await outcome(tasks, 'is Ana done?')).declined).toContain('yes or no');
  expect((await outcome(tasks, 'Ben', 'group by status and total the budget')).reply.explanation).toContain(
    'only the rows',
  );
});

test('an answer by planned dates says when the expected ones differ', async () => {
  const told = async (request) => (await outcome(tasks, request)).reply.explanation;
  expect(await told('what finishes this week')).toContain('The expected dates give 2 tasks, 2 not among these.');
  expect(await told('what starts after 1 April')).not.toContain('expected');
  expect((await outcome(tasks, 'how much slack does cabling have?')).text).toMatch(/behind|late/i);
});
