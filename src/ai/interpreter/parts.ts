import { columnsOf } from './condition';
import type { Condition } from './condition';
import type { Step } from './draft';
import { LOOSE_TESTS, SURE_TESTS } from './row-tests/rules';
import { CLEARING } from './steps/clearing';
import { COLUMN_CHANGES } from './steps/columns';
import { GROUP, GROUPING } from './steps/grouping';
import { FIRST, LAST } from './steps/sort-keys';
import { SORT, SORTING } from './steps/sorting';
import type { Reader, Rule } from './words/reader';

/** The small words that join tests, or tell how they bear on the filters that there are. */
const JOINTS = {
  and: 'and|but|yet|while|whilst|though|and (are|is) also|but also',
  or: 'or [else]|+|and / or|or also',
  comma: ',',
  stop: ';|then|and then|:|-',
  open: '{',
  close: '}',
  either: 'either',
  neither: 'neither|none of',
  nor: 'nor',
  not: 'not|non|un|never|no longer|no|outside [of]',
  except:
    '(for|assigned to) (anyone|anybody) (but|except|other than)|except [for]|excluding|exclude|hide|hiding|without|apart from|aside from|other than|besides|minus|omit|omitting|skip|ignore|ignoring|remove|drop|lose|ditch|(leave|leaving|filter|take|cut|strip) out|take away|get rid of|not including|(do not|stop) (show|showing|include|display|list|want [to see]|need [to see]) [me]|nothing',
  all: 'all [of|teams|people|assignees|statuses|key results|milestones]|everything|every|each|the (whole|full|entire|complete) (plan|list|table|lot|thing)|the lot|[for|assigned to] (everyone|everybody)',
  those:
    '[out] of (those|these|them|which)|(among|from) (those|these|them)|those|these|them|[the] ones|(narrow|trim) [it|that|this] [down] [to]|cut [it|that|this] down to|(limit|restrict|refine) [it|that|this] [to]|keep',
  only: 'only|just|solely|nothing but|exclusively',
  also: 'also|too|as well [as]|plus|add [in|back]|throw in|include|including|along with|together with|in addition|bring back|unhide',
  instead:
    'instead|switch to|(change|lower|raise) (it|that) to|make (it|that)|actually|rather|(no|sorry) [wait] ,|i (meant|mean)|(never mind|(forget|scrap|scratch) (that|it)) ,',
  about: '(what|how) about|and now for|[and] [the] same [thing] [but] (for|with)',
  verb: '(show|display|list|find|get|give|fetch|bring up|pull up|tell) [to] (me|us)|show|display|list|find|get|fetch|view|see|select|pull up|bring up|focus on|look (at|for)|search [for]|highlight|filter [it|them|this] [down] [to|by|for|on]|filtered (to|by|for|on)|[go] back to [showing]|how many|[a] count [of]|[the] number of',
  sort: `${SORT}|put|(flip|reverse) (it|the (list|order)) so [that]`,
  vague: 'quick [wins]|short|long|big|small|large|lengthy',
  group: GROUP,
  // Words that end a superlative, as "first" does in "longest Design tasks first".
  place: `${FIRST}|${LAST}`,
  filler: `the|a|an|any|some|that|which|who|which of|whose|where|if|what|is|are|was|were|be|been|being|do|does|did|has|have|had|having|got [on]|gets|with|will|would|should|must|can|could|it|its|their|they|there|we|i|you|our|both|still|currently|already|now|right now|at the moment|so far|again|here|please|pls|plz|kindly|thanks|thank you|hi|hey|hello|ok|okay|so|well|((would|i|we) like|want|need|wanna) [to (see|know|view|look at|find|show)]|let [me|us] [see]|may i|a list of|list of|(in|on|from|of) (the|this|my|our) (plan|list|table|view|grid|schedule)|in total|altogether|overall|(working|work|works) on|responsible for|in charge of|owns|own|handles|handling|between them|care about|interested in|doing|up to|[on (its|their|the)] plate|to be|scheduled|planned|going on|happening|coming up|needed|involved in|(looking|looks) after|(taking|takes) care of|assigned to them`,
};

type Joint = keyof typeof JOINTS | 'noun';

export type Part = { readonly from: number; readonly to: number } & Sense;
type Sense =
  | { readonly kind: 'test'; readonly condition: Condition }
  | { readonly kind: 'step'; readonly step: Step }
  | { readonly kind: Joint | 'unknown' };

