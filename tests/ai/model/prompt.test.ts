// What the prompt tells a model must be true, so its examples and its advice are played through the server.
import { describe, expect, test } from 'vitest';
import { mergeChange } from '../../../src/ai/merge';
import { EXAMPLE_CHANGES, EXAMPLE_QUESTIONS } from '../../../src/ai/model/examples';
import { shownWords } from '../../../src/ai/own-words';
import { changeOf, replyOf } from '../../../src/ai/reply';
import { runEdits } from '../../../src/plan/edits/run';
import { setSchedulingMode } from '../../../src/plan/scheduling/mode';
import { SCHEDULING_MODES } from '../../../src/plan/scheduling/settings';
import { cells, makeBook } from '../../plans';
import { shownIds } from '../asking';
import { asking, changing, modelFor, shopBook } from './consulting';

const days = (book, column, table?) => cells(book, column, table).map((date) => date.slice(0, 10));

async function applied(book, changes) {
  const { ask, server } = await modelFor(book);
  (await ask([changing(...changes)])).proposal.preview.apply();
  expect(server.requests).toHaveLength(1);
  return book;
}

test.each([
  ['how many are open?', { value: 3 }],
  ['when does the survey end?', { value: '2027-03-17' }],
  ['who has the most days?', { value: 'Ben' }],
  ['what waits for the survey?', { value: 'Painting the zqxjk walls' }],
  ['will we make the opening?', { value: true }],
  ['why does the survey start then?', { text: expect.stringContaining('Start Date of') }],
  ['what if the survey slips 3 days?', { text: expect.stringMatching(/from 3.* to 6/) }],
])('the example “%s” is answered', async (request, expected) => {
  const { ask } = await modelFor(shopBook());
  expect((await ask([asking(EXAMPLE_QUESTIONS[request])])).answers).toMatchObject([expected]);
});

test('the examples add an assignee and a link', async () => {
  const book = shopBook();
  runEdits(book, [{ op: 'unlink', task: 2, after: 1 }]);
  await applied(book, EXAMPLE_CHANGES['put Ana on the blocked tasks too']);
  await applied(book, EXAMPLE_CHANGES['the survey must come before painting']);
  expect([cells(book, 'Assignee')[2], cells(book, 'Dependent on')[1]]).toEqual([['Ben', 'Ana'], [1]]);
});

describe.each(SCHEDULING_MODES)('in a %s plan', (mode) => {
  test('pushing a key result back sets its due date, and nothing else', async () => {
    const { ask } = await modelFor(shopBook(mode));
    const { proposal } = await ask([changing(...EXAMPLE_CHANGES['push the opening back a week'])]);
    expect(proposal.edits).toEqual([{ op: 'set', table: 'Key Results', row: 1, cells: { 'Due Date': '2027-03-26' } }]);
  });

  test.each(['alone', 'beside other work'])('a plan that is drafted %s is one step', async (place) => {
    const book = place === 'alone' ? makeBook({}) : shopBook();
    setSchedulingMode(book, mode);
    const before = days(book, 'Start Date');
    const { ask } = await modelFor(book);
    const { proposal } = await ask([changing(...EXAMPLE_CHANGES['plan a trade fair for 9 May 2031'])]);
    expect(days(book, 'Start Date')).toEqual(before);
    proposal.preview.apply();
    const starts = {
      formulas: ['2031-04-29', '2031-05-01'],
      backward: ['2031-04-28', '2031-04-30'],
      forward: ['2027-02-15', '2027-02-17'],
    };
    expect(days(book, 'Start Date')).toEqual([...before, ...starts[mode]]);
    expect(days(book, 'Target date').slice(-2)).toEqual(['2031-05-09', '2031-05-09']);
    book.undo();
    expect(days(book, 'Start Date')).toEqual(before);
    expect(cells(book, 'Key Result', 'Key Results')).not.toContain('Trade fair');
  });
});

test.each([
  ['formulas', 'no other task moves', 'Start Date', '2027-03-10', ['2027-03-10', '2027-03-17', '2027-03-15']],
  ['backward', 'the latest allowed', 'Start Date', '2027-03-08', ['2027-03-08', '2027-03-18', '2027-03-16']],
  ['backward', 'the latest allowed', 'End Date', '2027-03-10', ['2027-03-08', '2027-03-18', '2027-03-16']],
  ['forward', 'the earliest allowed', 'Start Date', '2027-02-22', ['2027-02-22', '2027-02-25', '2027-02-15']],
])('a task in a %s plan moves as the prompt says: %s, by its %s', async (mode, words, column, value, starts) => {
  const book = shopBook(mode);
  const { ask, server } = await modelFor(book);
  (
    await ask([changing({ op: 'set', table: 'Tasks', name: 'survey', cells: [{ column, value }] })])
  ).proposal.preview.apply();
  expect(server.requests[0].body.messages[0].content).toContain(words);
  expect(days(book, 'Start Date')).toEqual(starts);
});

test.each([
  ['[Start Date] >= Tasks.Named("survey").[End Date]', [2]],
  ['[Dependent on].All(Status = "Done")', [1, 3]],
  ['Tasks.CountIf([Dependent on] = thisRow) > 0', [1]],
  ['Assignee = "Ana"', [1]],
])('the view’s formula %s works', async (formula, ids) => {
  const book = shopBook();
  const { reply } = await (await modelFor(book)).ask([{ ...replyOf('', { formula }), leaveAlone: [] }]);
  const tasks = book.table('tasks');
  expect(shownIds(mergeChange({ table: 'tasks' }, tasks, changeOf(reply)), tasks)).toEqual(ids);
});

test('a model is told what the built-in tables and columns are now called', async () => {
  const book = shopBook();
  runEdits(book, [
    { op: 'rename', table: 'Key Results', column: 'Due Date', name: 'Go-live' },
    { op: 'rename', table: 'Key Results', name: 'Goals' },
  ]);
  const { ask, lastTold } = await modelFor(book);
  await ask([replyOf('')]);
  expect(lastTold().renamed).toEqual({ 'Key Results': 'Goals', 'Key Results.Due Date': 'Go-live' });
});

describe('a made-up figure', () => {
  test.each([
    { kind: 'formula', formula: '42' },
    { kind: 'formula', formula: 'Date(2027, 3, 9)' },
    { kind: 'formula', formula: '"9 March"' },
    { kind: 'figure', table: 'Tasks', name: 'survey', of: 'Date(2027, 3, 9)', total: 'each' },
  ])('in %j is sent back, and is never the answer', async (question) => {
    const { ask, lastTold } = await modelFor(shopBook());
    await expect(ask([asking(question), asking(question)])).rejects.toThrow('states a figure of its own');
    expect(lastTold().problems[0]).toContain('Give a formula that calculates the answer');
  });

  test('in the explanation is not shown', async () => {
    const { ask } = await modelFor(shopBook());
    const { reply, answers } = await ask([replyOf('The survey ends on 9 March.')]);
    expect([answers, shownWords(reply.explanation)]).toEqual([[], { text: '', isCut: true }]);
  });
});
