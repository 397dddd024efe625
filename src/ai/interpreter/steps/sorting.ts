import type { Step } from '../draft';
import { listBeforeTest } from '../row-tests/rules';
import type { Reader } from '../words/reader';
import { readExtreme, readTop } from './extremes';
import { impliedColumn, readKey, readTrailingWay, readWay, saysRank, sortBy, turn } from './sort-keys';

export const SORT = 'sort|sorted|sorting|resort|re sort|order|ordered|reorder|arrange|arranged|rank|ranked';
const THEN = ', [and] [then] [by]|[and] then [by]|and [by]|followed by';
const REVERSE =
  '(reverse|flip|invert) [it|that|them|[the] (sort|sorting|order|sort order|list)]|[the] other way [round|around]';

/** "Sort by start date, latest first, then by name". After a "sort" that stood apart, it begins at "by". */
function readSortBy(reader: Reader): Step | undefined {
  const isFurther = reader.take('then|and then') && reader.sees('by');
  const hasVerb = reader.take(`(${SORT}) [them|it|these|those|this|that|everything|all]|in (order of|the order of)`);
  const way = reader.past('in', () =>
    reader.pick({ asc: 'ascending|increasing', desc: 'descending|decreasing|reverse' }),
  );
  if (way) reader.take('order [of]');
  const hasBy = reader.take('by|on|according to|based on');
  if (!hasVerb && reader.verb === 'group') return undefined;
  if (!hasVerb && !isFurther && !way && !(hasBy && reader.verb === 'sort')) return undefined;
  // In "sort tasks by name", "tasks" is not the column.
  if (!hasBy && reader.sees(`[the] (${reader.names.rows})`)) return undefined;
  const keys = listBeforeTest(reader, readKey, THEN);
  const turned = keys?.map((key, place) => (place === 0 && way ? { ...key, way } : key));
  return turned && sortBy(turned, isFurther, way);
}

/** "By start date" alone sorts where the column holds numbers, dates or names; "in date order". */
function readBareSort(reader: Reader): Step | undefined {
  const lead = reader.pick({ by: 'by', in: 'in' });
  const keys = lead && listBeforeTest(reader, readKey, THEN);
  const [first] = keys ?? [];
  if (!keys || !first) return undefined;
  if (lead === 'in')
    return reader.take('order') ? sortBy([{ ...first, way: first.way ?? readTrailingWay(reader) }]) : undefined;
  const isOrdered =
    first.way || first.column === reader.table.display || reader.names.holds('number', 'date')(first.column);
  return isOrdered && reader.verb !== 'group' ? sortBy(keys) : undefined;
}

/** "Longest first", "descending", "reverse the order". */
function readWayAlone(reader: Reader): Step | undefined {
  if (reader.take(REVERSE)) return (draft) => turn(draft, reader, {});
  reader.take(`(${SORT}|make) [them|it|that]`);
  const start = reader.at;
  const way = readWay(reader);
  const column = impliedColumn(reader, start);
  const isByRank = saysRank(reader, start);
  if (!way) return undefined;
  return (draft) => {
    const [sorted] = (draft.sort ?? draft.before.sort).map(({ colId }) => reader.table.column(colId)!);
    const isAlike = sorted && column && column.type.holds === 'date' && reader.names.holding(sorted) === 'date';
    if (column && !isAlike) sortBy([{ column, way, isByRank }])(draft);
    else turn(draft, reader, { way, isByRank });
  };
}

/** "Highest priority first", which needs no "sort by". */
function readRankFirst(reader: Reader): Step | undefined {
  const key = reader.sees('[the] (highest|lowest|top)') ? readKey(reader) : undefined;
  const isText = key && reader.names.holding(key.column) === 'text';
  return isText && /^(first|top)$/.test(reader.previous) ? sortBy([key]) : undefined;
}

export const SORTING = [readSortBy, readBareSort, readWayAlone, readExtreme, readRankFirst, readTop];
