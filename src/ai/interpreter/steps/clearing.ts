import { arrangementOf } from '../../../plan/filters/arrangement';
import type { Column } from '../../../tables/column';
import { columnsOf } from '../condition';
import { Declined } from '../draft';
import type { Draft, Step } from '../draft';
import { SURE_TESTS } from '../row-tests/rules';
import type { Reader } from '../words/reader';

const CLEAR =
  'clear|wipe|erase|remove|reset|drop|delete|cancel|undo|stop|lose|forget|ignore|disable|exit|(turn|take|switch) off|get rid of|take away|no [more]|without';
const ALL = '[all|every|any] [of] [the|my|these|those|this|that] [current|active]';
const FEATURES = {
  filters: 'filter|filters|filtering|conditions|criteria',
  search: '[quick] search',
  sort: 'sort|sorts|sorting|[sort] order|ordering',
  groups: 'group|groups|grouping|groupings',
  totals: 'totals|total|subtotals|sums|aggregation|aggregations',
  pivot: '(pivot|pivoting) [table|mode]',
};

function clear(draft: Draft, feature: keyof typeof FEATURES): void {
  if (feature === 'filters') draft.terms = [];
  if (feature === 'filters' || feature === 'search') draft.search = '';
  else if (feature === 'pivot') draft.pivot = false;
  else draft[feature] = [];
}

function readReset(reader: Reader): Step | undefined {
  const VIEW = '(view|grid|table|layout)';
  const isReset = reader.take(
    `(reset|clear|restore) ([the|my|this] [whole|entire] ${VIEW}|everything|all|it [all])|reset|start (over|again|afresh|fresh|from scratch)|[[go] back to|return to|restore|reset to] [the] (default|original|normal) ${VIEW}|([go] back|reset) to (normal|default|defaults|the (start|beginning))|clean slate`,
  );
  if (!isReset || !(reader.isAtEnd || reader.sees(';|,|and|then|please|now|to default'))) return undefined;
  reader.take('to default');
  return (draft) => {
    Object.assign(draft, {
      startFrom: 'default',
      terms: [],
      before: arrangementOf({ table: reader.table.key }, reader.table),
    });
  };
}

function readUndo(reader: Reader): Step | undefined {
  const LAST = '(the|my|that) (last|previous) (filter|request|change|step|one)';
  if (
    !reader.take(
      `(undo|revert) [that|this|it|${LAST}]|(remove|drop|clear) ${LAST}|go back|forget (that|it)|never mind|nevermind|take that back`,
    )
  )
    return undefined;
  return (draft) => {
    draft.startFrom = 'previous';
  };
}

function readFeatures(reader: Reader): Step | undefined {
  const listed = (): (keyof typeof FEATURES)[] | undefined =>
    reader.take(CLEAR) ? reader.list(() => reader.past(ALL, () => reader.pick(FEATURES)), ', [and]|and|or') : undefined;
  const single = (): (keyof typeof FEATURES)[] | undefined => {
    const feature = reader.pick({
      filters: 'unfilter|unfiltered|clear|filters off',
      sort: 'unsort|unsorted|[in|back to] [the] (original|default) order',
      groups: '(ungroup|ungrouped|flatten|do not group) [them|it]|flat list',
      pivot: 'unpivot',
    });
    return feature &&
      (reader.isAtEnd || reader.word !== 'clear') &&
      (feature !== 'filters' || reader.isAtEnd || reader.sees(';|,|and|please|the|everything'))
      ? [feature]
      : undefined;
  };
  const features = reader.longest([listed, single]);
  return features && ((draft) => features.forEach((feature) => clear(draft, feature)));
}

/** "Stop grouping by status", "remove the start date sort". Other columns go on grouping or sorting. */
function readOneKey(reader: Reader): Step | undefined {
  const KEYS = { sort: FEATURES.sort, groups: FEATURES.groups };
  const readColumns = (): Column[] | undefined => reader.list(() => reader.column(), ', [and]|and|or');
  const found = reader.longest([
    () => {
      const feature = reader.take('ungroup') ? 'groups' : reader.take(`(${CLEAR}|do not) [the]`) && reader.pick(KEYS);
      const columns = feature && reader.past('by|on', readColumns);
      return feature && columns ? { feature, columns } : undefined;
    },
    () => {
      const columns = reader.take(CLEAR) ? readColumns() : undefined;
      const feature = columns && reader.pick(KEYS);
      return feature && { feature, columns };
    },
  ]);
  if (!found) return undefined;
  const stays = (key: string): boolean => !found.columns.some((column) => column.key === key);
  return (draft) => {
    if (found.feature === 'sort') draft.sort = (draft.sort ?? draft.before.sort).filter(({ colId }) => stays(colId));
    else draft.groups = (draft.groups ?? draft.before.groups).filter(stays);
  };
}

/** "Remove the status filter", "drop the filter on Design", "any assignee". */
function readOneFilter(reader: Reader): Step | undefined {
  const isDate = (column: Column): boolean => reader.names.holding(column) === 'date';
  const target = (): Column[] | undefined =>
    reader.longest([
      () => reader.list(() => reader.column(), ', [and]|and'),
      () => reader.afterName('subjects', ({ column }) => [column]),
      () => (reader.take('date|dates') ? reader.table.columns.filter(isDate) : undefined),
      () => {
        const test = reader.longest(SURE_TESTS);
        return test && columnsOf(test);
      },
    ]);
  const FILTER = '(filter|filters|condition|restriction|limit)';
  const columns = reader.longest([
    () =>
      reader.take(`(${CLEAR}) ${ALL} ${FILTER} (on|for|from|by)|(stop filtering|do not filter) (by|on)|regardless of`)
        ? target()
        : undefined,
    () => {
      const found = reader.take(`(${CLEAR}) [the]`) ? target() : undefined;
      return reader.take(FILTER) ? found : undefined;
    },
    () => {
      const column = reader.take('any|whatever the')
        ? reader.column((found) => found !== reader.table.display)
        : undefined;
      return column && reader.words.length <= 5 && reader.isAtEnd && !/have|has|with/.test(reader.text)
        ? [column]
        : undefined;
    },
  ]);
  return (
    columns &&
    ((draft) => {
      const kept = draft.terms.filter((term) => !columnsOf(term).some((column) => columns.includes(column)));
      if (kept.length === draft.terms.length)
        throw new Declined(`There is no filter on ${columns[0]?.name ?? 'that'}.`);
      draft.terms = kept;
    })
  );
}

export function readClearing(reader: Reader): Step | undefined {
  return reader.longest([readFeatures, readReset, readUndo, readOneKey, readOneFilter]);
}
