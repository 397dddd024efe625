// Saves over a file that others may be saving too. The new contents go to a draft beside it, which then takes its name.
import { randomUUID } from 'node:crypto';
import { constants, readFileSync, renameSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { access, lstat, mkdir, open, realpath, rm, rmdir, stat } from 'node:fs/promises';
import { setTimeout as wait } from 'node:timers/promises';
import { FileError } from '../files/file-error';

/** In milliseconds. A lock is held only to compare and rename, so an older one was left by a process that was killed. */
const LOCK = { staleAfter: 10_000, wait: 20 };
const ANYONE_WRITES = 0o222;

async function writeDraft(path: string, contents: Uint8Array, { mode, uid, gid }: Stats): Promise<void> {
  const draft = await open(path, 'wx', 0o600);
  try {
    await draft.writeFile(contents);
    // Only root may give a file to someone else, and some file systems have no owners.
    await draft.chown(uid, gid).catch(() => draft.chown(-1, gid).catch(() => undefined));
    await draft.chmod(mode);
    await draft.sync();
  } finally {
    await draft.close();
  }
}

/** Only other Backplan processes heed it. */
async function takeLock(lock: string): Promise<void> {
  for (;;) {
    try {
      await mkdir(lock);
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const taken = await lstat(lock).catch(() => undefined);
    const isStale = taken && Math.abs(Date.now() - taken.mtimeMs) > LOCK.staleAfter;
    await (isStale ? rmdir(lock) : wait(LOCK.wait));
  }
}

/** It waits for nothing, to leave another program as little time as can be between the look and the renaming. */
function replaceIfSame(path: string, read: Buffer, draft: string): boolean {
  const before = statSync(path);
  if (!read.equals(readFileSync(path))) return false;
  const after = statSync(path);
  if (after.ino !== before.ino || after.mtimeMs !== before.mtimeMs) return false;
  renameSync(draft, path);
  return true;
}

/**
 * Replaces a file's contents whole, unless they are no longer those that were `read`, and says whether it did. The file
 * keeps its permissions, and a symbolic link stays one.
 */
export async function saveOver(given: string, read: Buffer, contents: Uint8Array): Promise<boolean> {
  const path = await realpath(given);
  const stats = await stat(path);
  // A renaming asks only for the folder's permission.
  if ((stats.mode & ANYONE_WRITES) === 0) throw new FileError(`Cannot write ${given}: it is marked read-only.`);
  await access(path, constants.W_OK);
  const [draft, lock] = [`${path}.${randomUUID().slice(0, 8)}.tmp`, `${path}.saving`];
  // What cannot be cleared away must not make a save that was made seem to have failed.
  const ignore = (): void => undefined;
  try {
    await writeDraft(draft, contents, stats);
    await takeLock(lock);
    try {
      return replaceIfSame(path, read, draft);
    } finally {
      await rmdir(lock).catch(ignore);
    }
  } finally {
    await rm(draft, { force: true }).catch(ignore);
  }
}
