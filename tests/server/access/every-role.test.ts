// Every route and every socket message, tried by every kind of caller. A new one fails here until it is listed.
import { randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MESSAGES } from '../../../src/server/sockets/messages';
import { ENDINGS } from '../../../src/team/protocol';
import { newPlace, STORE_KINDS } from '../stores';
import { PASSWORD, signedInAt, tokenOf, visitor } from './site';
import { HELLO, openSocket, startWholeServer, TASK_LIST, WAIT } from './whole-server';

const RANKS = ['link', 'viewer', 'commenter', 'editor', 'owner'];
const GUEST = 'guest@example.test';
const SET = () => [{ op: 'set', table: 'Tasks', row: 1, cells: { Task: randomUUID() } }];
const NOTE = () => [{ op: 'note', table: 'Tasks', row: 1, column: 'Task', note: { text: randomUUID() } }];
const REPLY = () => [{ op: 'reply', table: 'Tasks', row: 1, column: 'Task', text: randomUUID() }];
const edits = (make) => () => ({ id: randomUUID(), edits: make() });
const signIn = (_, { email = GUEST }) => ({ email, password: PASSWORD });
const share = ({ owner, api }, email, role = 'viewer') => owner('PUT', `${api}/members/${email}`, { role });

/**
 * Each is: the route, who may use it, the status that they get, and how to call it. Who may is a rank in the plan, or
 * `anyone`, `pages` (the server's own, signed in or not), `account`, or `session` (an account, and not by a key).
 * `before` may give the route's `:parameters`, and `after` puts back what an allowed call took away.
 */
const ROUTES = [
  ['GET /*', 'anyone', 200],
  ['GET /health', 'anyone', 200],
  ['GET /api/v1/openapi.json', 'anyone', 200],
  // Not an upgrade. The sockets are tried below.
  ['GET /app/plans/:plan/socket', 'anyone', 404],

  ['GET /app/sign-in', 'anyone', 200],
  ['GET /app/auth/callback/oidc', 'anyone', 400],
  ['POST /app/sign-in', 'pages', 400, { body: { email: 'no email', password: PASSWORD } }],
  ['POST /app/sign-in/provider', 'pages', 400, { body: { next: '/', back: '/' } }],
  ['POST /app/offer', 'pages', 410, { body: { token: 'guess' } }],
  ['POST /app/sign-up', 'pages', 410, { body: { token: 'guess', email: GUEST, name: 'A', password: PASSWORD } }],
  ['POST /app/reset', 'pages', 410, { body: { token: 'guess', password: PASSWORD } }],
  ['POST /app/accept', 'account', 410, { body: { token: 'guess' } }],
  ['POST /app/sign-out', 'session', 204, { after: (_, who) => who.call('POST', '/app/sign-in', signIn(_, who)) }],
  ['GET /app/me', 'account', 200],
  ['PATCH /app/me', 'session', 200, { body: () => ({ name: randomUUID() }) }],
  ['GET /app/me/password', 'account', 200],
  ['PUT /app/me/password', 'session', 204, { body: { current: PASSWORD, password: PASSWORD } }],
  ['POST /app/keys', 'session', 201, { body: { name: 'A key' } }],
  ['GET /api/v1/keys', 'account', 200],
  [
    'DELETE /api/v1/keys/:id',
    'account',
    204,
    {
      before: async ({ browsers }, { name }) =>
        (await (browsers[name] ?? browsers.owner)('POST', '/app/keys', { name })).body,
    },
  ],

  ['GET /api/v1/plans', 'account', 200],
  ['POST /api/v1/plans', 'account', 201, { query: '?name=list.csv', body: TASK_LIST }],
  ['DELETE /api/v1/plans/:plan', 'owner', 204, { after: ({ owner, api }) => owner('POST', `${api}/undelete`) }],
  [
    'POST /api/v1/plans/:plan/undelete',
    'owner',
    204,
    {
      anyLink: 403,
      before: ({ owner, api }) => owner('DELETE', api),
      always: ({ owner, api }) => owner('POST', `${api}/undelete`),
    },
  ],
  ['GET /api/v1/plans/:plan/file', 'link', 200],
  ['GET /api/v1/plans/:plan/file', 'viewer', 200, { query: '?revision=0' }],
  ['GET /api/v1/plans/:plan/tables/:table/rows', 'link', 200],
  ['POST /api/v1/plans/:plan/edits', 'commenter', 200, { body: edits(REPLY) }],
  ['POST /api/v1/plans/:plan/edits', 'editor', 200, { body: edits(SET) }],
  ['POST /api/v1/plans/:plan/restore', 'editor', 200, { body: () => ({ id: randomUUID(), revision: 1 }) }],
  ['POST /api/v1/plans/:plan/mcp', 'viewer', 200, { body: { jsonrpc: '2.0', id: 1, method: 'tools/list' } }],
  ['GET /api/v1/plans/:plan/mcp', 'viewer', 405],
  ['GET /app/plans/:plan/verdict', 'viewer', 200, { query: '?today=2027-02-15' }],
  ['GET /app/plans/:plan/first-rows', 'link', 204, { query: '?start=0&locale=en&today=2027-02-15&tree=true' }],
  ['GET /app/plans/:plan/history', 'viewer', 200],
  ['GET /app/plans/:plan/standing', 'viewer', 200],
  ['PATCH /app/plans/:plan/standing', 'viewer', 204, { body: { seen: 1 } }],

  ['GET /api/v1/plans/:plan/members', 'viewer', 200],
  ['PUT /api/v1/plans/:plan/members/:email', 'owner', 200, { body: { role: 'commenter' } }],
  ['DELETE /api/v1/plans/:plan/members/:email', 'owner', 204, { before: (team) => share(team, GUEST) }],
  [
    'DELETE /api/v1/plans/:plan/members/:email',
    'viewer',
    204,
    { before: (_, { email }) => ({ email }), after: (team, { email, rank }) => share(team, email, rank) },
  ],
  ['GET /api/v1/plans/:plan/invitations', 'owner', 200],
  [
    'DELETE /api/v1/plans/:plan/invitations/:email',
    'owner',
    204,
    { before: async (team) => (await share(team, 'invited@example.test')).body.invitation },
  ],
  ['GET /api/v1/plans/:plan/link', 'owner', 200],
  ['PUT /api/v1/plans/:plan/link', 'owner', 200],
  ['DELETE /api/v1/plans/:plan/link', 'owner', 204, { after: (team) => team.renewLink() }],
];

