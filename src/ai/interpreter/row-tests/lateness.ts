// "Late", "behind" and their kin. In Tasks and Key Results they go by the outlook's Health. "Overdue" goes by the
// calendar alone, and so do the others in a table that has no outlook.
import type { OrderTest } from '../../../plan/filters/filter';
import { KEY_RESULT, KEY_RESULTS, TASKS } from '../../../plan/keys';
import { HEALTH } from '../../../plan/outlook/columns';
import { dayLengthsOf, isScheduled } from '../../../plan/scheduling/settings';
import { all, custom, dayIs, formula, not, numberIs, oneOf } from '../condition';
import type { Condition } from '../condition';
import { nameOf, SIGNS } from '../formula-text';
import type { Reader } from '../words/reader';
import { readDemand } from './numbers';
import { stateIs } from './values';

const DEADLINE = '[the|its|their|a] (target [date|dates]|targets|deadline|deadlines|due (date|dates))';
const ON_TRACK = 'on (track|schedule|plan|course)';

const MEASURED = {
  overdue: 'overdue|over due|past due',
  late: '[running] late',
  behind: '[running|falling|fallen|lagging] behind [[the] (schedule|plan)]|slipped|slipping|delayed|lagging',
};

const WORDS = {
  ...MEASURED,
  overdue: `${MEASURED.overdue}|(past|missed|passed) ${DEADLINE} [on]`,
  willMiss: `(will|would|going to|set to|likely to|expected to) (miss|overrun|overshoot) ${DEADLINE}|(miss|misses|overrun|overruns|overrunning) ${DEADLINE}|(will|going to|expected to) (be|finish|end|run) late|(finish|finishes|finishing|end|ends|ending) late`,
  atRisk: `at risk|in (trouble|danger)|off (track|schedule|course)|(not|no longer) ${ON_TRACK}`,
  onTrack: ON_TRACK,
};
type Word = keyof typeof WORDS;

const MIRRORED = new Map<OrderTest, OrderTest>([
  ['greaterThan', 'lessThan'],
  ['greaterThanOrEqual', 'lessThanOrEqual'],
  ['lessThan', 'greaterThan'],
  ['lessThanOrEqual', 'greaterThanOrEqual'],
  ['equals', 'equals'],
]);

const hasOutlook = ({ table }: Reader): boolean => table.key === TASKS || table.key === KEY_RESULTS;

function unfinished(reader: Reader, condition: Condition): Condition {
  const done = stateIs(reader, 'done');
  return all([condition, ...(done ? [not(done)] : [])]);
}

function overdue(reader: Reader): Condition | undefined {
  const due = reader.names.role('due');
  if (!due) return undefined;
  if (reader.table.key === TASKS) return custom(due, { filterType: 'preset', preset: 'overdue' });
  return unfinished(reader, dayIs(due, 'lessThan', reader.today));
}

function withoutOutlook(reader: Reader, word: Word): Condition | undefined {
  if (word === 'late' || word === 'behind') return overdue(reader);
  const end = reader.names.role('end');
  const due = reader.names.role('due');
  if (!end || !due || word === 'onTrack') return undefined;
  return unfinished(reader, formula(`${nameOf(end)} >= ${nameOf(due)} + Days(1)`, end, due));
}

function meaningOf(reader: Reader, word: Word): Condition | undefined {
  if (word === 'overdue') return overdue(reader);
  if (!hasOutlook(reader)) return withoutOutlook(reader, word);
  const { health } = reader.names;
  if (!health) reader.doubt = 'That goes by the plan’s Health column, which has been deleted. Ask what is overdue.';
  const bad = word === 'behind' || word === 'atRisk' ? [HEALTH.late, HEALTH.behind] : [HEALTH.late];
  return health && oneOf(health, word === 'onTrack' ? [HEALTH.onTrack] : bad);
}

/** How far a row is late or behind, where a filter can count that as the outlook does. */
function byDays(reader: Reader, word: 'late' | 'behind', test: OrderTest, days: number): Condition | undefined {
  const { table, names } = reader;
  const margin = table.key === KEY_RESULTS && word === 'late' ? table.column(KEY_RESULT.margin) : undefined;
  if (margin) return numberIs(margin, MIRRORED.get(test)!, -days);
  const expected = names.role('expectedFinish');
  const limit = names.role(word === 'late' ? 'due' : 'end');
  if (table.key === TASKS && !isScheduled(table.book) && expected && limit && test in SIGNS)
    return formula(`${nameOf(expected)} - ${nameOf(limit)} ${SIGNS[test as keyof typeof SIGNS]} ${days}`, expected);
  reader.doubt = `A filter cannot count the days ${word} here. Ask what is ${word}, or what is more than some days overdue.`;
  return undefined;
}

/** "More than 3 days overdue", "late by a week or more". */
function readByHowMuch(reader: Reader): Condition | undefined {
  const rules = { word: () => reader.pick(MEASURED), demand: readDemand };
  const { word, demand } = reader.match('@word by @demand|@demand @word', rules) ?? {};
  const { number = 0, unit } = demand?.amounts[0] ?? {};
  if (!demand || !MIRRORED.has(demand.test) || (unit !== 'day' && unit !== 'week')) return undefined;
  const kind = word && meaningOf(reader, word);
  if (!kind) return undefined;
  if (word === 'overdue' || !hasOutlook(reader)) {
    const day = reader.today - Math.round(number * (unit === 'week' ? 7 : 1));
    return all([kind, dayIs(reader.names.role('due')!, MIRRORED.get(demand.test)!, day)]);
  }
  const days = number * (unit === 'week' ? dayLengthsOf(reader.table.book).daysPerWeek : 1);
  const amount = byDays(reader, word, demand.test, days);
  return amount && all([kind, amount]);
}

export function readLateness(reader: Reader): Condition | undefined {
  const word = reader.seesRule(readByHowMuch) ? undefined : reader.pick(WORDS);
  return word ? meaningOf(reader, word) : readByHowMuch(reader);
}
