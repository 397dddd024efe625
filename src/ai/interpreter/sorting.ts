import type { SortKey } from '../../plan/filters/arrangement';
import type { Column } from '../../tables/column';
import { readNumber } from './amounts';
import { Declined } from './draft';
import type { Draft, Step } from './draft';
import type { Reader } from './reader';

type Way = SortKey['sort'];

const LOW =
  'lowest|smallest|least|fewest|shortest|quickest|fastest|earliest|soonest|oldest|nearest|closest|cheapest|least expensive|lightest|youngest';
const HIGH =
  'highest|largest|biggest|greatest|most|longest|slowest|latest|newest|most recent|furthest|priciest|most expensive|tallest|heaviest';
const FIRST = 'first|at the top|on top|to the top';
const LAST = 'last|at the (bottom|end)';
const [UP, DOWN] = [`${LOW}|low|small|short|early|old`, `${HIGH}|high|large|big|long|late|new`];
const WAYS = {
  asc: `[in] (ascending|asc|increasing|rising|alphabetical|chronological) [order]|upwards|alphabetically|alphabetize|alphabetise|chronologically|[from] a [to|-] z|[from] [the] (${UP}) to [the] (${DOWN})`,
  desc: `[in] (descending|desc|decreasing|falling|reverse [alphabetical|chronological]) [order]|reversed|backwards|downwards|reverse (alphabetically|chronologically)|[from] z [to|-] a|[from] [the] (${DOWN}) to [the] (${UP})`,
};
export const SORT = 'sort|sorted|sorting|resort|re sort|order|ordered|reorder|arrange|arranged|rank|ranked';
const THEN = ', [and] [then] [by]|[and] then [by]|and [by]|followed by';

/** The column that a word such as "longest" or "alphabetical" points to. */
function impliedColumn(reader: Reader, from: number): Column | undefined {
  const { names } = reader;
  const said = reader.words.slice(from, reader.at).join(' ');
  if (/long|short|quick|fast|slow/.test(said)) return names.role('duration');
  if (/cheap|pric|expensive/.test(said)) return names.role('money');
  if (/alphabet|\bz\b/.test(said)) return names.role('name');
  if (/big|small|large/.test(said)) return names.role('duration');
  if (!/earl|late|soon|old|new|recent|chrono/.test(said)) return undefined;
  const isDate = (column: Column): boolean => names.holding(column) === 'date';
  return reader.subject && isDate(reader.subject) ? reader.subject : (names.role('start') ?? names.shown.find(isDate));
}

/** "Descending", "latest first", "starting with the shortest". */
function readWay(reader: Reader): Way | undefined {
  const extreme = (): Way | undefined => {
    const isLed = reader.take('(starting|beginning) (with|from)');
    reader.take('with|the|with the');
    const way = reader.sees('last first') ? reader.pick({ desc: 'last' }) : reader.pick({ asc: LOW, desc: HIGH });
    reader.take(`${reader.names.rows}|${reader.names.row}|date|dates`);
    const end = reader.pick({ first: FIRST, last: LAST }) ?? (isLed ? 'first' : undefined);
    return way && end && ((way === 'asc') === (end === 'first') ? 'asc' : 'desc');
  };
  return reader.longest([() => reader.pick(WAYS), extreme]);
}

function readTrailingWay(reader: Reader): Way | undefined {
  return reader.attempt(() => {
    reader.take(',|{|-|:');
    const way = readWay(reader);
    reader.take('}');
    return way;
  });
}

interface Key {
  readonly column: Column;
  readonly way: Way | undefined;
}

function readKey(reader: Reader): Key | undefined {
  const named = (): Key | undefined => {
    reader.take('the');
    if (reader.sees('last|need|run|take') && !reader.seesRule(() => reader.column())) return undefined;
    const before = reader.pick({ asc: `ascending|increasing|${LOW}`, desc: `descending|decreasing|${HIGH}` });
    const column =
      reader.column() ??
      reader.afterName('subjects', (match) => match.column) ??
      (reader.take('date|dates') ? readSoleDate(reader) : undefined);
    reader.take('column|field|name');
    if (before) reader.take(FIRST);
    return column && { column, way: before ?? readTrailingWay(reader) };
  };
  const implied = (): Key | undefined => {
    const start = reader.at;
    const way = readWay(reader) ?? (reader.take('the'), reader.pick({ asc: LOW, desc: HIGH }));
    const column = impliedColumn(reader, start);
    return way && column && { column, way: readTrailingWay(reader) ?? way };
  };
  return reader.longest([named, implied]);
}

function readSoleDate({ names }: Reader): Column | undefined {
  return names.role('start') ?? names.sole((column) => names.holding(column) === 'date');
}

function sortBy(keys: readonly Key[], isFurther = false, usual: Way = 'asc'): Step {
  return (draft) => {
    const added = keys.map(({ column, way }) => ({ colId: column.key, sort: way ?? usual }));
    const earlier = draft.sort ?? (isFurther ? draft.before.sort : []);
    draft.sort = [...earlier.filter(({ colId }) => !added.some((key) => key.colId === colId)), ...added];
  };
}

function turn(draft: Draft, way: Way | undefined): void {
  const [first, ...rest] = draft.sort ?? draft.before.sort;
  if (!first) throw new Declined('Nothing is sorted yet. Say which column to sort by.');
  draft.sort = [{ ...first, sort: way ?? (first.sort === 'asc' ? 'desc' : 'asc') }, ...rest];
}

