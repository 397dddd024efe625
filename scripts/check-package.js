// Installs the package in an empty folder as a user would, and tries its commands, its entries, their types and
// its example.
// Usage: check-package.js [--git]. It packs dist as it is built; with --git it installs the last commit by a git URL.
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './bundles.js';
import { checkExample } from './check-example.js';

const folder = mkdtempSync(join(tmpdir(), 'backplan-package-'));
const bin = join(folder, 'node_modules/.bin/backplan');
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const PROGRAM = `
import { autorun } from 'mobx';
import { Plan } from 'backplan';
import type { Edit } from 'backplan';
import { mount } from 'backplan/app';

const plan = Plan.fromRows({
  'Key Results': [{ 'Key Result': 'Launch', 'Due Date': '2027-03-20' }],
  Tasks: [{ 'Row ID': 1, Task: 'Design', 'Key Result': 'Launch', 'Days to complete': 3 }],
});
const task = plan.table('Tasks').row(1);
autorun(() => console.log(String(task.get('Start Date'))));
task.set('Days to complete', 5);
const mirror = Plan.fromJSON(plan.toJSON());
plan.onChange(({ edits }) => mirror.apply(edits));
const edit: Edit = { op: 'add', table: 'Tasks', cells: { Task: 'Build', 'Dependent on': [task] } };
plan.apply([edit]);
const page = await Plan.open(await mirror.export('html'));
console.log(typeof mount, page.table('Tasks').rows.join());
// @ts-expect-error An edit is held to its spelling.
export const misspelt = () => plan.apply([{ op: 'set', table: 'Tasks', rows: [1] }]);
// @ts-expect-error The types are real ones, and not "any".
export const wrong = () => [plan.table(1), mount()];
`;

const CONNECTING = `
import { Plan } from 'backplan';

const live = await Plan.connect(process.argv[2], { token: process.argv[3] });
live.apply([{ op: 'add', table: 'Tasks' }]);
await live.synced();
console.log(live.evaluate('Tasks.Count()'));
live.close();
`;

function source() {
  if (process.argv.includes('--git'))
    return `git+${pathToFileURL(ROOT).href}#${run('git', ['rev-parse', 'HEAD'], ROOT).trim()}`;
  const packed = run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], ROOT);
  return join(folder, packed.trim().split('\n').at(-1));
}

/** Only what the built code imports is installed. What is bundled comes with its licence notice. */
function checkContents() {
  const installed = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(installed, ['@libsql', '@neon-rs', 'backplan', 'detect-libc', 'fflate', 'libsql', 'mobx', 'ws']);
  for (const path of ['lib/licences.txt', 'site/licences.txt', 'site/share/enterprise.js']) {
    const text = readFileSync(join(folder, 'node_modules/backplan/dist', path), 'utf8');
    for (const name of ['ag-grid-community', 'preact', 'mobx', 'fflate', '@fontsource-variable/inter'])
      assert.ok(text.includes(`\n## ${name} - `), `${path} lacks the licence of ${name}`);
  }
}

async function callTool(transport, name, input) {
  const client = new Client({ name: 'check-package', version: '0' });
  await client.connect(transport);
  try {
    const { isError, content, structuredContent } = await client.callTool({ name, arguments: input });
    assert.ok(!isError, content[0].text);
    return structuredContent;
  } finally {
    await client.close();
  }
}

async function tryMcp() {
  run(bin, ['convert', 'plan.csv', 'plan.backplan.json']);
  const args = ['mcp', 'plan.backplan.json', '--write'];
  const transport = new StdioClientTransport({ command: bin, args, cwd: folder });
  await callTool(transport, 'change', { changes: [{ op: 'delete', table: 'Tasks', name: '#1' }] });
  assert.equal(run(bin, ['eval', 'plan.backplan.json', 'Tasks.Count()']), '1999\n');
}

async function tryServe() {
  const server = spawn(bin, ['serve', 'plan.csv', '--port', '0', '--no-open'], { cwd: folder });
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [address] = /http\S+/.exec(String(line)) ?? assert.fail('serve printed no address');
    const page = await (await fetch(address)).text();
    assert.equal((await fetch(new URL(/src="([^"]+\.js)"/.exec(page)[1], address))).status, 200);
    assert.match(await (await fetch(`${address}plan.backplan.json`)).text(), /Design/);
  } finally {
    server.kill();
  }
}

async function tryTeam() {
  const server = spawn(bin, ['team', '--port', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [address] = /http\S+/.exec(String(line)) ?? assert.fail('team printed no address');
    assert.match(await (await fetch(address)).text(), /<script/);
    const token = run(bin, ['token', 'owner@example.test']).trim();
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/octet-stream' };
    const body = readFileSync(join(folder, 'plan.xlsx'));
    const { id } = await (
      await fetch(`${address}api/v1/plans?name=plan.xlsx`, { method: 'POST', headers, body })
    ).json();
    writeFileSync(join(folder, 'connect.js'), CONNECTING);
    assert.equal(run(process.execPath, ['connect.js', `${address}plans/${id}`, token]), '2001\n');
    const tools = new StreamableHTTPClientTransport(new URL(`${address}api/v1/plans/${id}/mcp`), {
      requestInit: { headers: { authorization: headers.authorization } },
    });
    assert.equal((await callTool(tools, 'figure', { table: 'Tasks', total: 'count' })).value, 2001);
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}

/** The manual's first script prints what its comments say. */
function tryManual() {
  const [, script] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/library.md'), 'utf8'));
  writeFileSync(join(folder, 'manual.js'), script);
  assert.deepEqual(run(process.execPath, ['manual.js']).trim().split('\n'), script.match(/(?<=; \/\/ ).*/g));
}

try {
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', source()]);
  checkContents();

  // Enough rows for the workbook to be packed on another thread.
  const rows = Array.from({ length: 2000 }, () => 'Design,Launch,2027-03-20,3');
  writeFileSync(join(folder, 'plan.csv'), ['Task,Key Result,Due Date,Days', ...rows].join('\n'));
  run(bin, ['convert', 'plan.csv', 'plan.xlsx']);
  run(bin, ['convert', 'plan.xlsx', 'plan.html', '--edition', 'community']);
  assert.ok(statSync(join(folder, 'plan.html')).size > 1_000_000);
  assert.equal(run(bin, ['eval', 'plan.html', 'Tasks.Last().[Start Date]']), '2027-03-17\n');
  assert.match(run(bin, ['calc', 'plan.csv', '--table', 'Key Results']), /Launch +2027-03-20 +2000/);
  await tryMcp();
  await tryServe();
  await tryTeam();

  writeFileSync(join(folder, 'program.ts'), PROGRAM);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, 'program.ts', '--strict', '--module', 'nodenext', '--target', 'esnext'], {
    cwd: folder,
    stdio: 'inherit',
  });
  assert.equal(run(process.execPath, ['program.js']), '2027-03-17\n2027-03-15\n2027-03-14\nfunction Design,Build\n');
  tryManual();
  await checkExample(folder);
  console.log('The installed package works.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
