// The official MCP client, on the built command line or on a team server.
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { Plan } from '../../src/index';
import { LAUNCH } from '../server/team';

export const CLI = 'dist/lib/cli.js';
export const READING = 'describe figure formula list outlook why whatIf overbooked forecast status notes calendars';
/** The protocol's handshake of 2025, and whatever is newest. */
export const ERAS = ['legacy', 'auto'];

export const setDays = (name, value) => ({
  op: 'set',
  table: 'Tasks',
  name,
  cells: [{ column: 'Days to complete', value }],
});
export const addTask = (value, more = {}) => ({
  op: 'add',
  table: 'Tasks',
  cells: [{ column: 'Task', value }],
  ...more,
});

export async function assistantOn(transport, mode = 'legacy') {
  const client = new Client({ name: 'test', version: '0' }, { versionNegotiation: { mode } });
  const errors = [];
  client.onerror = (error) => errors.push(error);
  await client.connect(transport);
  onTestFinished(() => client.close());
  const call = (name, input = {}) => client.callTool({ name, arguments: input });
  const ask = async (name, input?) => {
    const { isError, content, structuredContent } = await call(name, input);
    expect(isError, content[0].text).toBeFalsy();
    expect(content).toEqual([{ type: 'text', text: JSON.stringify(structuredContent) }]);
    return structuredContent;
  };
  return {
    client,
    errors,
    call,
    ask,
    change: (...changes) => ask('change', { changes }),
    tasks: async () => (await ask('formula', { formula: 'Tasks.Task' })).value,
    tools: async () => (await client.listTools()).tools.map(({ name }) => name).join(' '),
    refusal: async (name, input?) => {
      const { isError, content } = await call(name, input);
      expect(isError, content[0].text).toBe(true);
      return content[0].text;
    },
  };
}

export const commandTransport = (command, args) => new StdioClientTransport({ command, args, stderr: 'ignore' });

export const onFile = (path, flags = [], mode?) =>
  assistantOn(commandTransport(process.execPath, [CLI, 'mcp', path, '--today', '2027-03-12', ...flags]), mode);

export function onServer(address, plan, key, mode?) {
  const url = new URL(`${address}/api/v1/plans/${plan}/mcp?today=2027-03-12`);
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  return assistantOn(new StreamableHTTPClientTransport(url, { requestInit }), mode);
}

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'backplan-mcp-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const savedPlan = (path) => Plan.fromJSON(JSON.parse(readFileSync(path, 'utf8')));

/** Design (3 days), then Build (2), then Ship (1), due on 20 March; and Press (4), which stands alone. */
export async function launchFile(edits = []) {
  const plan = await Plan.open(Buffer.from(LAUNCH), { name: 'launch.csv' });
  plan.apply(edits);
  const folder = newFolder();
  const path = join(folder, 'launch.backplan.json');
  writeFileSync(path, JSON.stringify(plan.toJSON()));
  return { folder, path };
}
