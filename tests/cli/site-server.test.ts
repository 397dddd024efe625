import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createSiteServer } from '../../src/cli/site-server';

const folder = mkdtempSync(join(tmpdir(), 'backplan-site-'));
mkdirSync(join(folder, 'site/assets'), { recursive: true });
writeFileSync(join(folder, 'site/index.html'), '<body></body>');
writeFileSync(join(folder, 'site/assets/app.js'), 'app');
writeFileSync(join(folder, 'beside.json'), 'private');
const server = await createSiteServer(join(folder, 'site'), { key: 'k', text: 'plan' });
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

const ask = (path, options = {}) =>
  new Promise((resolve) =>
    request({ host: '127.0.0.1', port: server.address().port, path, agent: false, ...options }, async (response) =>
      resolve([response.statusCode, (await response.toArray()).join('')]),
    ).end(),
  );

test('serves the app, with its one plan', async () => {
  expect(await ask('/?x=1')).toEqual([200, expect.stringContaining('id="backplan-plan">{"key":"k"')]);
  expect([await ask('/assets/app.js'), await ask('/plan.backplan.json')]).toEqual([
    [200, 'app'],
    [200, 'plan'],
  ]);
});

test.each(['/../beside.json', '/%2e%2e/beside.json', '/assets/', '/%'])('gives out nothing else: %s', async (path) => {
  expect((await ask(path))[0]).toBe(404);
});

test('refuses another Host name, and any change', async () => {
  expect((await ask('/', { headers: { host: 'localhost.example' } }))[0]).toBe(403);
  expect((await ask('/plan.backplan.json', { method: 'PUT' }))[0]).toBe(405);
});

test('says how to build a missing app', async () => {
  await expect(createSiteServer(folder)).rejects.toThrow('npm run build');
});
