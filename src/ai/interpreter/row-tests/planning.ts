import { TASKS } from '../../../plan/keys';
import { INPUT } from '../../../plan/scheduling/columns';
import { bindingOutline } from '../../../plan/scheduling/waiting';
import type { Column } from '../../../tables/column';
import { all, any, custom, dayIs, formula, not, oneOf } from '../condition';
import type { Condition } from '../condition';
import { formulaText, nameOf } from '../formula-text';
import { ANY_MONTH } from '../words/calendar';
import type { Reader } from '../words/reader';
import { readDemand } from './numbers';
import { blank, NOBODY, stateIs } from './values';

/** Keeps a formula that names each level within a formula's length. */
const MOST_LEVELS = 20;
const OVERDUE = 'overdue|over due|past due|late|running late|behind [schedule]|slipped|delayed';
const DEADLINE = '[the|its|their|a] (target [date|dates]|targets|deadline|deadlines|due (date|dates))';

const WORDS = {
  overdue: `${OVERDUE}|(past|missed|passed) ${DEADLINE} [on]`,
  pastTarget: `at risk|(will|would|going to|set to|likely to) (miss|overrun|overshoot) ${DEADLINE}|(miss|misses|overrun|overruns|overrunning) ${DEADLINE}|(will|going to) (be|finish|end|run) late|(finish|finishes|finishing|end|ends|ending) late`,
  lateToStart:
    '(should|ought to) [already] have [already] (started|begun) [already|by now] [but (has|have|did) not [yet]]|late (to start|starting)|(start|starts|starting) late',
  unfinished:
    'unfinished|incomplete|uncompleted|undone|open|remaining|remains|remain|outstanding|pending|unresolved|left [to do]|(have|has|need|needs) to (do|be done)|need doing|needs doing|yet to (finish|be (done|finished|completed))',
  unstarted: 'not [yet] [been] (started|begun)|unstarted|(yet|waiting|still) to (start|begin|be started)',
  ready: '(ready|free|able) to (start|begin|go)|(can|could) [we|i] (start|begin|be started) (now|right now|right away)',
  waiting: 'waiting',
  started: '[already] (started|begun)',
  current:
    '(working on|doing) (now|right now|at the moment|currently)|currently (working on|doing)|(happening|going on) [right] now',
  unassigned: `unassigned|unowned|unallocated|unclaimed|ownerless|unstaffed|(${NOBODY}) [is|has been] (assigned [to [it|them]]|owns|has|working on [it|them]|on (it|them)|doing|responsible [for])|nobody|without (anyone|anybody) [assigned [to (it|them)]|on (it|them)]|(need|needs|needing) (an owner|an assignee|assigning|someone)`,
  assigned: 'assigned|allocated|staffed|(someone|somebody|anyone|anybody) assigned',
  unscheduled: 'unscheduled|undated|(without|no) dates',
  upcoming: 'upcoming|future',
  critical: '[on [the]] critical path',
};

function overdue(reader: Reader, due: Column): Condition {
  if (reader.table.key === TASKS) return custom(due, { filterType: 'preset', preset: 'overdue' });
  const done = stateIs(reader, 'done');
  return all([dayIs(due, 'lessThan', reader.today), ...(done ? [not(done)] : [])]);
}

/** In progress or done. */
function started(reader: Reader): Condition | undefined {
  const states = [stateIs(reader, 'underWay'), stateIs(reader, 'done')].filter((state) => state !== undefined);
  const progress = reader.names.role('progress');
  if (progress?.hasInput) states.push(formula(`${nameOf(progress)} > 0`, progress));
  return states.length > 1 ? any(states) : undefined;
}

function unstarted(reader: Reader): Condition | undefined {
  const [toDo, begun, status] = [stateIs(reader, 'toDo'), started(reader), reader.names.role('status')];
  const isUnset = status && reader.table.rows.some((row) => status.get(row) === null);
  return toDo && isUnset ? all([any([toDo, blank(reader, status)]), ...(begun ? [not(begun)] : [])]) : toDo;
}

