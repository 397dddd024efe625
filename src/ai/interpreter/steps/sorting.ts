import type { Step } from '../draft';
import { listBeforeTest } from '../row-tests/rules';
import type { Reader } from '../words/reader';
import { readExtreme, readTop } from './extremes';
import { impliedColumn, readKey, readTrailingWay, readWay, saysRank, sortBy, turn, WAYS } from './sort-keys';

export const SORT = 'sort|sorted|sorting|resort|re sort|order|ordered|reorder|arrange|arranged|rank|ranked';
const THEN = ', [and] [then] [by]|[and] then [by]|and [by]|followed by';
const ENDS_IN_WAY = /^(first|top|asc|ascending|desc|descending|order|a|z)$/;
const REVERSE =
  '(reverse|flip|invert) [it|that|them|[the] (sort|sorting|order|sort order|list)]|[the] other way [round|around]|[the] opposite [order|way|direction]';

/** "Sort by start date, latest first, then by name". After a "sort" that stood apart, it begins at "by". */
function readSortBy(reader: Reader): Step | undefined {
  const isFurther = reader.take('then|and then') && reader.sees('by');
  const isInOrder = reader.sees('in');
  const hasVerb = reader.take(
    `[make] (${SORT}) [them|it|these|those|this|that|everything|all]|in [the] order [of|that|in which]`,
  );
  const way = reader.pick(WAYS);
  if (way) reader.take('of');
  const hasBy = reader.take('by|on|after|according to|based on');
  if (!hasVerb && reader.verb === 'group') return undefined;
  const isLed = way && (hasBy || reader.previous === 'of');
  if (!hasVerb && !isFurther && !isLed && !(hasBy && reader.verb === 'sort')) return undefined;
  // In "sort tasks by name", "tasks" is not the column.
  if (!hasBy && !isInOrder && reader.sees(`[the] (${reader.names.rows})`)) return undefined;
  const keys = listBeforeTest(reader, readKey, THEN);
  const turned = keys?.map((key, place) => (place === 0 && way ? { ...key, way } : key));
  return turned && sortBy(turned, isFurther, way);
}

/** With no "sort": "by start date", "in reverse date order", "cost descending", "highest priority first". */
function readBareSort(reader: Reader): Step | undefined {
  const lead = reader.pick({ by: 'by', in: 'in', reverse: '[in] reverse' });
  const isNamed = lead || reader.seesRule(() => reader.past('[the] (highest|lowest|top)', () => reader.column()));
  const keys = isNamed && !reader.sees(reader.names.rows) ? listBeforeTest(reader, readKey, THEN) : undefined;
  const [first] = keys ?? [];
  if (!keys || !first) return undefined;
  if (!lead) return first.way && ENDS_IN_WAY.test(reader.previous) ? sortBy(keys) : undefined;
  if (lead !== 'by') {
    const way = () => readTrailingWay(reader) ?? (lead === 'reverse' ? 'desc' : 'asc');
    return reader.take('order') ? sortBy([{ ...first, way: first.way ?? way() }]) : undefined;
  }
  // Other columns are grouped by.
  const isOrdered =
    first.way || first.column === reader.table.display || reader.names.holds('number', 'date')(first.column);
  return isOrdered && reader.verb !== 'group' ? sortBy(keys) : undefined;
}

/** "Longest first", "descending", "reverse the order". */
function readWayAlone(reader: Reader): Step | undefined {
  if (!reader.sees('reverse (alphabetical|chronological)') && reader.take(REVERSE))
    return (draft) => turn(draft, reader, {});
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

export const SORTING = [readSortBy, readWayAlone, readExtreme, readBareSort, readTop];