/** The status that refuses a caller, or undefined where they may. */
function refusalOf(who, mayUse, { anyLink } = {}) {
  if (mayUse === 'anyone') return undefined;
  if (mayUse === 'pages') return who.by === 'page' ? undefined : 403;
  if (who.isUnknown) return 401;
  if (who.by === 'another origin') return 403;
  if (mayUse === 'session') return who.by === 'page' ? undefined : 403;
  if (mayUse === 'account') return who.email ? undefined : 403;
  if (anyLink && !who.email) return anyLink;
  if (!who.rank) return 404;
  return RANKS.indexOf(who.rank) < RANKS.indexOf(mayUse) ? 403 : undefined;
}

const steps = (make) => () => ({ type: 'steps', batch: 1, steps: [{ ...edits(make)(), title: 'edit' }] });
const isStored = async ({ ask }, message) => (await ask(message, 'answer')).outcomes?.[0].revision !== undefined;
const PING = { type: 'ping', count: 1 };

/** Each is: the message, the least rank for which it has its effect, and a function that sends it and says if it had. */
const SOCKET_MESSAGES = [
  [() => HELLO, 'link', async ({ heard }) => heard.some(({ type }) => type === 'part')],
  [() => PING, 'link', async ({ ask }, message) => (await ask(message, 'pong')).type === 'pong'],
  [steps(REPLY), 'commenter', isStored],
  [steps(SET), 'editor', isStored],
  [
    () => ({ type: 'spot', spot: { table: `t${randomUUID().slice(0, 8)}` } }),
    'viewer',
    async ({ socket, ask }, message, watcher) => {
      const isSeen = ({ spot }) => JSON.stringify(watcher.heard).includes(spot.table);
      socket.send(JSON.stringify(message), () => undefined);
      await ask(PING, 'pong');
      // The watcher's own spot comes after it, so once that is back, so is any before it.
      const marker = { type: 'spot', spot: { table: `t${randomUUID().slice(0, 8)}` } };
      watcher.socket.send(JSON.stringify(marker));
      await expect.poll(() => isSeen(marker), WAIT).toBe(true);
      return isSeen(message);
    },
  ],
];

const served = new Set();
subscribe('fastify.initialization', ({ fastify }) =>
  fastify.addHook('onRoute', ({ method, url }) => {
    // Fastify adds a HEAD for each GET, with the same guard.
    for (const each of [method].flat()) served.add(`${each === 'HEAD' ? 'GET' : each} ${url}`);
  }),
);

