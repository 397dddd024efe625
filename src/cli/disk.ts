import { rename, rm, writeFile } from 'node:fs/promises';
import { FileError } from '../files/file-error';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['ENOSPC', 'the disk is full'],
]);

/** Turns the system's refusal into one that names the file and the cause. */
export async function onDisk<Result>(verb: string, path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new FileError(`Cannot ${verb} ${path}: ${CAUSES.get(code) ?? message}.`) : error;
  }
}

/** A failure halfway leaves whatever was at the path before. */
export async function replaceFile(path: string, contents: string | Uint8Array): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(draft, contents);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
