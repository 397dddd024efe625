import { expect, test } from 'vitest';
import { CHANGE_KINDS } from '../../../src/ai/changes/kinds';
import { QUESTION_KINDS } from '../../../src/ai/questions/kinds';
import { FEATURES } from '../../../src/ai/reply';
import { asking, modelFor, shopBook } from './consulting';

const HEADER = 'anthropic-dangerous-direct-browser-access';
const COUNT = asking({ kind: 'figure', table: 'Tasks', total: 'count' });
const book = shopBook();
const formats = ({ requests }) => requests.map(({ body }) => body.response_format?.type);
const withHeader = ({ requests }) => requests.map(({ headers }) => HEADER in headers);

test.each(['anthropic', 'llamaCpp'])(
  'a model on %s, which sees only the messages, is shown the schema',
  async (name) => {
    const { ask, server } = await modelFor(book, name);
    expect((await ask([COUNT])).answers[0].value).toBe(3);
    expect(formats(server)).toEqual(['json_schema']);
    const { content } = server.requests[0].body.messages[1];
    for (const [kind, { help }] of Object.entries({ ...QUESTION_KINDS, ...CHANGE_KINDS }))
      for (const part of [`"${kind}"`, help]) expect(content).toContain(part);
    for (const part of [...FEATURES, 'leaveAlone', 'In progress', 'dependentOn'])
      expect(content).toContain(`"${part}"`);
  },
);

test('a reply with words around it, and its null fields left out, is read', async () => {
  const { ask } = await modelFor(book, 'anthropic');
  const { answers } = await ask([`Here it is:\n\`\`\`json\n${JSON.stringify(COUNT)}\n\`\`\`\nAnything else?`]);
  expect(answers[0].value).toBe(3);
});

test('the stand-in for llama.cpp does refuse a pattern with \\d', async () => {
  const { server } = await modelFor(book, 'llamaCpp');
  const body = JSON.stringify({ response_format: { json_schema: { schema: { pattern: '^\\d+$' } } } });
  const response = await fetch(`${server.baseUrl}/chat/completions`, { method: 'POST', body });
  expect(await response.text()).toContain('failed to parse grammar');
});

test('where LM Studio refuses the schema and JSON mode, plain text is used from then on', async () => {
  const model = await modelFor(book, 'lmStudio');
  model.server.hasStructuredOutputs = false;
  expect((await model.ask([COUNT])).answers[0].value).toBe(3);
  model.server.script.push({ reply: { ok: true } });
  expect(await model.test()).toContain('in plain text');
  expect(formats(model.server)).toEqual(['json_schema', 'json_object', undefined, undefined]);
});

test('Gemini’s refusal of the schema, in an array, leads to JSON mode', async () => {
  const { ask, server } = await modelFor(book, 'gemini');
  server.hasStructuredOutputs = false;
  expect((await ask([COUNT])).answers[0].value).toBe(3);
  expect(formats(server)).toEqual(['json_schema', 'json_object']);
});

test('a failure that no format mends does not give up structured outputs', async () => {
  const { ask, server } = await modelFor(book);
  server.script.push(...Array(3).fill({ status: 500, error: 'The schema cache is down' }));
  await expect(ask([])).rejects.toThrow('The schema cache is down');
  await ask([COUNT]);
  expect(formats(server)).toEqual(['json_schema', 'json_object', undefined, 'json_schema']);
});

const cutShort = { finish_reason: 'error', message: { content: '{' }, error: { code: 502, message: 'Disconnected' } };

test.each([
  ['gemini', { status: 400, error: 'API key not valid. Please pass a valid API key.' }, 'did not accept the key'],
  ['gemini', { status: 503, error: 'The model is overloaded.' }, '“503 The model is overloaded.”'],
  ['openRouter', { status: 429, error: 'Slow down' }, 'limiting the rate'],
  ['openRouter', { status: 402, error: 'No credits' }, 'no credit left'],
  ['openRouter', { status: 502, error: 'Down, secret-1' }, 'Provider returned error: Down, [key]'],
  ['openRouter', { body: { choices: [cutShort] } }, 'Disconnected'],
  ['lmStudio', { status: 400, error: 'No models loaded' }, '“400 No models loaded”'],
  ['llamaCpp', { status: 400, error: 'the request exceeds the available context size' }, 'a larger context'],
  ['openai', { body: { page: 'Welcome' } }, 'did not answer as a chat server does'],
])('on %s, %j is told', async (provider, entry, message) => {
  const { ask, server } = await modelFor(book, provider, { key: 'secret-1' });
  server.script.push(entry);
  await expect(ask([])).rejects.toThrow(message);
  expect(server.requests).toHaveLength(1);
});

// To a page, a response without CORS headers looks like a connection that was lost.
test.each([
  ['can read', 'key-1', { status: 401, error: `CORS requests must set '${HEADER}' header` }],
  ['cannot read', 'sk-ant-1', { hangsUp: true }],
])('after a refusal that the page %s, Anthropic’s header is sent, and kept', async (_, key, refusal) => {
  const { ask, server } = await modelFor(book, 'anthropic', { key });
  server.script.push(refusal);
  await ask([COUNT]);
  await ask([COUNT]);
  expect(withHeader(server)).toEqual([false, true, true]);
});

test('a server that does not want that header is not sent it', async () => {
  const proxy = await modelFor(book, 'openai', { key: 'sk-ant-1' });
  await proxy.ask([COUNT]);
  const other = await modelFor(book, 'openai', { key: 'key-1' });
  other.server.script.push({ hangsUp: true });
  await expect(other.ask([])).rejects.toThrow('cannot be reached');
  expect([withHeader(proxy.server), withHeader(other.server)]).toEqual([[false], [false]]);
});
