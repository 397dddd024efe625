import { readFileSync } from 'node:fs';
import { readFile } from '../../src/files/formats';
import { openDocument } from '../../src/plan/template';
import { WallDate } from '../../src/time/date';
import { TODAY } from '../plans';

/** The Tasks of the plan that requests are scored on. */
export async function libraryTasks() {
  const { document } = await readFile('library.csv', readFileSync('scripts/score-ask/library.csv'));
  return openDocument(document, { clock: () => WallDate.fromIso(TODAY) }).table('tasks');
}
