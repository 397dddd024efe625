import type { Column } from '../../../tables/column';
import { columnsOf } from '../condition';
import { Declined, draftOf } from '../draft';
import type { Draft, Step } from '../draft';
import { SURE_TESTS } from '../row-tests/rules';
import type { Reader, Rule } from '../words/reader';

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
const UNDOING = {
  filters: 'unfilter|unfiltered|clear|filters off',
  sort: 'unsort|unsorted|[in|back to] [the] (original|default) order',
  groups: '(ungroup|ungrouped|flatten|do not group) [them|it]|flat list',
  pivot: 'unpivot',
};
const VIEW = '(view|grid|table|layout)';
const RESET = `((reset|clear|restore) ([the|my|this] [whole|entire] ${VIEW}|everything|all|it [all])|reset|start (over|again|afresh|fresh|from scratch)|[[go] back to|return to|restore|reset to] [the] (default|original|normal) ${VIEW}|([go] back|reset) to (normal|default|defaults|the (start|beginning))|clean slate) [to default]`;
const LAST = '(the|my|that) (last|previous) (filter|request|change|step|one)';
const UNDO = `(undo|revert) [that|this|it|${LAST}]|(remove|drop|clear) ${LAST}|go back|(forget|scrap|scratch|cancel) (that|it)|never mind|nevermind|take that back`;
const FILTER = '(filter|filters|condition|restriction|limit)';
const ONE_FILTER = `((${CLEAR}) ${ALL} ${FILTER} (on|for|from|by)|(stop filtering|do not filter) (by|on)|regardless of) @target|(${CLEAR}) [the] @target ${FILTER}|(any|whatever the) @lone`;

function clear(draft: Draft, feature: keyof typeof FEATURES): void {
  if (feature === 'filters') draft.terms = [];
  if (feature === 'filters' || feature === 'search') draft.search = '';
  else if (feature === 'pivot') draft.pivot = false;
  else draft[feature] = [];
}

function readReset(reader: Reader): Step | undefined {
  if (!reader.take(RESET) || !reader.isBefore(';|,|and|then|please|now')) return undefined;
  return (draft) => Object.assign(draft, { startFrom: 'default', terms: [], before: draftOf(reader.table).before });
}

const readUndo: Rule<Step> = (reader) => reader.after(UNDO, () => (draft) => (draft.startFrom = 'previous'));

function readFeatures(reader: Reader): Step | undefined {
  const feature = () => reader.past(ALL, () => reader.pick(FEATURES));
  const single = (): (keyof typeof FEATURES)[] | undefined => {
    const found = reader.pick(UNDOING);
    const isWhole = found !== 'filters' || reader.isBefore(';|,|and|please|the|everything');
    return found && isWhole && reader.word !== 'clear' ? [found] : undefined;
  };
  const features = reader.longest([() => reader.after(CLEAR, () => reader.list(feature, ', [and]|and|or')), single]);
  return features && ((draft) => features.forEach((each) => clear(draft, each)));
}

/** "Stop grouping by status", "remove the start date sort". Other columns go on grouping or sorting. */
function readOneKey(reader: Reader): Step | undefined {
  const { feature, columns } =
    reader.match(`(ungroup|(${CLEAR}|do not) [the] @feature) [by|on] @columns|(${CLEAR}) @columns @feature`, {
      feature: () => reader.pick({ sort: FEATURES.sort, groups: FEATURES.groups }),
      columns: () => reader.list(() => reader.column(), ', [and]|and|or'),
    }) ?? {};
  if (!columns) return undefined;
  const stays = (key: string): boolean => !columns.some((column) => column.key === key);
  if (feature !== 'sort') return (draft) => (draft.groups = (draft.groups ?? draft.before.groups).filter(stays));
  return (draft) => (draft.sort = (draft.sort ?? draft.before.sort).filter(({ colId }) => stays(colId)));
}

/** "Remove the status filter", "drop the filter on Design", "any assignee". */
function readOneFilter(reader: Reader): Step | undefined {
  const { table, names } = reader;
  const target = (): Column[] | undefined =>
    reader.longest([
      () => reader.list(() => reader.column(), ', [and]|and'),
      () => reader.afterName('subjects', ({ column }) => [column]),
      () => reader.after('date|dates', () => table.columns.filter(names.holds('date'))),
      () => reader.list(() => reader.longest(SURE_TESTS), '')?.flatMap(columnsOf),
      () => reader.afterName('values', ({ column }) => [column]),
    ]);
  const lone = (): Column[] | undefined => {
    const column = reader.column((found) => found !== table.display);
    return column && reader.words.length <= 5 && reader.isAtEnd && !/have|has|with/.test(reader.text)
      ? [column]
      : undefined;
  };
  const found = reader.match(ONE_FILTER, { target, lone });
  const columns = found?.target ?? found?.lone;
  if (!columns) return undefined;
  return (draft) => {
    const kept = draft.terms.filter((term) => !columnsOf(term).some((column) => columns.includes(column)));
    if (kept.length === draft.terms.length) throw new Declined(`There is no filter on ${columns[0]?.name ?? 'that'}.`);
    draft.terms = kept;
  };
}

export const CLEARING = [readFeatures, readReset, readUndo, readOneKey, readOneFilter];
