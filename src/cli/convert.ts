import { rename, rm, writeFile } from 'node:fs/promises';
import { FORMATS, formatNamed, type Format } from '../files/formats';
import { chosenTable } from './calc';
import { UsageError, type Call } from './command';
import { onDisk, openPlan } from './open-plan';

/** A failure halfway leaves whatever was at the path before. */
async function replaceFile(path: string, contents: string | Uint8Array): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(draft, contents);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

export async function convert(call: Call): Promise<void> {
  const [, path = ''] = call.operands;
  const write = formatNamed(path)?.write;
  if (!write) {
    const known = Object.values<Format>(FORMATS).flatMap((format) =>
      format.write ? format.extensions.slice(0, 1) : [],
    );
    throw new UsageError(`"${path}" names no format that can be written. End it with one of ${known.join(', ')}.`);
  }
  const book = await openPlan(call);
  const contents = await write(book, { table: chosenTable(call, book) });
  await onDisk('write', path, () => replaceFile(path, contents));
}
