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

/** In progress or done. */
export function started(reader: Reader): Condition | undefined {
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

/** The words, each with what it means where the table has the columns for it. */
function meanings(reader: Reader): Record<string, () => Condition | undefined> {
  const { names, today } = reader;
  const [start, end, assignee] = [names.role('start'), names.role('end'), names.role('assignee')];
  const [done, begun] = [stateIs(reader, 'done'), started(reader)];
  const both = (a?: Condition, b?: Condition): Condition | undefined => a && b && all([a, b]);
  const critical = names.nouns.matches(['critical'], 0).find(({ column }) => names.holding(column) === 'boolean');
  return {
    '(should|ought to) [already] have [already] (started|begun) [already|by now] [but (has|have|did) not [yet]]|not [yet] (started|begun) [yet] (but|that|which|and|when|although) [they|it] (should|ought to) have [started|begun] [already|by now]|late (to start|starting)|(start|starts|starting) late':
      () => start && begun && all([dayIs(start, 'lessThan', today), not(begun)]),
    '(should|ought to) [already] (have [already] [been]|be) (finished|done|completed|ended) (already|by now) [but (is|are|has|have) not [yet]]':
      () => end && done && all([dayIs(end, 'lessThan', today), not(done)]),
    'unfinished|incomplete|uncompleted|undone|open|remaining|remains|remain|outstanding|pending|unresolved|left [to do]|(have|has|need|needs) to (do|finish|be done)|need doing|needs doing|yet to (finish|be (done|finished|completed))':
      () => done && not(done),
    'not [yet] [been] (started|begun|kicked off|touched)|unstarted|(yet|waiting|still) to (start|begin|be (started|picked up))':
      () => unstarted(reader),
    '(ready|free|able) to (start|begin|go)|(can|could) [we|i] (start|begin|be started) (now|right now|right away)':
      () => both(unstarted(reader), openPredecessors(reader, '= 0')),
    waiting: () => (reader.sees('for|on|to') ? undefined : both(done && not(done), openPredecessors(reader, '> 0'))),
    [`[all] [the|its|their] ${BEFORE} [are|have|have been] [all] [already] (done|finished|complete|completed)|no ${OPEN} ${BEFORE}`]:
      () => openPredecessors(reader, '= 0'),
    [`[an|a] ${OPEN} ${BEFORE}|${BEFORE} [that] [is|are] [still] (${OPEN}|not [all] [yet] (done|finished|complete))`]:
      () => openPredecessors(reader, '> 0'),
    '[already] (started|begun)': () => begun,
    '(working on|doing) (now|right now|at the moment|currently)|currently (working on|doing)|(happening|going on) [right] now':
      () => stateIs(reader, 'underWay'),
    [`unassigned|unowned|unallocated|unclaimed|ownerless|unstaffed|(${NOBODY}) [is|has been] (assigned [to [it|them]]|owns|has|[has] (picked up|taken [on]|claimed) [as [the] owner]|working on [it|them]|on (it|them)|doing|responsible [for])|nobody|without (anyone|anybody) [assigned [to (it|them)]|on (it|them)]|(need|needs|needing) (an owner|an assignee|assigning|(someone|somebody) [assigned])`]:
      () => assignee && blank(reader, assignee),
    'assigned|allocated|staffed|(someone|somebody|anyone|anybody) assigned': () =>
      assignee && !reader.sees('to') ? not(blank(reader, assignee)) : undefined,
    'unscheduled|undated|(without|no) dates': () => start && blank(reader, start),
    'upcoming|future': () => start && dayIs(start, 'greaterThanOrEqual', today),
    '[on [the]] critical path': () => critical && oneOf(critical.column, ['Yes']),
  };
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
  const found = reader.longest([() => reader.afterAny(meanings(reader)), readLateness, readPhase]);
  // "Starting late March" names a time, and "the work behind the launch" is not behind.
  const isOtherSense =
    reader.previous === 'late' ? reader.sees(ANY_MONTH) : reader.previous === 'behind' && reader.sees('the');
  return isOtherSense ? undefined : found;
}
