import type { Column } from '../../../tables/column';
import { any, all, not, numberIs, oneOf } from '../condition';
import type { Condition } from '../condition';
import { readPeriod } from '../words/calendar';
import { RANK } from '../words/names';
import type { Reader, Rule } from '../words/reader';
import { readActivePeriod, readDateTest } from './dates';
import { readLinkTest } from './links';
import { readCount, readMeasure, readNumberTest, readRowNumbers } from './numbers';
import { readPlanningTest } from './planning';
import { readFuture, readPast } from './tense';
import { readNameSearch, readNameWords, readTextTest, readWholeText } from './texts';
import { blank, readLoneValues, readPerson, readValues } from './values';

/** One test of a row, such as "blocked", "ends before May" or "has no assignee". */

const LINK =
  '[column|field|value] [that|which] [is|are|was|were|be|being|falls|fall|falling|lies|does|do|should be|must be|will be|of|at|=|:|equal [to]|equals] [still|[has been] left|currently|set to|marked [as]]';
const EMPTY = 'empty|blank|missing|unset|null|undefined|unknown|not (set|given|specified|filled in)';
const FILLED = 'set|filled [in]|present|given|specified|known|exists';

/** For a number, "no slack" takes in 0 as well as blank. */
function lacking(reader: Reader, column: Column): Condition {
  const none = blank(reader, column);
  return reader.names.holding(column) === 'number' ? any([none, numberIs(column, 'equals', 0)]) : none;
}

function readPredicate(reader: Reader, column: Column): Condition | undefined {
  const phrase = (pattern: string, test: Condition) => () => reader.after(pattern, () => test);
  // After "task", words need an "is" to be a name, or "task" could never stand alone.
  const mayBeWhole = /^(is|=|:|not|!=)$/.test(reader.previous) || column !== reader.table.display;
  const textual: Rule<Condition>[] = [
    () => reader.match('in { @values }|[in] @values', { values: () => readValues(reader, column) })?.values,
    () => readTextTest(reader, column),
    () => (mayBeWhole ? readWholeText(reader, column) : undefined),
  ];
  const own = {
    number: [() => readNumberTest(reader, column)],
    date: [() => readDateTest(reader, column)],
    boolean: [
      phrase('true|yes|checked|ticked|on', oneOf(column, ['Yes'])),
      phrase('false|no|unchecked|unticked|off', oneOf(column, ['No'])),
    ],
    text: textual,
    rows: textual,
  }[reader.names.holding(column)];
  return reader.longest([...own, phrase(EMPTY, blank(reader, column)), phrase(FILLED, not(blank(reader, column)))]);
}

function readLinkedPredicate(reader: Reader, column: Column): Condition | undefined {
  const linked = (): Condition | undefined => {
    reader.take(LINK);
    const isNot = reader.take(
      'not [equal to|equal]|!=|neither|other than|(anything|everything|anyone|something) (but|except|other than)|never',
    );
    const condition = readPredicate(reader, column);
    return condition && (isNot ? not(condition) : condition);
  };
  return reader.longest([() => readPredicate(reader, column), linked]);
}

/** A column and what is asked of it. Two columns may share one test: "starts or ends in May". */
function readColumnTest(reader: Reader): Condition | undefined {
  const afterSubject = (column: Column): Condition | undefined => {
    const shared = (): Condition | undefined => {
      // In "finished and starts in May", the first word is a status.
      if (reader.names.values.matches(reader.words, reader.at - 1).length > 0) return undefined;
      const join = reader.pick({ or: 'or', and: 'and' });
      const other = join && reader.subjectColumn((found) => found !== column);
      const from = reader.at;
      const second = other && readLinkedPredicate(reader, other);
      const end = reader.at;
      reader.at = from;
      const first = second && readLinkedPredicate(reader, column);
      return first && reader.at === end ? (join === 'or' ? any : all)([first, second]) : undefined;
    };
    const ticked = (): Condition | undefined =>
      reader.names.holding(column) === 'boolean' ? oneOf(column, ['Yes']) : undefined;
    return reader.longest([() => readLinkedPredicate(reader, column), shared, ticked]);
  };
  const quoted = (): Condition | undefined => {
    const column = reader.word === '"' ? reader.column() : undefined;
    return column && afterSubject(column);
  };
  const valued = () => reader.afterName('nouns', ({ column }) => readValues(reader, column));
  const led = () => reader.after('(in|for|from|on|at|under) [the]', valued);
  return reader.longest([() => reader.afterName('subjects', ({ column }) => afterSubject(column)), quoted, led]);
}

