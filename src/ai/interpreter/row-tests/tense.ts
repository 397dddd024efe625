// "Finishes in May" asks what is planned. "Finished last week" asks what happened, and "will be finished by May" what is
// expected. The expected dates serve for both, since they are the actual ones for work that has begun.
import { all } from '../condition';
import type { Condition } from '../condition';
import { readPeriod } from '../words/calendar';
import type { Reader } from '../words/reader';
import { readDateTest } from './dates';
import { started } from './planning';
import { stateIs } from './values';

const VERBS = {
  finished: 'finished|completed|wrapped up|delivered',
  done: 'done',
  finish: 'finish|complete|wrap up|get done',
  started: 'started|began|begun|kicked off',
  start: 'start|begin|kick off',
};
const DEADLINE = 'by|before';

export function readPast(reader: Reader): Condition | undefined {
  const before = reader.since(0);
  const verb = reader.pick(VERBS);
  if (!verb || /\b(be|get|gets|getting|want|need|needs|should|will)\b/.test(before)) return undefined;
  if ((verb === 'finish' || verb === 'start') && !/\bdid\b/.test(before)) return undefined;
  const isStart = verb.startsWith('start');
  const column = reader.names.role(isStart ? 'expectedStart' : 'expectedFinish');
  const state = isStart ? started(reader) : stateIs(reader, 'done');
  if (!column || !state) return undefined;
  const from = reader.at;
  const isDeadline = reader.sees(DEADLINE);
  const period = reader.past(`${DEADLINE}|in|on|during|after|from`, () => readPeriod(reader, { column }));
  reader.at = from;
  // "Done this week" and "finished by Friday" may look ahead.
  const mayLookAhead = isDeadline || (verb === 'done' && !/\b(was|were|got|been)\b/.test(before));
  if (period && (mayLookAhead ? period.to >= reader.today : period.from > reader.today)) return undefined;
  const when = readDateTest(reader, column);
  return when && all([state, when]);
}

export function readFuture(reader: Reader): Condition | undefined {
  const column = reader.names.role('expectedFinish');
  const isFuture = /\b(will|going)\b/.test(reader.since(0)) && !/\b(need|have) to$/.test(reader.since(0));
  const isFinish = reader.take(
    `[to] ((be|have|have been) (${VERBS.finished}|done|complete|ready)|${VERBS.finish}|end)`,
  );
  return column && isFuture && isFinish && reader.sees(DEADLINE) ? readDateTest(reader, column) : undefined;
}
