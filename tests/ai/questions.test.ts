import { describe, expect, test } from 'vitest';
import { ReplyFault } from '../../src/ai/names/faults';
import { runEdits } from '../../src/plan/edits/run';
import { chartData } from '../../src/plan/report/own-charts';
import { rowsMeeting } from '../../src/plan/filters/rows';
import { snapshot } from '../../src/tables/snapshot';
import { scheduledBook } from '../plan/scheduling/plans';
import { cells, makeBook } from '../plans';
import { answerOf, moveBook } from './move';

const DAYS = '[Days to complete]';
const figure = (total, fields = {}) => ({ kind: 'figure', table: 'Tasks', total, ...fields });
const longer = (name, days) => ({
  op: 'set',
  table: 'Tasks',
  name,
  cells: [{ column: 'Days to complete', formula: `${DAYS} + ${days}` }],
});

describe('figures', () => {
  test.each([
    [figure('count', { where: 'Status != "Done"' }), 4, '4 tasks.'],
    [figure('sum', { of: DAYS, where: 'Assignee = "Movers"' }), 15, 'over 2 tasks'],
    [figure('avg', { of: 'Budget' }), 200, 'over 4 tasks; 1 more with none'],
    [figure('share', { of: 'Status = "Done"' }), 0.2, '20%: 1 of 5 tasks'],
    [figure('any', { where: 'Status = "In progress"' }), false, 'No'],
    [figure('each', { name: 'cake', of: 'Status = "Done"' }), false, 'Status is Blocked'],
    [figure('each', { where: 'Budget > 100', of: 'Assignee' }), ['Facilities', 'Movers'], 'Sign the lease'],
    [figure('each', { of: DAYS, pick: 'most' }), 'Pack the archive', 'with 10'],
    [
      figure('each', { where: 'Status != "Done"', of: DAYS, pick: 'least' }),
      ['Order the cake', 'Send invitations'],
      'with 3',
    ],
    [figure('sum', { of: DAYS, by: 'Assignee' }), { Movers: 15, Facilities: 18, Finance: 0 }, 'Movers: 15'],
    [figure('count', { by: 'Assignee', pick: 'least' }), 'Finance', 'Finance: 0'],
    [figure('each', { table: 'Key Results', name: 'the party', of: '[Due Date] - Today()' }), 45, 'Opening party'],
    [
      { kind: 'formula', formula: 'Tasks.Named("unpack").[End Date] - Tasks.Named("lease").[End Date]' },
      15,
      '“Sign the lease”',
    ],
  ])('%j', async (question, value, words) => {
    const answer = await answerOf(moveBook(), question);
    expect(answer.value).toEqual(value);
    expect(answer.text).toContain(words);
  });

  test('“when” is the planned date, and names the expected one where that differs', async () => {
    const ends = (name) => answerOf(moveBook(), figure('each', { name, of: '[End Date]' }));
    expect(await ends('unpack')).toMatchObject({
      value: '2027-03-01',
      text: expect.stringContaining('finish on 2 Mar 2027'),
    });
    expect((await ends('cake')).text).not.toContain('expected');
  });

  test('a summary is not counted beside its subtasks, nor for the cells that it leaves empty', async () => {
    const book = scheduledBook();
    runEdits(book, [
      { op: 'indent', tasks: [3, 4] },
      { op: 'addColumn', table: 'Tasks', name: 'Budget', type: 'number' },
      ...[1, 2, 3, 4].map((row) => ({ op: 'set', table: 'Tasks', row, cells: { Budget: row * 10 } })),
      ...[1, 3, 4].map((row) => ({ op: 'set', table: 'Tasks', row, cells: { Assignee: 'Team' } })),
    ]);
    const value = async (...parts) => (await answerOf(book, figure(...parts))).value;
    expect([await value('count'), await value('sum', { of: DAYS }), await value('sum', { of: 'Budget' })]).toEqual([
      3, 8, 100,
    ]);
    const where = 'Assignee.IsBlank()';
    expect([await value('count', { where }), await value('sum', { of: DAYS, where })]).toEqual([0, 0]);
    expect([await value('each', { name: 'Build', of: DAYS }), await value('count', { summaries: true })]).toEqual([
      4, 4,
    ]);
    expect((await answerOf(book, figure('count'))).working).toContain('leaves out 1 summary');
  });

  test.each([
    [figure('each', { name: 'cake', of: 'Date(2027, 3, 22)' }), 'states a figure of its own'],
    [{ kind: 'formula', formula: 'If(Tasks.Count() > 0, Date(2027, 3, 9))' }, 'states a figure of its own'],
    [{ kind: 'formula', formula: 'Tasks.First().Task & " is done today, 9 March"' }, 'states a figure of its own'],
    [{ kind: 'formula', formula: '"22 March"' }, 'states a figure of its own'],
    [figure('count', { where: 'Price > 1' }), 'Price'],
    [figure('count', { where: 'Budget' }), 'true or false'],
    [figure('each', { name: 'the picnic' }), 'has a name like “the picnic”'],
    [figure('count', { table: 'Jobs' }), 'Jobs'],
  ])('%j is a fault of the reply', async (question, message) => {
    const error = await answerOf(moveBook(), question).catch((thrown) => thrown);
    expect([error instanceof ReplyFault, error.message]).toEqual([true, expect.stringContaining(message)]);
  });

  test('an error in one row gives no figure, and names the row', async () => {
    const asked = answerOf(moveBook(), figure('count', { where: '1 / (Budget - 80) > 0' }));
    await expect(asked).rejects.toThrow('for “Order the cake”');
  });

  test('a kept column or chart shows what the answer did', async () => {
    const book = moveBook();
    const where = 'Status != "Done"';
    const byPerson = await answerOf(book, figure('sum', { of: DAYS, by: 'Assignee', where }));
    runEdits(book, [byPerson.asColumn]);
    expect(cells(book, byPerson.asColumn.name, 'People')).toEqual([15, 16, 0]);
    // A chart would put the task of two people in a group of its own.
    expect(byPerson.asChart).toBeUndefined();
    const { asChart } = await answerOf(book, figure('sum', { of: 'Budget', by: 'Key Result', where }));
    const tasks = book.table('tasks');
    const { values } = chartData(asChart.chart, tasks, rowsMeeting(asChart.where, tasks));
    expect(values.map(({ value }) => value)).toEqual([200, 100]);
  });
});

