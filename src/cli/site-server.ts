import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { extname, join, sep } from 'node:path';
import { FileError } from '../files/file-error';
import { planElement } from '../files/share/plan-element';

export interface ServedPlan {
  /** Names the plan's copy in the browser's storage. */
  readonly key: string;
  readonly text: string;
}

const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.webmanifest', 'application/manifest+json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
  ['.txt', 'text/plain; charset=utf-8'],
]);
const OWN_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;

/** Everything is read beforehand, so no request ever names a path on the disk. */
async function readSite(folder: string, plan: ServedPlan | undefined): Promise<Map<string, Buffer>> {
  if (!existsSync(join(folder, 'index.html')))
    throw new FileError('The app has not been built. Run npm run build first.');
  const files = new Map<string, Buffer>();
  for (const path of await readdir(folder, { recursive: true }))
    if (MEDIA_TYPES.has(extname(path))) files.set(`/${path.replaceAll(sep, '/')}`, await readFile(join(folder, path)));
  if (plan) {
    const element = planElement({ key: plan.key, url: './plan.backplan.json' });
    const page = String(files.get('/index.html')).replace('</body>', `${element}</body>`);
    files.set('/index.html', Buffer.from(page)).set('/plan.backplan.json', Buffer.from(plan.text));
  }
  return files;
}

/** A server, not yet listening, that gives out the built app and one plan. */
export async function createSiteServer(folder: string, plan?: ServedPlan): Promise<Server> {
  const files = await readSite(folder, plan);
  return createServer(({ method, url = '/', headers }, response) => {
    const refuse = (status: number, reason: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(reason);
    // Another site can point its own name at this address, and would then count as the same origin.
    if (!OWN_HOST.test(headers.host ?? '')) return refuse(403, 'Backplan answers only to localhost and 127.0.0.1.');
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Only GET and HEAD are answered.');
    const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (!body) return refuse(404, 'Not found.');
    response.writeHead(200, {
      'Content-Type': MEDIA_TYPES.get(extname(path)),
      'Content-Length': body.length,
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
      'Cross-Origin-Resource-Policy': 'same-origin',
    });
    response.end(body);
  });
}
