import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { FileError } from '../files/file-error';
import { writePlanFile } from '../files/plan-file-writer';
import { snapshot } from '../tables/snapshot';
import { wholeNumberFlag, type Call } from './command';
import { openPlan } from './open-plan';
import { packagePath } from './package';
import { createSiteServer, type ServedPlan } from './site-server';

/** The browser keeps plans by address, so the usual port is always the same one. */
const USUAL_PORT = 4870;
const LOOPBACK = '127.0.0.1';

async function servedPlan(call: Call, path: string): Promise<ServedPlan> {
  const text = writePlanFile(snapshot(await openPlan(call)));
  // Edits in the browser belong to this file as it is now: once it changes, it opens afresh.
  const key = createHash('sha256')
    .update(`${resolve(path)}\n`)
    .update(text)
    .digest('hex');
  return { key: `served-${key.slice(0, 24)}`, text };
}

/** Resolves to false if the port is in use. */
function listen(server: Server, port: number): Promise<boolean> {
  return new Promise((done, fail) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) =>
      code === 'EADDRINUSE' ? done(false) : fail(new FileError(`Cannot listen on port ${port}: ${message}.`)),
    );
    server.listen(port, LOOPBACK, () => done(true));
  });
}

function openBrowser(address: string, warn: Call['warn']): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be opened. Open the address in one.'))
    .unref();
}

export async function serve(call: Call): Promise<void> {
  const [path] = call.operands;
  const port = wholeNumberFlag(call, 'port', 0, 65_535);
  const plan = path === undefined ? undefined : await servedPlan(call, path);
  const server = await createSiteServer(packagePath('dist', 'site'), plan);
  if (!(await listen(server, port ?? USUAL_PORT))) {
    if (port !== undefined)
      throw new FileError(`Port ${port} is in use. Choose another, or --port 0 for any that is free.`);
    await listen(server, 0);
    call.warn(
      `Port ${USUAL_PORT} is in use. The browser keeps plans by port, so those saved there are not listed here.`,
    );
  }
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  await call.print(`Backplan is at ${address}\n`);
  call.warn('Press Ctrl+C to stop.');
  if (!call.flags.has('no-open')) openBrowser(address, call.warn);
}