describe('the outlook', () => {
  test.each([
    [{}, false, 'Office move: 1 day late'],
    [{ name: 'the party' }, true, 'Yes. Opening party: On track, 42 days to spare'],
    [{ name: 'the move', asks: 'late' }, true, 'expected 2 Mar'],
    [{ name: 'the move', asks: 'daysToSpare' }, -1, '1 day late'],
    [{ name: 'unpacking', asks: 'daysLate' }, 1, 'is late'],
    [{ name: 'the lease', asks: 'inTime' }, true, 'is done'],
  ])('%j', async (fields, value, words) => {
    expect(await answerOf(moveBook(), { kind: 'outlook', ...fields })).toMatchObject({
      value,
      text: expect.stringContaining(words),
    });
  });

  test('a missed constraint is not in time, although Health knows nothing of it', async () => {
    const book = scheduledBook();
    const cells = { Constraint: 'Finish no later than', 'Constraint Date': '2027-03-05' };
    runEdits(book, [{ op: 'set', table: 'Tasks', row: 3, cells }]);
    for (const name of [undefined, 'launch', 'ship'])
      expect(await answerOf(book, { kind: 'outlook', name, asks: 'inTime' })).toMatchObject({
        value: false,
        text: expect.stringContaining('misses its constraint by 1 working day'),
      });
  });

  test('with nothing to judge by, it says so', async () => {
    await expect(answerOf(makeBook({}), { kind: 'outlook' })).rejects.toThrow('I cannot tell');
    const book = moveBook();
    runEdits(book, [{ op: 'set', table: 'Key Results', row: 2, cells: { 'Due Date': null } }]);
    expect((await answerOf(book, { kind: 'outlook', name: 'party' })).value).toBeNull();
  });

  test('“why” names the chain behind a date, and behind a late key result', async () => {
    const why = async (fields) => (await answerOf(moveBook(), { kind: 'why', ...fields })).text;
    expect(await why({ name: 'lease', column: 'Start Date' })).toMatch(
      /17 days before the Due Date.*“Unpack the archive”/,
    );
    expect(await why({})).toMatch(/1 day late.*“Pack the archive” → “Unpack the archive”/);
    expect(await why({ name: 'cake', column: 'Budget' })).toContain('It was typed in');
  });

  test('a what-if gives each key result with and without it, and leaves even a read-only plan as it was', async () => {
    const book = moveBook();
    book.isReadOnly = true;
    const before = snapshot(book);
    const { text } = await answerOf(book, { kind: 'whatIf', changes: [longer('unpack', 3)] });
    expect(text).toMatch(
      /from 5 to 8.*Office move: 4 days late, expected 5 Mar \(without the change: 1 day late.*No other/,
    );
    expect(snapshot(book)).toEqual(before);
  });

  test.each([
    ['of the task that is under way', 'pack the archive', {}],
    ['of a task that is part done', 'pack the archive', { '% Complete': 0.5 }],
    ['of a task that began long ago', 'pack the archive', { 'Actual Start': '2027-01-04' }],
    ['after work that is under way', 'unpack', {}],
  ])('a slip %s costs all its days', async (_, name, progress) => {
    for (const mode of ['formulas', 'backward', 'forward']) {
      const book = moveBook();
      runEdits(book, [
        { op: 'settings', mode, ...(mode === 'forward' && { start: '2027-02-08' }) },
        { op: 'set', table: 'Tasks', row: 2, cells: { Status: 'In progress' } },
        { op: 'set', table: 'Tasks', row: 2, cells: { 'Actual Start': null } },
        { op: 'set', table: 'Tasks', row: 2, cells: { Status: 'In progress', ...progress } },
      ]);
      const spare = () => cells(book, 'Days to spare', 'Key Results')[0];
      const before = spare();
      (await answerOf(book, { kind: 'whatIf', changes: [longer(name, 3)] })).proposal.preview.apply();
      expect([mode, spare()]).toEqual([mode, before - 3]);
    }
  });

  test('a phase is late where a task of it is', async () => {
    const book = scheduledBook();
    runEdits(book, [
      { op: 'indent', tasks: [3, 4] },
      { op: 'set', table: 'Tasks', row: 2, cells: { 'Key Result': null } },
      { op: 'set', table: 'Tasks', row: 4, cells: { 'Target date': '2027-03-05' } },
    ]);
    expect(await answerOf(book, { kind: 'outlook', name: 'build' })).toMatchObject({
      value: false,
      text: expect.stringContaining('“Press”'),
    });
  });

  test('who is overbooked, the chances, and a status update', async () => {
    const book = moveBook();
    expect(await answerOf(book, { kind: 'overbooked' })).toMatchObject({
      value: ['Facilities'],
      text: expect.stringMatching(/29 Mar to 31 Mar.*“Order the cake”/),
    });
    expect((await answerOf(book, { kind: 'overbooked', name: 'movers' })).value).toBe(false);
    expect(await answerOf(book, { kind: 'forecast', name: 'party' })).toMatchObject({
      value: 1,
      text: expect.stringContaining('sooner than planned'),
    });
    expect((await answerOf(book, { kind: 'forecast', name: 'move', by: '2027-02-20' })).value).toBe(0);
    expect((await answerOf(book, { kind: 'status' })).text).toMatch(
      /1 day late[^]*1 of 5 tasks done[^]*Order the cake/,
    );
  });
});
