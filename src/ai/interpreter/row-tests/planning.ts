import { INPUT } from '../../../plan/scheduling/columns';
import { bindingOutline } from '../../../plan/scheduling/waiting';
import { all, any, dayIs, formula, not, oneOf } from '../condition';
import type { Condition } from '../condition';
import { formulaText, nameOf } from '../formula-text';
import { ANY_MONTH } from '../words/calendar';
import type { Reader } from '../words/reader';
import { readLateness } from './lateness';
import { readTask } from './links';
import { blank, NOBODY, stateIs } from './values';

/** Keeps a formula that names each level within a formula's length. */
const MOST_LEVELS = 20;

const BEFORE = '(predecessor|predecessors|dependency|dependencies|prerequisite|prerequisites)';
const OPEN = '(open|unfinished|incomplete|outstanding)';

const WORDS = {
  lateToStart:
    '(should|ought to) [already] have [already] (started|begun) [already|by now] [but (has|have|did) not [yet]]|late (to start|starting)|(start|starts|starting) late',
  unfinished:
    'unfinished|incomplete|uncompleted|undone|open|remaining|remains|remain|outstanding|pending|unresolved|left [to do]|(have|has|need|needs) to (do|be done)|need doing|needs doing|yet to (finish|be (done|finished|completed))',
  unstarted: 'not [yet] [been] (started|begun)|unstarted|(yet|waiting|still) to (start|begin|be started)',
  ready: '(ready|free|able) to (start|begin|go)|(can|could) [we|i] (start|begin|be started) (now|right now|right away)',
  waiting: 'waiting',
  cleared: `[all] [the|its|their] ${BEFORE} [are|have|have been] [all] [already] (done|finished|complete|completed)|no ${OPEN} ${BEFORE}`,
  held: `[an|a] ${OPEN} ${BEFORE}|${BEFORE} [that] [is|are] [still] (${OPEN}|not [all] [yet] (done|finished|complete))`,
  started: '[already] (started|begun)',
  current:
    '(working on|doing) (now|right now|at the moment|currently)|currently (working on|doing)|(happening|going on) [right] now',
  unassigned: `unassigned|unowned|unallocated|unclaimed|ownerless|unstaffed|(${NOBODY}) [is|has been] (assigned [to [it|them]]|owns|has|working on [it|them]|on (it|them)|doing|responsible [for])|nobody|without (anyone|anybody) [assigned [to (it|them)]|on (it|them)]|(need|needs|needing) (an owner|an assignee|assigning|someone)`,
  assigned: 'assigned|allocated|staffed|(someone|somebody|anyone|anybody) assigned',
  unscheduled: 'unscheduled|undated|(without|no) dates',
  upcoming: 'upcoming|future',
  critical: '[on [the]] critical path',
};

/** In progress or done. */
function started(reader: Reader): Condition | undefined {
  const states = [stateIs(reader, 'underWay'), stateIs(reader, 'done')].filter((state) => state !== undefined);
  const progress = reader.names.role('progress');
  if (progress?.hasInput) states.push(formula(`${nameOf(progress)} > 0`, progress));
  return states.length > 1 ? any(states) : undefined;
}

function unstarted(reader: Reader): Condition | undefined {
  const toDo = stateIs(reader, 'toDo');
  const begun = started(reader);
  const status = reader.names.role('status');
  const isUnset = status && reader.table.rows.some((row) => status.get(row) === null);
  return toDo && isUnset ? all([any([toDo, blank(reader, status)]), ...(begun ? [not(begun)] : [])]) : toDo;
}

/** What leads from a task to itself and to each summary above it, for as deep as the outline goes. */
function pathsUp({ table }: Reader): string[] {
  const outline = bindingOutline(table);
  const parent = table.column(INPUT.parent.key);
  if (!outline || !parent) return [''];
  const levels = outline.inOrder().reduce((most, { level }) => Math.max(most, level), 1);
  return Array.from({ length: Math.min(levels, MOST_LEVELS) }, (_, up) => `${nameOf(parent)}.`.repeat(up));
}

/** Tests how many of the tasks that it or its summaries depend on are not done. */
function openPredecessors(reader: Reader, test: '= 0' | '> 0'): Condition | undefined {
  const links = reader.names.role('links');
  const done = stateIs(reader, 'done');
  if (!done || links?.target !== reader.table) return undefined;
  const counts = pathsUp(reader).map((path) => `${path}${nameOf(links)}.CountIf(${formulaText(not(done))})`);
  return formula(`${counts.join(' + ')} ${test}`, links);
}

function meaningOf(reader: Reader, word: keyof typeof WORDS): Condition | undefined {
  const start = reader.names.role('start');
  const assignee = reader.names.role('assignee');
  const done = stateIs(reader, 'done');
  const begun = started(reader);
  switch (word) {
    case 'lateToStart':
      return start && begun && all([dayIs(start, 'lessThan', reader.today), not(begun)]);
    case 'unfinished':
      return done && not(done);
    case 'unstarted':
      return unstarted(reader);
    case 'ready': {
      const fresh = unstarted(reader);
      const free = openPredecessors(reader, '= 0');
      return fresh && free && all([fresh, free]);
    }
    case 'waiting': {
      const waits = reader.sees('for|on|to') ? undefined : openPredecessors(reader, '> 0');
      return done && waits && all([not(done), waits]);
    }
    case 'cleared':
    case 'held':
      return openPredecessors(reader, word === 'held' ? '> 0' : '= 0');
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

/** "In the fit-out phase": the tasks under a summary, at any depth. */
function readPhase(reader: Reader): Condition | undefined {
  const parent = reader.table.column(INPUT.parent.key);
  const isLed = reader.take('(in|under|within|of|for|(part|subtasks) of) [the] [phase]|phase');
  const phase = parent && bindingOutline(reader.table) && readTask(reader, false);
  if (!phase || !(reader.take('phase|stage') || isLed) || !reader.table.rows.some((row) => parent.get(row) === phase))
    return undefined;
  const tests = pathsUp(reader).map((path) => `RowId(${path}${nameOf(parent)}) = ${phase.id}`);
  return formula(tests.join(' OR '), parent);
}

/** The planner's own words, which stand for a test of one or more columns. */
export function readPlanningTest(reader: Reader): Condition | undefined {
  const named = (): Condition | undefined => {
    const word = reader.pick(WORDS);
    // "Starting late March" names a time.
    const isTime = reader.words[reader.at - 1] === 'late' && reader.sees(ANY_MONTH);
    return word && !isTime ? meaningOf(reader, word) : undefined;
  };
  return reader.longest([named, readLateness, readPhase]);
}