async function gatherTeam({ address, accounts }) {
  const bearer = (key) => ({ by: 'key', headers: () => ({ authorization: `Bearer ${key()}` }) });
  const withKey = (who) => ({
    ...who,
    call: (...request) => visitor(address, { origin: null, headers: who.headers() })(...request),
  });
  const owner = visitor(address, { key: await accounts.issueKey('founder@example.test') });
  const upload = async (by) => (await by('POST', '/api/v1/plans?name=list.csv', TASK_LIST)).body.id;
  const linkTo = async (by, id) => tokenOf((await by('PUT', `/api/v1/plans/${id}/link`)).body.url);
  const plan = await upload(owner);
  let link = await linkTo(owner, plan);
  const team = { owner, plan, api: `/api/v1/plans/${plan}`, browsers: {}, callers: [] };
  team.renewLink = async () => (link = await linkTo(owner, plan));
  await owner('POST', `${team.api}/edits`, edits(NOTE)());
  await accounts.issueKey(GUEST);

  for (const rank of [undefined, ...RANKS.slice(1)]) {
    const name = rank ?? 'stranger';
    const email = `${name}@example.test`;
    const browser = (team.browsers[name] = await signedInAt(accounts, visitor(address), email));
    const key = await accounts.issueKey(email);
    if (rank) await share(team, email, rank);
    const headers = () => ({ cookie: browser.cookie(), origin: address });
    team.callers.push(withKey({ name, email, rank, ...bearer(() => key) }), {
      name,
      email,
      rank,
      by: 'page',
      headers,
      call: browser,
    });
  }
  const { stranger, owner: ownersBrowser } = team.browsers;
  const otherLink = await linkTo(stranger, await upload(stranger));
  const otherPort = () => ({ cookie: ownersBrowser.cookie(), origin: 'http://127.0.0.1:1' });
  team.callers.push(
    { name: 'nobody', isUnknown: true, by: 'page', headers: () => ({ origin: address }), call: visitor(address) },
    withKey({ name: 'nobody', isUnknown: true, by: 'no key', headers: () => ({}) }),
    withKey({ name: 'a guess', isUnknown: true, ...bearer(() => 'bpk_guess') }),
    withKey({ name: 'the link', rank: 'link', ...bearer(() => link) }),
    withKey({ name: 'another plan’s link', ...bearer(() => otherLink) }),
    withKey({ name: 'owner', by: 'another origin', headers: otherPort }),
  );
  return team;
}

describe.each(STORE_KINDS)('on %s', (kind) => {
  let server;
  let team;
  beforeAll(async () => {
    server = await startWholeServer(await newPlace(kind));
    team = await gatherTeam(server);
  }, 120_000);
  afterAll(() => server?.close(), 60_000);

  /** All that a refused call must leave as it was. */
  const contents = () =>
    Promise.all(
      ['accounts', 'credentials', 'sessions', 'keys', 'tickets', 'links', 'members', 'plans'].map((table) =>
        server.store.database.selectFrom(table).selectAll().execute(),
      ),
    );

  test('every route and every type of message is listed', () => {
    expect(served).toEqual(new Set(ROUTES.map(([route]) => route)));
    expect(new Set(Object.keys(MESSAGES))).toEqual(new Set(SOCKET_MESSAGES.map(([make]) => make().type)));
  });

  test.each(ROUTES)('%s is for: %s', async (...[route, mayUse, status, how = {}]) => {
    const [method, pattern] = route.split(' ');
    for (const who of team.callers) {
      const given = await how.before?.(team, who);
      const usual = { plan: team.plan, table: 'Tasks', email: GUEST };
      const path = pattern.replace('*', '').replace(/:(\w+)/g, (_, name) => given?.[name] ?? usual[name]);
      const refusal = refusalOf(who, mayUse, how);
      const before = refusal && (await contents());
      const body = typeof how.body === 'function' ? how.body() : how.body;
      const reply = await who.call(method, path + (how.query ?? ''), body);
      expect(reply.status, `${who.name} by ${who.by}: ${reply.body?.error}`).toBe(refusal ?? status);
      if (refusal) expect([reply.body, await contents()]).toEqual([{ error: expect.any(String) }, before]);
      else await how.after?.(team, who);
      await how.always?.(team);
    }
  });

  test.each(SOCKET_MESSAGES.map((row) => [row[0]().type, row[1], row]))(
    'the message %s is for: %s',
    async (_, least, [make, , hasEffect]) => {
      const ownersHeaders = team.callers.find(({ rank }) => rank === 'owner').headers();
      const watcher = await openSocket(server.address, team.plan, ownersHeaders);
      await watcher.ask(HELLO, 'ready');
      for (const who of team.callers) {
        const label = `${who.name} by ${who.by}`;
        const refusal = refusalOf(who, least);
        const before = await contents();
        const visit = await openSocket(server.address, team.plan, who.headers());
        await visit.ask(HELLO, 'ready');
        expect(await hasEffect(visit, make(), watcher), label).toBe(refusal === undefined);
        if (refusal) expect(await contents(), label).toEqual(before);
        const code = who.isUnknown || who.by === 'another origin' ? ENDINGS.signedOut : ENDINGS.notShared;
        if (!who.rank) expect(visit.heard, label).toEqual([{ type: 'closed', code }]);
        if (who.rank === 'link') expect(visit.heard.filter(({ type }) => type === 'visitors')).toEqual([]);
        visit.socket.close();
      }
      watcher.socket.close();
    },
  );
});
