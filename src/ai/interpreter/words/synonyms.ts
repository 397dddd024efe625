import type { Holding } from '../../../plan/filters/cells';
import { KEY_RESULTS, PEOPLE, TASK } from '../../../plan/keys';

/** Everyday words for columns and values. Those that a table itself uses always come first. */

export interface RoleWords {
  /** The planning column that plays the role in Tasks. In other tables, a column with one of the nouns as its name does. */
  readonly key?: string;
  readonly holds: readonly Holding[];
  readonly nouns: string;
  /** These can be the subject of a test, as in "begins in May", but do not name a column to show. */
  readonly verbs?: string;
}

const DONE = '(done|finished|completed|complete|delivered|ready)';

export const ROLES = {
  id: { key: TASK.id, holds: ['number'], nouns: '[row|task] (id|number)' },
  name: { key: TASK.name, holds: ['text'], nouns: '[task] (name|title)|task (text|description)' },
  duration: {
    key: TASK.days,
    holds: ['number'],
    nouns:
      'duration|dur|length|[time] estimate|estimated (days|duration|time)|[number of] days|effort|size|time (needed|required|to complete)|days (needed|required|to finish)|how long [they take|it takes]',
    verbs: `take [us]|took|last|need|require|run [for]|estimated [to take]|(expected|planned|going) to take|(can|could|to) be ${DONE} in`,
  },
  chain: {
    key: TASK.totalDays,
    holds: ['number'],
    nouns: 'total (days|duration|time|length)|days (in total|overall)',
    verbs: 'total',
  },
  // These two come first, since "expected to finish" means End Date only in a table that lacks them.
  expectedStart: {
    key: TASK.expectedStart,
    holds: ['date'],
    nouns: 'expected start [date]',
    verbs: 'expected to (start|begin|kick off)',
  },
  expectedFinish: {
    key: TASK.expectedFinish,
    holds: ['date'],
    nouns: 'expected (finish|end|completion) [date]',
    verbs: `expected [to (end|finish|complete|be ${DONE})]`,
  },
  start: {
    key: TASK.start,
    holds: ['date'],
    nouns: '(start|starting|begin|beginning|kickoff|kick off) [date|day|time]|when (they start|it starts|they begin)',
    verbs:
      'begin|began|begun|commence|kick off|get (going|started|underway|under way)|[due|set|scheduled|planned|meant|supposed|need|expected|going|have|has] to (start|begin|kick off)',
  },
  end: {
    key: TASK.end,
    holds: ['date'],
    nouns: '(end|ending|finish|finishing|completion) [date|day|time]|when (they end|it ends|they finish)',
    verbs: `complete|wrap up|wrapping up|wraps up|conclude|land|[to] be ${DONE}|done|[due|set|scheduled|planned|meant|supposed|need|expected|going|have|has] to (end|finish|complete|be ${DONE})`,
  },
  due: {
    key: TASK.target,
    holds: ['date'],
    nouns: 'due date|deadline|target [date]|when (they are|it is) due',
    verbs: 'due|(fall|falling|falls|coming) due|targeted',
  },
  assignee: {
    key: TASK.assignee,
    holds: ['rows', 'text'],
    nouns:
      'assignee|assigned to|owner|person [responsible|assigned]|people|team [member]|resource|assignment|who (is assigned|(owns|does|is doing|is on|is working on) (it|them))',
    verbs: 'responsible',
  },
  status: { key: TASK.status, holds: ['text'], nouns: 'status|state|stage' },
  keyResult: {
    key: TASK.keyResult,
    holds: ['rows'],
    nouns: 'key result|kr|milestone|goal|objective|project|initiative|workstream|okr',
  },
  links: {
    key: TASK.dependentOn,
    holds: ['rows'],
    nouns: 'dependency|dep|predecessor|pred|prerequisite|link|depends on',
  },
  progress: {
    key: TASK.percentComplete,
    holds: ['number'],
    nouns: 'progress|(percent|percentage|%) (done|complete|completed)',
  },
  slack: { key: 'totalSlack', holds: ['number'], nouns: '(slack|[total] float) [to spare]' },
  effort: { key: 'effort', holds: ['number'], nouns: '(effort|work|person|man) hours' },
  money: { holds: ['number'], nouns: 'cost|price', verbs: 'worth|valued' },
} as const satisfies Record<string, RoleWords>;

export type Role = keyof typeof ROLES;

export const STATES = {
  done: 'done|finished|completed|complete|closed|resolved|wrapped up|(ticked|checked|crossed) off',
  underWay:
    'in progress|inprogress|underway|under way|ongoing|on going|active|wip|work in progress|in flight|in the works|being worked on|being done',
  toDo: 'to do|to dos|todo|not started|unstarted|untouched|backlog',
  blocked: 'blocked|stuck|on hold|stalled|held up|blocker|paused|at a standstill',
};

/** Where a column has one value of a group, the others mean it too. */
export const VALUE_GROUPS = [...Object.values(STATES), 'cancelled|canceled|called off', 'medium|med|mid|normal'];

/** Too small to stand for a name, or to begin or end a part of one. */
export const SMALL_WORDS = new Set(
  `a an the of to in on at by for from with and or not no nor is are be it its as do all any me my i we us our you this that
  than then so if up out per has have was what which who when only just also but date day days first last next new`.split(
    /\s+/,
  ),
);

/** What the rows of any table are called. */
export const ROWS =
  'tasks|items|rows|ones|things|entries|records|activities|jobs|work|work items|stuff|results|deliverables|actions|action items|anything|those|lines';
export const ROW = 'task|item|row|one|thing|entry|record|activity|job';
export const ROW_SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  [KEY_RESULTS]: ['kr', 'goal', 'milestone'],
  [PEOPLE]: ['team member'],
};