/** "A March start date", "next week's deadlines". */
function readDatedFirst(reader: Reader): Condition | undefined {
  const start = reader.at;
  const dates = reader.names.shown.filter(reader.names.holds('date'));
  if (!dates[0] || !readPeriod(reader, { column: dates[0] })) return undefined;
  const column = reader.seesRule(readColumnTest) ? undefined : reader.column((found) => dates.includes(found));
  const end = reader.at;
  reader.at = start;
  const condition = column && readDateTest(reader, column);
  reader.at = end;
  return condition;
}

/** "No assignee", "with a target date". */
function readPresence(reader: Reader): Condition | undefined {
  const has = reader.pick({
    no: 'no|without [any]|missing|lacking|lack|lacks|(empty|blank)',
    some: '(with|has|have|having|got) [some|at least one]|non (empty|blank)',
  });
  // "Has no tasks" is not about blank names.
  if (!has || (reader.word.endsWith('s') && reader.sees(reader.names.rows))) return undefined;
  const isTested = reader.seesRule(() => reader.past('a|an|the|any', readColumnTest));
  const columns = reader.list(
    () => reader.column((column) => column !== reader.table.display || has === 'no'),
    has === 'no' ? 'or|nor' : '',
  );
  if (!columns || (isTested && !reader.sees('set|yet|assigned'))) return undefined;
  const isAboutEntry = reader.take('set|given|specified|entered|filled in|assigned');
  reader.take('at all');
  const none = all(columns.map((column) => (isAboutEntry ? blank : lacking)(reader, column)));
  return has === 'no' ? none : not(none);
}

/** "Unpaid" and "inactive", where Paid and Active are checkboxes or values. */
function readPrefixed(reader: Reader): Condition | undefined {
  const root = /^(?:un|non|in)(\p{L}{4,})$/u.exec(reader.word)?.[1];
  if (!root) return undefined;
  reader.at++;
  const ticked = reader.names.subjects.matches([root], 0).find(({ column }) => column.type.holds === 'boolean');
  const [value] = reader.names.values.matches([root], 0).filter(({ rank }) => rank <= RANK.nearlyOwn);
  return ticked ? oneOf(ticked.column, ['No']) : value && not(oneOf(value.column, [value.value!]));
}

/** A test of the column last spoken of: "after 1 March and before 1 May". */
function readFurtherTest(reader: Reader): Condition | undefined {
  const { subject } = reader;
  const holding = subject && reader.names.holding(subject);
  if (holding === 'date') return readDateTest(reader, subject!);
  if (holding !== 'number') return undefined;
  const mayBeBare = /^(it|that|about|to)$/.test(reader.previous) || reader.words.includes('instead');
  // A unit, or a word such as "longer", may point to another column.
  const measure = reader.attempt(readMeasure);
  return subject!.type.unit === 'days' || !measure ? (measure ?? readNumberTest(reader, subject!, mayBeBare)) : measure;
}

/** Where several rules read the same number of words, the first one listed wins. */
export const SURE_TESTS: readonly Rule<Condition>[] = [
  (reader) => readLoneValues(reader, RANK.nearlyOwn),
  readPlanningTest,
  (reader) => readLoneValues(reader, RANK.hidden),
  readLinkTest,
  readRowNumbers,
  readPast,
  readFuture,
  readColumnTest,
  readPresence,
  readDatedFirst,
  readNameSearch,
  readFurtherTest,
  readCount,
  readMeasure,
  readActivePeriod,
  readPerson,
];

/** These rules lose to the grammar's own words where both match. */
export const LOOSE_TESTS: readonly Rule<Condition>[] = [
  readPrefixed,
  (reader) => readLoneValues(reader, RANK.part),
  readNameWords,
];

/** A list of columns, which ends before one that starts a test: "sort by name and status is blocked". */
export function listBeforeTest<T>(reader: Reader, item: Rule<T>, between: string): T[] | undefined {
  const first = reader.at;
  const next = (): T | undefined => {
    const start = reader.at;
    const testEnd = start > first && reader.longest(SURE_TESTS) ? reader.at : start;
    reader.at = start;
    const found = item(reader);
    return reader.at >= testEnd ? found : undefined;
  };
  return reader.list(next, between);
}