/** "Sort by start date, latest first, then by name". After a "sort" that stood apart, it begins at "by". */
function readSortBy(reader: Reader): Step | undefined {
  const isFurther = reader.take('then|and then') && reader.sees('by');
  const hasVerb = reader.take(`(${SORT}) [them|it|these|those|this|that|everything|all]|in (order of|the order of)`);
  const way = reader.attempt(
    () => (reader.take('in'), reader.pick({ asc: 'ascending|increasing', desc: 'descending|decreasing|reverse' })),
  );
  if (way) reader.take('order [of]');
  const hasBy = reader.take('by|on|according to|based on');
  if (!hasVerb && reader.verb === 'group') return undefined;
  if (!hasVerb && !isFurther && !way && !(hasBy && reader.verb === 'sort')) return undefined;
  // In "sort tasks by name", "tasks" is not the column.
  if (!hasBy && reader.sees(`[the] (${reader.names.rows})`)) return undefined;
  const keys = reader.list(readKey, THEN);
  return (
    keys &&
    sortBy(
      keys.map((key, place) => (place === 0 && way ? { ...key, way } : key)),
      isFurther,
      way,
    )
  );
}

/** "By start date" alone sorts where the column holds numbers, dates or names; "in date order". */
function readBareSort(reader: Reader): Step | undefined {
  const lead = reader.pick({ by: 'by', in: 'in' });
  const keys = lead && reader.list(readKey, THEN);
  const [first] = keys ?? [];
  if (!keys || !first) return undefined;
  if (lead === 'in')
    return reader.take('order') ? sortBy([{ ...first, way: first.way ?? readTrailingWay(reader) }]) : undefined;
  const isOrdered =
    first.way ||
    first.column === reader.table.display ||
    ['number', 'date'].includes(reader.names.holding(first.column));
  return isOrdered && reader.verb !== 'group' ? sortBy(keys) : undefined;
}

/** "Longest first", "descending", "reverse the order". */
function readWayAlone(reader: Reader): Step | undefined {
  if (
    reader.take(
      '(reverse|flip|invert) [it|that|them|[the] (sort|sorting|order|sort order|list)]|[the] other way [round|around]',
    )
  )
    return (draft) => turn(draft, undefined);
  reader.take(`(${SORT}|make) [them|it|that]`);
  const start = reader.at;
  const way = readWay(reader);
  const column = impliedColumn(reader, start);
  if (!way) return undefined;
  return (draft) => {
    const [sorted] = (draft.sort ?? draft.before.sort).map(({ colId }) => reader.table.column(colId)!);
    const isAlike = sorted && column && column.spec.type === 'date' && reader.names.holding(sorted) === 'date';
    if (column && !isAlike) sortBy([{ column, way }])(draft);
    else turn(draft, way);
  };
}

/** "Highest cost first", "the 3 longest", "starts last". A single row is kept where the request speaks of one. */
function readExtreme(reader: Reader): Step | undefined {
  reader.take('[the] top');
  const count = /^(a|an)$/.test(reader.word) ? undefined : readNumber(reader);
  const isOrdered = (column: Column): boolean => ['number', 'date'].includes(reader.names.holding(column));
  const subject = (): Column | undefined =>
    reader.afterName('subjects', ({ column }) => (isOrdered(column) ? column : undefined));
  const key = reader.longest<Key>([
    () => {
      const start = reader.at;
      const way = reader.pick({ asc: `${LOW}|first to`, desc: `${HIGH}|last to` });
      const implied = impliedColumn(reader, start);
      const column = way && ((reader.sees(`${LAST}|${FIRST}`) ? undefined : subject()) ?? implied);
      return column && { column, way };
    },
    () => {
      const column = subject();
      reader.take('the');
      const isDate = column && reader.names.holding(column) === 'date';
      const way = reader.pick({ asc: `${LOW}${isDate ? '|first' : ''}`, desc: `${HIGH}${isDate ? '|last' : ''}` });
      reader.take('time|to complete');
      return column && way && { column, way };
    },
  ]);
  if (!key) return undefined;
  const said = reader.words.slice(reader.at);
  const isLast = said.at(-1) === 'last' || said.includes('bottom');
  const isOne =
    reader.words.some((word) => reader.names.row.split('|').includes(word)) && !said.includes('first') && !isLast;
  const limit = count ?? readCountAfter(reader) ?? (isOne ? 1 : undefined);
  reader.take(FIRST);
  return (draft) => {
    sortBy([isLast ? { ...key, way: key.way === 'asc' ? 'desc' : 'asc' } : key])(draft);
    draft.limit = limit;
  };
}

function readCountAfter(reader: Reader): number | undefined {
  return reader.attempt(() => {
    const count = reader.word === 'one' ? undefined : readNumber(reader);
    return reader.isAtEnd || reader.sees(`${reader.names.rows}|;`) ? count : undefined;
  });
}

/** "The top 5" of the sort, which is from the highest down where it is named after it. */
function readTop(reader: Reader): Step | undefined {
  const end = reader.pick({ desc: 'top', asc: 'first' });
  const count = end && readNumber(reader);
  if (!count) return undefined;
  const key = reader.attempt(() => (reader.take(`[${reader.names.rows}] by`) ? readKey(reader) : undefined));
  return (draft) => {
    if (key) sortBy([key], false, end)(draft);
    draft.limit = count;
  };
}

export function readSorting(reader: Reader): Step | undefined {
  return reader.longest([readSortBy, readBareSort, readWayAlone, readExtreme, readTop]);
}

/** The "first" or "last" that closes "longest Design tasks first". */
export const PLACE = `${FIRST}|${LAST}`;