export const has = (parts: readonly Part[], ...kinds: Part['kind'][]): boolean =>
  parts.some(({ kind }) => kinds.includes(kind));

/** "Those" are the rows that show, where "the ones" are any. */
export const saysThose = (parts: readonly Part[], { words }: Reader): boolean =>
  parts.some(({ kind, to }) => kind === 'those' && /^th(ose|ese|em)$/.test(words[to - 1]!));

function readJoint(reader: Reader): Sense | undefined {
  // "Nothing blocked" excludes, where "has nothing to do" does not.
  if (reader.word === 'nothing' && /^(has|have|got|with)$/.test(reader.previous)) return undefined;
  // "IT" and "US" are names, and no small words to pass over.
  if (/^(IT|US)$/.test(reader.typed(reader.at)) && /\p{Ll}/u.test(reader.text)) return undefined;
  const kind = reader.pick({
    those: JOINTS.those,
    noun: `${reader.names.rows}|${reader.names.row}|whatever|something`,
    ...(JOINTS as Omit<typeof JOINTS, 'those'>),
  });
  // "Anything but" and "all but" exclude, where "long but blocked" joins.
  const isExcept = /^(all|everything|anything|everyone|tasks?) but$/.test(reader.since(reader.at - 2));
  if (kind && isExcept && !reader.sees('not|only|just|hide|without|exclude|sort|sorted|group'))
    return { kind: 'except' };
  return kind && { kind };
}

/** "Search for" something that is no value and no name goes to the quick search. */
function readSearch(reader: Reader): Step | undefined {
  if (!reader.take('search [everywhere|everything|all columns] [for]')) return undefined;
  const rest = reader.tokens.slice(reader.at).filter(({ word }) => word !== ';');
  if (rest.length !== 1 || reader.seesRule(() => reader.longest(SURE_TESTS))) return undefined;
  const search = rest[0]!.quoted ?? reader.typed(reader.at);
  reader.at++;
  return (draft) => (draft.search = search);
}

/** "Design tasks, including the done ones" and "Design instead of Web" ask nothing by their second test. */
function readAside(reader: Reader, earlier: readonly Part[]): Sense | undefined {
  if (reader.after('instead of|rather than', () => reader.longest([...SURE_TESTS, ...LOOSE_TESTS])))
    return { kind: 'instead' };
  const tested = earlier.flatMap((part) => (part.kind === 'test' ? columnsOf(part.condition) : []));
  const included = reader.after('(including|even) [the] [ones] [that are]', () => reader.longest(SURE_TESTS));
  const isAmong = included && tested.length > 0 && !columnsOf(included).some((column) => tested.includes(column));
  reader.take('ones');
  return isAmong ? { kind: 'filler' } : undefined;
}

function readSense(reader: Reader, earlier: readonly Part[]): Sense | undefined {
  const steps = (rules: readonly Rule<Step>[]) => (): Sense | undefined => {
    const step = reader.longest(rules);
    return step && { kind: 'step', step };
  };
  const tests = (rules: readonly Rule<Condition>[]) => (): Sense | undefined => {
    const condition = reader.longest(rules);
    return condition && { kind: 'test', condition };
  };
  const laterSteps = steps([...GROUPING, ...COLUMN_CHANGES, readSearch]);
  return reader.longest([
    () => readAside(reader, earlier),
    steps([...CLEARING, ...SORTING]),
    tests(SURE_TESTS),
    laterSteps,
    readJoint,
    tests(LOOSE_TESTS),
  ]);
}

/**
 * Cuts a request into parts, from left to right, each the longest that any rule can read. "Show Design tasks that take
 * over 3 days, longest first" is: verb, test, noun, filler, test, comma, step.
 */
export function partsOf(reader: Reader): Part[] {
  const parts: Part[] = [];
  while (!reader.isAtEnd) {
    const from = reader.at;
    const reading = readSense(reader, parts) ?? { kind: 'unknown' };
    reader.at = Math.max(reader.at, from + 1);
    parts.push({ ...reading, from, to: reader.at });
    if (reading.kind === 'sort' || reading.kind === 'group') reader.verb = reading.kind;
    if (reading.kind !== 'test') continue;
    const [column, another] = columnsOf(reading.condition);
    if (!another && column && ['number', 'date'].includes(reader.names.holding(column))) reader.subject = column;
  }
  return parts;
}
