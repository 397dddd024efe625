import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FollowedFile } from '../../src/cli/followed-file';
import { backplan } from '../server/commands';
import { add, LAUNCH, names } from '../server/team';
import { addTask, assistantOn, CLI, commandTransport, launchFile, newFolder, onFile, savedPlan } from './assistant';

const onUnix = test.skipIf(process.platform === 'win32');
const newTasks = (path) => names(savedPlan(path)).slice(4);
const followed = (path) => new FollowedFile({ operands: [path], flags: new Map(), warn: () => undefined }, true);

function someoneAdds(path, name) {
  const plan = savedPlan(path);
  plan.apply([add(name)]);
  fs.writeFileSync(path, JSON.stringify(plan.toJSON()));
}

test('what someone else saves is seen, and kept by the next write', async () => {
  const { path } = await launchFile();
  const { tasks, change } = await onFile(path, ['--write']);
  someoneAdds(path, 'Theirs');
  expect(await tasks()).toContain('Theirs');
  someoneAdds(path, 'Later');
  expect((await change(addTask('Mine', { waitsFor: ['later'] }))).added[0].id).toBe(7);
  expect(newTasks(path)).toEqual(['Theirs', 'Later', 'Mine']);
});

test('a save that comes during a write is not written over', async () => {
  const { path, folder } = await launchFile();
  const file = followed(path);
  const theirs = ['Theirs'];
  await file.write(() => (theirs.length > 0 && someoneAdds(path, theirs.pop()), { edits: [add('Mine')] }));
  expect(newTasks(path)).toEqual(['Theirs', 'Mine']);
  const never = file.write(() => (someoneAdds(path, 'Again'), { edits: [add('Never')] }));
  await expect(never).rejects.toThrow(/keeps saving .* Nothing was changed/);
  expect(newTasks(path)).toEqual(['Theirs', 'Mine', ...Array(5).fill('Again')]);
  expect(fs.readdirSync(folder)).toEqual(['launch.backplan.json']);
});

test('a file that is half saved, replaced by another format or deleted is left so, and followed once it is back', async () => {
  const { path } = await launchFile();
  const whole = fs.readFileSync(path, 'utf8');
  const { refusal, change } = await onFile(path, ['--write']);
  const write = () => refusal('change', { changes: [addTask('Lost')] });
  for (const contents of [whole.slice(0, 500), '', 'gantt\n  Design :2027-03-01, 3d\n']) {
    fs.writeFileSync(path, contents);
    await write();
    expect(fs.readFileSync(path, 'utf8')).toBe(contents);
  }
  fs.rmSync(path);
  expect([await write(), await refusal('outlook'), fs.existsSync(path)]).toEqual([
    expect.stringContaining('no such file'),
    expect.stringContaining('no such file'),
    false,
  ]);
  fs.writeFileSync(path, whole);
  await change(addTask('Kept'));
  expect(newTasks(path)).toEqual(['Kept']);
});

