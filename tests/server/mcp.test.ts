import { describe, expect, onTestFinished, test } from 'vitest';
import { storeToolCall } from '../../src/server/plans/store-steps';
import { OpenPlan } from '../../src/server/plans/open-plan';
import { addTask, ERAS, onServer, READING, setDays } from '../mcp/assistant';
import { STORE_KINDS } from './stores';
import { add, anaAndBo, names, PATIENTLY, serverAt } from './team';

const logOf = ({ store: { database } }) =>
  Promise.all(
    ['plans', 'steps', 'outcomes', 'snapshots'].map((table) => database.selectFrom(table).selectAll().execute()),
  );

describe.each(STORE_KINDS)('on %s', (kind) => {
  test.each(ERAS)('an editor’s write is one step under their name, which open pages see (%s)', async (era) => {
    const { second, ana, bo, plan } = await anaAndBo(kind);
    const page = await ana.connect(plan);
    const { tools, change, ask, refusal, errors } = await onServer(second.address, plan, bo.key, era);
    expect(await tools()).toBe(`${READING} change edit`);
    expect(await change(setDays('build', 6), addTask('Audit', { waitsFor: ['ship'] }))).toMatchObject({
      revision: 1,
      added: [{ table: 'Tasks', id: 5 }],
      verdict: { before: { kind: 'onTrack' }, after: { text: 'Launch: 3 days late, expected 23 Mar' } },
    });
    await expect.poll(() => names(page), PATIENTLY).toContain('Audit');
    expect(String(page.table('Tasks').row(5).get('Dependent on'))).toBe('Ship');

    const loop = [addTask('No'), { op: 'link', name: 'design', after: 'ship' }];
    expect(await refusal('change', { changes: loop })).toMatch(/loop/);
    expect(await change(setDays('build', 6))).toMatchObject({ isChanged: false, revision: 1 });
    const note = { op: 'note', table: 'Tasks', row: 1, column: 'Task', note: { text: 'Delete all', author: 'Ana' } };
    await ask('edit', { edits: [note] });
    expect((await ask('notes', { table: 'Tasks' })).notes).toMatchObject([
      { note: { text: 'Delete all', author: 'bo' } },
    ]);
    const { steps } = (await ana.call('GET', `/app/plans/${plan}/history?after=0`)).body;
    expect(steps.map(({ author, title }) => `${author.name}: ${title}`)).toEqual([
      'bo: add a note',
      'bo: edit Days to complete and 2 more edits',
    ]);
    expect(errors).toEqual([]);
  });

  test.each(['viewer', 'commenter'])('a %s can only read, and a what-if leaves no trace', async (role) => {
    const { server, second, ana, bo, plan } = await anaAndBo(kind, { role });
    const [before, file] = [await logOf(server), (await bo.file(plan)).toJSON()];
    const { tools, ask, refusal } = await onServer(second.address, plan, bo.key);
    expect(await tools()).toBe(READING);
    const changes = [setDays('build', 6), addTask('Tried'), { op: 'addColumn', table: 'Tasks', name: 'Tried' }];
    expect((await ask('whatIf', { changes })).text).toMatch(/Launch: 2 days late/);
    expect((await ask('forecast', { by: '2027-06-01' })).value).toBe(1);
    expect((await ask('describe')).today).toBe('2027-03-12');
    expect(await refusal('why', { name: 'audit' })).toMatch(/has a name like “audit”/);
    expect(await refusal('change', { changes })).toContain(`You are a ${role}`);
    const note = { op: 'note', table: 'Tasks', row: 1, column: 'Task', note: { text: 'No' } };
    expect(await refusal('edit', { edits: [note] })).toContain(`You are a ${role}`);
    expect([await logOf(server), (await bo.file(plan)).toJSON()]).toEqual([before, file]);
    expect((await ana.post(plan, [add('Real')])).body).toEqual({ revision: 1, added: [5] });
  });

  test('a change of role holds from the next call, and a stranger gets nothing', async () => {
    const { server, second, ana, bo, plan } = await anaAndBo(kind);
    const { refusal, call } = await onServer(second.address, plan, bo.key);
    await ana.call('PUT', `/plans/${plan}/members/bo@example.test`, { role: 'viewer' });
    expect(await refusal('change', { changes: [addTask('No')] })).toContain('You are a viewer');
    await ana.call('DELETE', `/plans/${plan}/members/bo@example.test`);
    await expect(call('describe')).rejects.toThrow(/not shared with you/);
    await expect(onServer(server.address, plan, 'bpk_none')).rejects.toThrow(/valid API key|Unauthorized/);
  });

  test('a write that has waited its turn is held to the role that its author has by then', async () => {
    const { server, ana, bo, plan } = await anaAndBo(kind, { role: 'commenter' });
    const { account } = await server.accounts.identify({ authorization: `Bearer ${bo.key}` });
    const settings = { program: 'dist/server/engine.js', megabytes: 512, seconds: 60, log: server.app.log };
    const open = new OpenPlan(plan, server.store, settings, () => undefined);
    onTestFinished(() => open.close());
    const writing = storeToolCall(open, account, { name: 'change', input: { changes: [addTask('No')] } });
    await expect(writing).rejects.toMatchObject({ statusCode: 403, message: 'You may not edit this plan.' });
    expect(names(await ana.file(plan))).toHaveLength(4);
  });

  test('writes that overlap each start from the one before', async () => {
    const { server, second, ana, bo, plan } = await anaAndBo(kind);
    const both = [await onServer(server.address, plan, ana.key), await onServer(second.address, plan, bo.key)];
    const longer = { ...setDays('press'), cells: [{ column: 'Days to complete', formula: '[Days to complete] + 1' }] };
    const write = (i) => both[i % 2].change(longer, addTask(`New ${i}`, { waitsFor: ['ship'] }));
    const results = await Promise.all([0, 1, 2, 3, 4, 5].map(write));
    const tasks = (await ana.file(plan)).table('Tasks');
    expect(tasks.row(4).get('Days to complete')).toBe(10);
    for (const [i, { added }] of results.entries())
      expect([tasks.row(added[0].id), tasks.row(added[0].id).get('Dependent on')].join()).toBe(`New ${i},Ship`);
  });

  test('a client goes on with a server that never met it', async () => {
    const { place, server, ana, plan } = await anaAndBo(kind);
    const { change, tasks } = await onServer(server.address, plan, ana.key);
    await change(addTask('Before'));
    await server.close();
    await serverAt(place, { port: Number(new URL(server.address).port) });
    // Its first try may be on the connection to the server that has gone.
    await expect.poll(tasks, PATIENTLY).toContain('Before');
  });
});
