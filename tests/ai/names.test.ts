import { expect, test } from 'vitest';
import { SeveralFit } from '../../src/ai/names/faults';
import { Finder } from '../../src/ai/names/finder';
import { matchRows } from '../../src/ai/names/match-rows';
import { shownWords } from '../../src/ai/own-words';
import { makeBook, valueOf } from '../plans';

const NAMES = [
  'Run the load experiment',
  'Sign off the budget',
  'Paint the café',
  'Paint the kitchen',
  'Phase 1',
  'Phase 12',
  'Plan A',
  'Plan B',
  'Test',
  'Test the ovens',
  '3',
  'Печать меню',
];
const book = makeBook({ Tasks: NAMES.map((Task) => ({ Task })) });
const tasks = book.table('tasks');

test.each([
  ['load exp', [1]],
  ['the load experiments', [1]],
  ['experment', [1]],
  ['the budget signoff', [2]],
  ['cafe painting', [3]],
  ['the kitchen task', [4]],
  ['paint', [3, 4]],
  ['phase 1', [5]],
  ['plan a', [7]],
  ['the test', [9]],
  ['oven testing', [10]],
  ['3', [11]],
  ['#3', [3]],
  ['task 4', [4]],
  ['МЕНЮ', [12]],
  ['paint the hall', []],
  ['phase 2', []],
  ['task 99', []],
  ['the', []],
  ['', []],
])('“%s” fits the rows %j', (words, ids) => expect(matchRows(words, tasks).rows.map(({ id }) => id)).toEqual(ids));

test('where several rows fit, they are offered, and the one that is picked is used', () => {
  expect(() => new Finder(book).row('paint', tasks)).toThrow(SeveralFit);
  expect(() => new Finder(book).row('paint', tasks)).toThrow('“Paint the café” (#3) or “Paint the kitchen” (#4)');
  expect(new Finder(book, new Map([['paint', tasks.row(4)]])).row('paint', tasks).id).toBe(4);
});

test('a formula names rows in the planner’s words, but not inside its texts', () => {
  const { text, shown } = new Finder(book).formula(
    'Tasks.Named("ovens").Task & " Named(x) " & Named(Tasks, "cafe").Task',
  );
  expect(valueOf(book, text)).toBe('Test the ovens Named(x) Paint the café');
  expect(shown).toBe('“Test the ovens”.Task & " Named(x) " & “Paint the café”.Task');
});

test.each([
  'It ends on 22 March.',
  'It ends in May.',
  'That is twelve days late.',
  'It slips by a week.',
  'Expect it on Friday.',
  'About half are done.',
  '完了は３月です。',
])('a model’s sentence with a figure is not shown: %s', (sentence) => {
  expect(shownWords(`You may want to check this. ${sentence}`)).toEqual({
    text: 'You may want to check this.',
    isCut: true,
  });
});