onUnix('a save that fails halfway leaves the file whole, and the plan as the file has it', async () => {
  const { path, folder } = await launchFile();
  // The system lets it write 100 or 200 kB to a file, as the shell counts.
  const args = ['-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, CLI, 'mcp', path, '--write'];
  const { refusal, tasks, change } = await assistantOn(commandTransport('sh', args));
  const before = fs.readFileSync(path);
  const long = Array.from({ length: 30 }, (_, i) => add(`${i}`.padEnd(10_000, 'x')));
  expect(await refusal('edit', { edits: long })).toMatch(/^Cannot write .* Nothing was changed\.$/);
  expect([fs.readFileSync(path), fs.readdirSync(folder)]).toEqual([before, ['launch.backplan.json']]);
  expect(await tasks()).toHaveLength(4);
  expect((await change(addTask('Small'))).added[0].id).toBe(5);
  expect(newTasks(path)).toEqual(['Small']);
});

onUnix('a save keeps the permissions and a symbolic link, and a read-only file is not written', async () => {
  const { path } = await launchFile();
  const link = join(newFolder(), 'link.json');
  fs.symlinkSync(path, link);
  fs.chmodSync(path, 0o660);
  const { change, refusal, tasks } = await onFile(link, ['--write']);
  await change(addTask('Mine'));
  expect([fs.readlinkSync(link), fs.statSync(path).mode & 0o777, newTasks(path)]).toEqual([path, 0o660, ['Mine']]);
  fs.chmodSync(path, 0o440);
  expect(await refusal('change', { changes: [addTask('No')] })).toMatch(/marked read-only/);
  expect([newTasks(path), (await tasks()).length]).toEqual([['Mine'], 5]);
});

test('calls that overlap are made in turn', async () => {
  const { path } = await launchFile();
  const { change, tasks } = await onFile(path, ['--write']);
  const wanted = Array.from({ length: 12 }, (_, i) => `New ${i}`);
  const results = await Promise.all(wanted.map((name) => Promise.all([change(addTask(name)), tasks()])));
  expect(results.map(([{ added }, seen]) => [added[0].id, seen.length])).toEqual(wanted.map((_, i) => [5 + i, 5 + i]));
  expect(newTasks(path)).toEqual(wanted);
});

test('of two assistants on one file, each write that is said to be saved is there', async () => {
  const { path, folder } = await launchFile();
  // As a process leaves it that is killed while it saves.
  fs.mkdirSync(`${path}.saving`);
  fs.utimesSync(`${path}.saving`, 0, 0);
  const both = await Promise.all([1, 2].map(() => onFile(path, ['--write'])));
  await both[0].change(addTask('First'));
  const wanted = Array.from({ length: 30 }, (_, i) => `New ${i}`);
  const results = await Promise.all(wanted.map((name, i) => both[i % 2].call('change', { changes: [addTask(name)] })));
  const saved = wanted.filter((_, i) => !results[i].isError);
  expect(saved.length).toBeGreaterThanOrEqual(15);
  expect(new Set(newTasks(path))).toEqual(new Set(['First', ...saved]));
  expect(fs.readdirSync(folder)).toEqual(['launch.backplan.json']);
});

test('a server that is left running counts from the new day', async () => {
  const file = followed((await launchFile()).path);
  onTestFinished(() => void vi.useRealTimers());
  const today = () => file.read((book) => String(book.today));
  vi.setSystemTime(new Date('2027-03-12T23:59'));
  expect(await today()).toBe('2027-03-12');
  vi.setSystemTime(new Date('2027-03-13T00:01'));
  expect(await today()).toBe('2027-03-13');
});

test('--write is refused where a save would lose or change something, and says what to do', async () => {
  const { path, folder } = await launchFile();
  const [list, workbook, misnamed] = ['list.csv', 'list.xlsx', 'book.backplan.json'].map((name) => join(folder, name));
  fs.writeFileSync(list, LAUNCH);
  await backplan('convert', list, workbook);
  fs.copyFileSync(workbook, misnamed);
  for (const [code, cause, ...words] of [
    [1, `backplan convert "${list}" "${join(folder, 'list.backplan.json')}"`, list],
    [1, '--write needs a Backplan file', workbook],
    [1, 'book-copy.backplan.json', misnamed],
    [1, 'no such file', join(folder, 'none.backplan.json')],
    [2, '--scheduling cannot go with --write', path, '--scheduling', 'forward'],
  ])
    expect(await backplan('mcp', ...words, '--write')).toEqual({
      code,
      out: '',
      errors: expect.stringContaining(cause),
    });
});

test('warnings go to standard error, and the command ends when its input does', async () => {
  const path = join(newFolder(), 'list.csv');
  fs.writeFileSync(path, LAUNCH.replaceAll('2027-03-20', '03/04/2027'));
  const child = spawn(process.execPath, [CLI, 'mcp', path]);
  onTestFinished(() => void child.kill());
  let [out, errors] = ['', ''];
  child.stdout.on('data', (text) => (out += text));
  child.stderr.on('data', (text) => (errors += text));
  child.stdin.write(`not JSON\n${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'ping' })}\n`);
  await once(child.stdout, 'data');
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
  expect([JSON.parse(out), errors]).toEqual([
    { jsonrpc: '2.0', id: 1, result: {} },
    expect.stringMatching(/ambiguous/),
  ]);
});

test('no other command loads the MCP packages', async () => {
  const { path, folder } = await launchFile();
  const loadsThem = (...words) => {
    const env = { ...process.env, NODE_V8_COVERAGE: newFolder() };
    execFileSync(process.execPath, [CLI, ...words], { env, input: '' });
    const [report] = fs.readdirSync(env.NODE_V8_COVERAGE);
    const { result } = JSON.parse(fs.readFileSync(join(env.NODE_V8_COVERAGE, report), 'utf8'));
    const files = result.filter(({ url }) => url.startsWith('file:'));
    return files.some(({ url }) =>
      fs.readFileSync(new URL(url), 'utf8').includes('node_modules/@modelcontextprotocol'),
    );
  };
  expect([
    loadsThem('mcp', path),
    loadsThem('report', path),
    loadsThem('token', 'ana@example.test', '--data', join(folder, 'data')),
  ]).toEqual([true, false, false]);
});
