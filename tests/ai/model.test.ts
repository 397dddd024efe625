import { afterEach, beforeEach, expect, test } from 'vitest';
import { answer } from '../../src/ai/answer';
import { readAbilities } from '../../src/ai/grid-abilities';
import { ModelClient } from '../../src/ai/model/client';
import { NO_MODEL, settingsProblem } from '../../src/ai/model/settings';
import { replyOf } from '../../src/ai/reply';
import { gridSchema } from './asking';
import { libraryTasks } from './library';
import { startModelServer } from './model-server';

const table = await libraryTasks();
const GOOD = replyOf('Costly ones.', { formula: 'Cost > 1000' });
let server;
beforeEach(async () => void (server = await startModelServer()));
afterEach(() => server.stop());

function askModel(settings = {}, question = {}) {
  const client = new ModelClient({ ...NO_MODEL, baseUrl: server.baseUrl, model: 'mock', ...settings });
  const asked = {
    request: 'costly',
    table,
    view: { table: 'tasks', search: 'van' },
    earlier: [],
    sendsRows: false,
    ...question,
  };
  return answer(asked, readAbilities(gridSchema(table), table), { client, signal: new AbortController().signal });
}

test('the prompt has the date, the vocabulary, the view and earlier turns, and rows only if allowed', async () => {
  server.script.push({ reply: GOOD }, { reply: GOOD });
  expect(await askModel({}, { earlier: [{ request: 'an earlier request', reply: GOOD }] })).toEqual(GOOD);
  await askModel({}, { sendsRows: true });
  const [plain, withRows] = server.requests.map(({ body }) => JSON.stringify(body));
  for (const part of ['Monday 2027-02-15', 'A key result', 'van', 'an earlier request', 'ContainsText('])
    expect(plain).toContain(part);
  expect([plain.includes('marquee'), withRows.includes('marquee')]).toEqual([false, true]);
  expect(server.requests[1].body.messages[0].content).not.toContain('marquee');
  expect(Object.keys(server.requests[0].headers).join()).not.toMatch(/authorization|stainless/);
});

test('in JSON mode the schema is in the prompt, and a fenced reply is read', async () => {
  server.hasStructuredOutputs = false;
  server.script.push({ reply: `<think>{hm}</think>\n\`\`\`json\n${JSON.stringify(GOOD)}\n\`\`\`` });
  expect(await askModel()).toEqual(GOOD);
  const { response_format: format, messages } = server.requests[1].body;
  expect([format.type, messages.at(-1).content.includes('"leaveAlone"')]).toEqual(['json_object', true]);
});

test('an invalid reply gets one repair, and no more', async () => {
  server.script.push({ reply: 'Sure!' }, { reply: {} }, { reply: GOOD });
  await expect(askModel()).rejects.toThrow('could not be used');
  expect(server.requests).toHaveLength(2);
  expect(server.requests[1].body.messages.at(-1).content).toContain('not JSON');
});

test.each([
  [{ status: 500, error: 'Key secret-1 broke us' }, 'Key [key] broke us'],
  [{ status: 404, error: 'No' }, 'no model named mock'],
  [{ status: 403, error: 'No' }, 'does not allow this key'],
  [{ reply: '', finish: 'content_filter' }, 'content filter'],
])('%j has its own message', async (entry, message) => {
  server.script.push(entry);
  await expect(askModel({ key: 'secret-1' })).rejects.toThrow(message);
});

test('a server that is not there is named', async () => {
  server.stop();
  await expect(askModel()).rejects.toThrow('cannot be reached');
});

test('settings with no address, or with a key in the address, are refused', () => {
  const problemOf = (baseUrl) => settingsProblem({ ...NO_MODEL, model: 'mock', baseUrl });
  expect(problemOf('')).toContain('must start with');
  expect(problemOf(`${server.baseUrl}?key=1`)).toContain('its own field');
  expect(problemOf(server.baseUrl)).toBeUndefined();
});
