import { describe, expect, test } from 'vitest';
import { changeType } from '../../src/plan/structure/columns';
import { makeBook } from '../plans';
import { ask } from './asking';

/** Requests whose words invite a wrong reading. */

const NAMES = [
  'Task',
  'Days to complete',
  'Dependent on',
  'Assignee',
  'Status',
  'Urgency',
  'Budget',
  'Risk',
  'Signed off',
  'Comments',
];
const ROWS = [
  ['Draw the plan', 5, [], 'May Okafor', 'Done', 'High', 1500, 0.1, true, 'needs legal review'],
  ['Fit out the shop', 20, [1], 'Will Ross', 'To do', 'Low', 4000, 0.8, false, null],
  ['Complete the audit', 10, [2], 'Mark Li', 'To do', 'Medium', 9000, 0.3, false, null],
  ['Order ovens', 3, [], 'Will Ross', 'Blocked', 'High', 700, 0.6, false, null],
  ['Open up', 1, [3, 4], 'May Okafor', 'To do', 'Low', 2500, 0, false, null],
];

function tasksWith(urgencies = ['High', 'Medium', 'Low']) {
  const book = makeBook({
    'Key Results': [{ 'Key Result': 'Shop opens', 'Due Date': '2027-05-07' }],
    Tasks: ROWS.map((row) => ({
      'Key Result': 'Shop opens',
      ...Object.fromEntries(NAMES.map((name, place) => [name, row[place]])),
    })),
  });
  const table = book.table('tasks');
  book.transact('', () => {
    changeType(table.requireColumn('Urgency'), { type: 'choice', choices: urgencies });
    changeType(table.requireColumn('Risk'), { type: 'percent' });
  });
  return table;
}
const tasks = tasksWith();

test.each([
  ['what is May doing', [1, 5]],
  ['tasks for may', [1, 5]],
  ['happening in May', [3, 4, 5]],
  ['Will’s blocked tasks', [4]],
  ['what is Will doing', [2, 4]],
  ['assigned to Will', [2, 4]],
  ['Will anything start in May?', [4, 5]],
  ['Mark’s tasks', [3]],
  ['complete the audit', [3]],
  ['count of tasks by status', [1, 2, 3, 4, 5]],
  ['budget 2-5k', [2, 5]],
  ['budget 500 to 2k', [1, 4]],
  ['what can we start now?', [2]],
  ['depends on task 3 and task 4', [5]],
  ['depends on 1 and 2', []],
  ['successors of task 1 and task 2', [2, 3]],
  ['I’d like the blocked ones', [4]],
  ['what should have started already but has not', []],
  ['what is waiting', [3, 5]],
  ['the 2 riskiest', [2, 4]],
  ['the 2 longest / the 3 longest', [2, 3, 1]],
  ['the 2 longest / the 2 shortest', [5, 4]],
  ['the 3 longest / of those, the 2 shortest', [1, 3]],
])('%s', (requests, ids) => {
  const outcome = ask(tasks, ...requests.split(' / '));
  expect(outcome, outcome.reply.explanation).toMatchObject({ reply: { understood: true }, ids });
});

describe('is declined', () => {
  test.each([
    ['Maya’s tasks', '“Maya’s”'],
    ['complete the plan', 'cannot make that change'],
    ['add a task for Mark', 'Put the name in quotes'],
    ['extend task 3 by 2 days and task 4 by 3 days', 'cannot make that change'],
    ['tasks like task 3', '“like”'],
    ['starting late April', 'did not understand'],
    ['ends mid April', 'did not understand'],
    ['medium-high urgency', 'only one Urgency'],
    ['budget over 5.000', '5.000'],
    ['tasks blocked by Mark', '“by”'],
    ['last 3 tasks', '“3”'],
    ['done first', '“first”'],
    ['sort by status with done last', '“last”'],
    ['longest task per person', 'not those of each group'],
    ['who has nothing to do', '“nothing”'],
    ['Mark Li has no tasks', 'stop short'],
    ['tasks blocking the shop', 'does not name just one task'],
    ['overdue review', '“review”'],
    ['risk over 0.5', '% sign'],
    ['before March', 'Say which date'],
    ['sort by status, highest first', 'cannot tell which Status is the highest'],
  ])('%s', (request, message) => {
    expect(ask(tasks, request).reply).toMatchObject({
      understood: false,
      explanation: expect.stringContaining(message),
    });
  });
});

test.each([
  'highest urgency first',
  'most urgent first',
  'sort by urgency, high to low',
  'sort by urgency / highest first',
])('puts High on top, whichever way the choices are listed: %s', (requests) => {
  const wayIn = (table) => ask(table, ...requests.split(' / ')).sort[0]?.sort;
  expect([tasks, tasksWith(['Low', 'Medium', 'High'])].map(wayIn)).toEqual(['asc', 'desc']);
});

test.each([
  ['group by status and assignee / stop grouping by status', { groups: ['assignee'] }],
  ['group by status / don’t group by status', { groups: [] }],
  ['group by status and assignee / ungroup assignee', { groups: ['status'] }],
  ['sort by days and name / remove the sort on days', { sort: [{ colId: 'task', sort: 'asc' }], groups: [] }],
  ['sort by days / remove the days sort', { sort: [] }],
  ['sort by days and status is blocked', { sort: [{ colId: 'days', sort: 'asc' }], ids: [4] }],
  ['group by assignee and status is blocked', { groups: ['assignee'], ids: [4] }],
])('%s', (requests, expected) => {
  expect(ask(tasks, ...requests.split(' / '))).toMatchObject({ reply: { understood: true }, ...expected });
});

describe('a request in other words', () => {
  test.each([
    ['tasks that are sitting with Will', [2, 4]],
    ['whatever belongs to neither May nor Will', [3]],
    ['leave the blocked ones out of the view', [1, 2, 3, 5]],
    ['hide blocked / put the blocked ones back', [1, 2, 3, 4, 5]],
    ['tasks that have task 2 as their predecessor', [3]],
    ['what comes straight after Draw the plan', [2]],
    ['which two tasks take the longest', [2, 3]],
    ['May’s tasks, including the done ones', [1, 5]],
    ['May’s tasks, including Mark’s', [1, 3, 5]],
    ['Will’s tasks in the order they finish', [2, 4]],
    ['Will’s tasks, the one that ends last on top', [4, 2]],
    ['assigned to Will / Mark instead of Will', [3]],
    ['blocked / not blocked, done', [1]],
    ['blocked / done / never mind, show all', [1, 2, 3, 4, 5]],
    ['tasks that are in status of Blocked', [4]],
    ['tasks that can’t start until task 2 is done', [3]],
    ['budget descending', [3, 2, 5, 1, 4]],
    ['only 2, 4 and 5', [2, 4, 5]],
    ['shop / blocked / drop the shop filter', [4]],
  ])('%s', (requests, ids) => {
    const outcome = ask(tasks, ...requests.split(' / '));
    expect(outcome, outcome.reply.explanation).toMatchObject({ reply: { understood: true }, ids });
  });

  test.each([
    'the blocked ones go to Mark',
    'tasks that Mark is waiting on',
    'tasks rejected by Mark',
    'take 3 days off',
    '-blocked',
    'the work behind the shop',
  ])('is declined where its small words matter: %s', (request) => {
    const { reply } = ask(tasks, request);
    expect(reply.understood, reply.explanation).toBe(false);
  });
});
