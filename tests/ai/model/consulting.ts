import { onTestFinished } from 'vitest';
import { answer } from '../../../src/ai/answer';
import { readAbilities } from '../../../src/ai/grid-abilities';
import { ModelClient } from '../../../src/ai/model/client';
import { NO_MODEL } from '../../../src/ai/model/settings';
import { Finder } from '../../../src/ai/names/finder';
import { outcomeOf } from '../../../src/ai/outcome';
import { replyOf } from '../../../src/ai/reply';
import { setSchedulingMode } from '../../../src/plan/scheduling/mode';
import { makeBook } from '../../plans';
import { gridSchema } from '../asking';
import { startModelServer } from '../model-server';

export const asking = (...questions) => replyOf('', {}, { questions });
export const lookingUp = (...lookUps) => replyOf('', {}, { lookUps });
export const changing = (...changes) => replyOf('', {}, { changes });

/** A survey (3 days), then painting (2), and signs (4) beside them. Every cell that must stay private has a "zqxjk". */
export function shopBook(mode = 'formulas') {
  const task = (id, Task, days, Assignee, Status, after = []) => ({
    'Row ID': id,
    Task,
    'Key Result': 'Grand opening',
    'Days to complete': days,
    'Dependent on': after,
    Assignee,
    Status,
    Remark: `Remark zqxjk${id}`,
  });
  const book = makeBook({
    'Key Results': [{ 'Key Result': 'Grand opening', 'Due Date': '2027-03-19' }],
    Tasks: [
      task(1, 'Survey the zqxjk site', 3, 'Ana', 'To do'),
      task(2, 'Painting the zqxjk walls', 2, 'Ben', 'To do', [1]),
      task(3, 'Order zqxjk signs', 4, 'Ben', 'Blocked'),
    ],
  });
  setSchedulingMode(book, mode);
  return book;
}

/** A model on a loopback server, which stops with the test. `ask` scripts its replies to one request. */
export async function modelFor(book, provider = 'openai', settings = {}) {
  const server = await startModelServer(provider);
  onTestFinished(server.stop);
  const client = new ModelClient({ ...NO_MODEL, baseUrl: server.baseUrl, model: 'mock', ...settings });
  const { signal } = new AbortController();
  async function ask(replies, options?) {
    const { consent, table: name = 'Tasks', earlier = [] } = options ?? {};
    server.script.push(...replies.map((reply) => ({ reply })));
    const table = book.requireTable(name);
    const asked = { request: 'a request', table, view: { table: table.key }, earlier, sendsRows: false };
    const reply = await answer(asked, readAbilities(gridSchema(table), table), { client, signal, consent });
    return { reply, ...(await outcomeOf(reply, new Finder(book))) };
  }
  return {
    server,
    ask,
    test: () => client.test(signal),
    allSent: () => JSON.stringify(server.requests.map(({ body }) => body)),
    lastTold: () => JSON.parse(server.requests.at(-1).body.messages.at(-1).content.split('\n').at(-1)),
  };
}
