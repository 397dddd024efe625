import { describe, expect, test, vi } from 'vitest';
import { replyOf } from '../../../src/ai/reply';
import { runEdits } from '../../../src/plan/edits/run';
import { asking, changing, lookingUp, modelFor, shopBook } from './consulting';

const LIST = { kind: 'list', table: 'Tasks', columns: ['Task', 'Remark'] };
const COUNT = { kind: 'figure', table: 'Tasks', total: 'count' };
const set = (name, column, value) => changing({ op: 'set', table: 'Tasks', name, cells: [{ column, value }] });

describe('a look-up', () => {
  test('is sent once the planner has seen it and agreed', async () => {
    const { ask, lastTold } = await modelFor(shopBook());
    const consent = vi.fn(async () => true);
    const { answers } = await ask([lookingUp(LIST), asking(COUNT)], { consent });
    expect(answers[0].value).toBe(3);
    expect(lastTold()).toEqual({ found: JSON.parse(consent.mock.calls[0][0]), lookUpsLeft: 2 });
    expect(lastTold().found[0].value[2].cells).toEqual({ Task: 'Order zqxjk signs', Remark: 'Remark zqxjk3' });
  });

  test('that is refused sends nothing, and the planner is not asked again', async () => {
    const { ask, allSent } = await modelFor(shopBook());
    const consent = vi.fn(async () => false);
    await ask([lookingUp(LIST), lookingUp(LIST), asking(COUNT)], { consent });
    expect(consent).toHaveBeenCalledOnce();
    expect(allSent()).toContain('does not allow cells');
    expect(allSent()).not.toContain('zqxjk');
  });

  test('can be made three times', async () => {
    const { ask, server } = await modelFor(shopBook());
    const consent = vi.fn(async () => true);
    await expect(ask(Array(9).fill(lookingUp(LIST)), { consent })).rejects.toThrow('No more look-ups');
    expect([consent.mock.calls.length, server.requests.length]).toEqual([3, 5]);
  });

  test('that tries a change leaves the plan as it was', async () => {
    const book = shopBook();
    const { ask } = await modelFor(book);
    const whatIf = { kind: 'whatIf', changes: [{ op: 'delete', table: 'Tasks', where: 'true' }] };
    const { proposal } = await ask([lookingUp(whatIf), replyOf('')], { consent: async () => true });
    expect([proposal, book.table('tasks').size]).toEqual([undefined, 3]);
  });
});

describe('without consent, no cell is sent', () => {
  test.each([
    ['a look-up', lookingUp(LIST), 2],
    ['a view’s formula that gives a cell', replyOf('', { formula: 'Remark' }), 2],
    ['a view’s formula that fails on a cell', replyOf('', { formula: 'Task > 1' }), 2],
    ['a view’s formula that names a row', replyOf('', { formula: 'Tasks.Named("survey").Remark' }), 2],
    ['a condition that gives a cell', asking({ ...COUNT, where: 'Remark' }), 2],
    ['a condition that fails on a cell', asking({ ...COUNT, where: 'ToNumber(Remark) > 1' }), 1],
    ['a formula with a slip, beside a named row', asking({ kind: 'formula', formula: 'Tasks.Named("survey").Dys' }), 2],
    ['a name that fits nothing', set('roof', 'Status', 'Done'), 2],
    ['a value that does not fit', set('survey', 'Days to complete', 'soon'), 1],
    ['a loop', changing({ op: 'link', name: 'survey', after: 'painting' }), 1],
    ['a link that is not there', changing({ op: 'unlink', name: 'signs', after: 'survey' }), 1],
  ])('after %s', async (_, reply, requests) => {
    const { ask, allSent, server } = await modelFor(shopBook());
    await ask([reply, replyOf('')]).catch((error) => expect(error.name).toBe('InputError'));
    expect(server.requests).toHaveLength(requests);
    expect(allSent()).not.toContain('zqxjk');
  });

  test('where several names fit, which only the planner is told', async () => {
    const book = shopBook();
    runEdits(book, [{ op: 'add', table: 'Tasks', cells: { Task: 'Survey the zqxjk roof' } }]);
    const { ask, allSent } = await modelFor(book);
    for (const reply of [set('survey', 'Status', 'Done'), replyOf('', { formula: 'thisRow = Tasks.Named("survey")' })])
      await expect(ask([reply])).rejects.toThrow('Survey the zqxjk roof');
    expect(allSent()).not.toContain('zqxjk');
  });

  test('in an earlier turn', async () => {
    const { ask, allSent } = await modelFor(shopBook());
    const first = {
      ...set('survey', 'Status', 'Done'),
      gridState: replyOf('', { formula: 'thisRow = Tasks.Named("signs")' }).gridState,
    };
    const { reply } = await ask([{ ...first, leaveAlone: [] }]);
    await ask([replyOf('')], { earlier: [{ request: 'the survey is done', reply }] });
    expect(allSent()).toContain('the survey is done');
    expect(allSent()).not.toContain('zqxjk');
  });

  test.each(['Tasks', 'Risks', 'Key Results', 'People'])('of any table or named value, with %s open', async (table) => {
    const book = shopBook();
    runEdits(book, [
      { op: 'addTable', name: 'Risks' },
      { op: 'addColumn', table: 'Risks', name: 'Threatens', type: 'lookup', lookup: { table: 'Tasks' } },
      { op: 'addColumn', table: 'Tasks', name: 'Main risk', type: 'lookup', lookup: { table: 'Risks' } },
      { op: 'add', table: 'Risks', cells: { Name: 'A zqxjk flood', Threatens: 1 } },
      { op: 'addColumn', table: 'Named values', name: 'Door code', type: 'text' },
      { op: 'set', table: 'Named values', row: book.values.rows[0].id, cells: { 'Door code': 'zqxjk77' } },
    ]);
    const { ask, allSent, server } = await modelFor(book);
    await ask([replyOf('')], { table });
    expect(allSent()).not.toContain('zqxjk');
    const [system, user] = server.requests[0].body.messages;
    for (const name of ['Risks', 'Threatens', 'Main risk', 'Door code', 'Grand opening', 'Ben'])
      expect([name, system.content.includes(name), user.content.includes(name)]).toEqual([name, false, true]);
  });
});