/** What leads from a task to itself and to each summary above it, for as deep as the outline goes. */
function pathsUp({ table }: Reader): string[] {
  const [outline, parent] = [bindingOutline(table), table.column(INPUT.parent.key)];
  if (!outline || !parent) return [''];
  const levels = outline.inOrder().reduce((most, { level }) => Math.max(most, level), 1);
  return Array.from({ length: Math.min(levels, MOST_LEVELS) }, (_, up) => `${nameOf(parent)}.`.repeat(up));
}

/** Tests how many of the tasks that it or its summaries depend on are not done. */
function openPredecessors(reader: Reader, test: '= 0' | '> 0'): Condition | undefined {
  const [links, done] = [reader.names.role('links'), stateIs(reader, 'done')];
  if (!done || links?.target !== reader.table) return undefined;
  const counts = pathsUp(reader).map((path) => `${path}${nameOf(links)}.CountIf(${formulaText(not(done))})`);
  return formula(`${counts.join(' + ')} ${test}`, links);
}

function meaningOf(reader: Reader, word: keyof typeof WORDS): Condition | undefined {
  const [start, end, due, assignee] = (['start', 'end', 'due', 'assignee'] as const).map((role) =>
    reader.names.role(role),
  );
  const done = stateIs(reader, 'done');
  const begun = started(reader);
  switch (word) {
    case 'overdue':
      return due && overdue(reader, due);
    case 'pastTarget':
      return (
        end &&
        due &&
        all([formula(`${nameOf(end)} >= ${nameOf(due)} + Days(1)`, end, due), ...(done ? [not(done)] : [])])
      );
    case 'lateToStart':
      return start && begun && all([dayIs(start, 'lessThan', reader.today), not(begun)]);
    case 'unfinished':
      return done && not(done);
    case 'unstarted':
      return unstarted(reader);
    case 'ready': {
      const [fresh, free] = [unstarted(reader), openPredecessors(reader, '= 0')];
      return fresh && free && all([fresh, free]);
    }
    case 'waiting': {
      const waits = reader.sees('for|on|to') ? undefined : openPredecessors(reader, '> 0');
      return done && waits && all([not(done), waits]);
    }
    case 'started':
      return begun;
    case 'current':
      return stateIs(reader, 'underWay');
    case 'unassigned':
      return assignee && blank(reader, assignee);
    case 'assigned':
      return assignee && !reader.sees('to') ? not(blank(reader, assignee)) : undefined;
    case 'unscheduled':
      return start && blank(reader, start);
    case 'upcoming':
      return start && dayIs(start, 'greaterThanOrEqual', reader.today);
    case 'critical': {
      const critical = reader.names.nouns
        .matches(['critical'], 0)
        .find(({ column }) => reader.names.holding(column) === 'boolean');
      return critical && oneOf(critical.column, ['Yes']);
    }
  }
}

/** "More than 3 days overdue", "late by a week or more". */
function readOverdueBy(reader: Reader): Condition | undefined {
  const due = reader.names.role('due');
  const isSaidFirst = reader.take(`(${OVERDUE}) by`);
  const demand = readDemand(reader);
  const { number = 0, unit } = demand?.amounts[0] ?? {};
  if (!due || !demand || (unit !== 'day' && unit !== 'week') || !(isSaidFirst || reader.take(OVERDUE)))
    return undefined;
  const mirrored = {
    greaterThan: 'lessThan',
    greaterThanOrEqual: 'lessThanOrEqual',
    lessThan: 'greaterThan',
    lessThanOrEqual: 'greaterThanOrEqual',
    equals: 'equals',
  } as const;
  const test = new Map(Object.entries(mirrored)).get(demand.test);
  return (
    test && all([overdue(reader, due), dayIs(due, test, reader.today - Math.round(number * (unit === 'week' ? 7 : 1)))])
  );
}

/** The planner's own words, which stand for a test of one or more columns. */
export function readPlanningTest(reader: Reader): Condition | undefined {
  const named = (): Condition | undefined => {
    const word = reader.pick(WORDS);
    // "Late March" is a time.
    const isTime = reader.words[reader.at - 1] === 'late' && reader.sees(ANY_MONTH);
    return word && !isTime ? meaningOf(reader, word) : undefined;
  };
  return reader.longest([named, readOverdueBy]);
}
