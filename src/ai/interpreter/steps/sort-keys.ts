import type { SortKey } from '../../../plan/filters/arrangement';
import { holdingOf } from '../../../plan/filters/cells';
import type { Column } from '../../../tables/column';
import { Declined } from '../draft';
import type { Draft, Step } from '../draft';
import type { Reader, Rule } from '../words/reader';

/** What to sort by, and which way. */

type SortDirection = SortKey['sort'];

export const opposite = (way: SortDirection): SortDirection => (way === 'asc' ? 'desc' : 'asc');

export const LOW =
  'lowest|smallest|least|fewest|shortest|quickest|fastest|earliest|soonest|oldest|nearest|closest|cheapest|least (expensive|urgent|important)|lightest|youngest';
export const HIGH =
  'highest|largest|biggest|greatest|most|longest|slowest|latest|newest|most recent|furthest|priciest|most (expensive|urgent|important)|tallest|heaviest';
export const FIRST = '[comes|come|goes|go] (first|at [the] top|on [the] top|to the top|up top)';
export const LAST = '[comes|come|goes|go] (last|(at|to|on) the (bottom|end))';
const UP = `${LOW}|low|small|short|early|old`;
const DOWN = `${HIGH}|high|large|big|long|late|new`;
export const WAYS = {
  asc: `[in] (ascending|asc|increasing|rising|alphabetical|chronological) [order]|upwards|alphabetically|alphabetize|alphabetise|chronologically|[from] a [to|-] z|[from] [the] (${UP}) [task|one] to [the] (${DOWN})`,
  desc: `[in] (descending|desc|decreasing|falling|reverse [alphabetical|chronological]) [order]|reversed|backwards|downwards|reverse (alphabetically|chronologically)|[from] z [to|-] a|[from] [the] (${DOWN}) [task|one] to [the] (${UP})`,
};

/** The column that a word such as "longest" or "alphabetical" points to. */
export function impliedColumn(reader: Reader, from: number): Column | undefined {
  const { names } = reader;
  const said = reader.words.slice(from, reader.at).join(' ');
  if (/long|short|quick|fast|slow/.test(said)) return names.role('duration');
  if (/cheap|pric|expensive/.test(said)) return names.role('money');
  if (/urgent|important/.test(said))
    return names.sole(({ name, type }) => type.setting === 'choices' && /priority|urgency|importance/i.test(name));
  if (/alphabet|\bz\b/.test(said)) return names.role('name');
  if (/big|small|large/.test(said)) return names.role('duration');
  if (!/earl|late|soon|old|new|recent|chrono/.test(said)) return undefined;
  const isDate = (column: Column): boolean => names.holding(column) === 'date';
  return reader.subject && isDate(reader.subject) ? reader.subject : (names.role('start') ?? names.shown.find(isDate));
}

/** "Descending", "latest first", "starting with the shortest". */
export function readWay(reader: Reader): SortDirection | undefined {
  const extreme = (): SortDirection | undefined => {
    const isLed = reader.take('(starting|beginning) (with|from)');
    reader.take('with|the|with the');
    const way = reader.sees('last first') ? reader.pick({ desc: 'last' }) : reader.pick({ asc: LOW, desc: HIGH });
    reader.take(`${reader.names.rows}|${reader.names.row}|date|dates`);
    const end = reader.pick({ first: FIRST, last: LAST }) ?? (isLed ? 'first' : undefined);
    return way && end && ((way === 'asc') === (end === 'first') ? 'asc' : 'desc');
  };
  return reader.longest([() => reader.pick(WAYS), extreme]);
}

export const readTrailingWay: Rule<SortDirection> = (reader) =>
  reader.match('[,|{|-|:|so [that]] @way [}]', { way: readWay })?.way;

export interface Key {
  readonly column: Column;
  readonly way: SortDirection | undefined;
  /** The way was said as "highest" or "lowest", and not as a direction along the column's own order. */
  readonly isByRank?: boolean;
}

export function saysRank(reader: Reader, from: number): boolean {
  return reader.words.slice(from, reader.at).some((word) => /^(high|highest|low|lowest|most|least|top)$/.test(word));
}

/** Choices sort in the order of their list, which may run from High to Low or from Low to High. */
function wayAlong({ column, way, isByRank }: Key): SortDirection | undefined {
  if (!way || !isByRank || holdingOf(column) !== 'text') return way;
  const placeOf = (word: RegExp): number => column.spec.choices?.findIndex((choice) => word.test(choice)) ?? -1;
  const low = placeOf(/\blow/i);
  const high = placeOf(/\bhigh/i);
  if (low < 0 || high < 0)
    throw new Declined(`I cannot tell which ${column.name} is the highest. Say “ascending” or “descending”.`);
  return low < high ? way : opposite(way);
}

export function readKey(reader: Reader): Key | undefined {
  const named = (): Key | undefined => {
    reader.take('the');
    if (reader.sees('last|need|run|take') && !reader.seesRule(() => reader.column())) return undefined;
    const before = reader.pick({ asc: `ascending|increasing|${LOW}`, desc: `descending|decreasing|top|${HIGH}` });
    const date = () => reader.names.role('start') ?? reader.names.sole(reader.names.holds('date'));
    // In "by when the tasks start", the verb names the column.
    const byVerb = () =>
      reader.after(
        `[when|how long|how many days] (they|it|each [one]|[the] (${reader.names.rows})) [are|is|will]`,
        () => reader.subjectColumn(),
      );
    const column = byVerb() ?? reader.column() ?? reader.subjectColumn() ?? reader.after('date|dates', date);
    reader.take('column|field|name');
    if (before) reader.take(FIRST);
    return column && { column, way: before ?? readTrailingWay(reader) };
  };
  const implied = (): Key | undefined => {
    const start = reader.at;
    const way = readWay(reader) ?? reader.past('the', () => reader.pick({ asc: LOW, desc: HIGH }));
    const column = impliedColumn(reader, start);
    return way && column && { column, way: readTrailingWay(reader) ?? way };
  };
  const from = reader.at;
  const key = reader.longest([named, implied]);
  return key && { ...key, isByRank: saysRank(reader, from) };
}

export function sortBy(keys: readonly Key[], isFurther = false, usual: SortDirection = 'asc'): Step {
  return (draft) => {
    const added = keys.map((key) => ({ colId: key.column.key, sort: wayAlong(key) ?? usual }));
    const earlier = draft.sort ?? (isFurther ? draft.before.sort : []);
    draft.sort = [...earlier.filter(({ colId }) => !added.some((key) => key.colId === colId)), ...added];
  };
}

/** Turns the present sort the way that is said, or else the other way round. */
export function turn(draft: Draft, { table }: Reader, { way, isByRank }: Partial<Key>): void {
  const [first, ...rest] = draft.sort ?? draft.before.sort;
  if (!first) throw new Declined('Nothing is sorted yet. Say which column to sort by.');
  const sort = wayAlong({ column: table.column(first.colId)!, way, isByRank }) ?? opposite(first.sort);
  draft.sort = [{ ...first, sort }, ...rest];
}
