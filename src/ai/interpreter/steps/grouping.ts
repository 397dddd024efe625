import type { Total } from '../../../plan/filters/arrangement';
import type { Column } from '../../../tables/column';
import { Declined } from '../draft';
import type { Draft, Step } from '../draft';
import { listBeforeTest } from '../row-tests/rules';
import type { Reader } from '../words/reader';

export const GROUP =
  'group|grouped|grouping|regroup|organise|organised|organize|organized|split|cluster|bucket|categorise|categorize|(break|broken) [it|them|this] down|breakdown|break|summarise|summarize|summary|roll up';
const AND_THEN = ', [and] [then] [by]|[and] then [by]|and [by|per]';
const FUNCTIONS = {
  sum: '[the] (sum|total|totals|subtotal|subtotals|totalling|totaling|summing|summed) [up] [of|for]|(add|adding) up|how many|how much',
  avg: '[the] (average|avg|mean) [of]',
  min: '[the] (minimum|min) [of]',
  max: '[the] (maximum|max) [of]',
  count: '[the] count [of]',
};

function readColumns(reader: Reader): Column[] | undefined {
  const named = () => reader.match('@column [column|field]', { column: () => reader.column() })?.column;
  return listBeforeTest(reader, named, AND_THEN);
}

const keysOf = (columns: readonly Column[]): string[] => columns.map(({ key }) => key);

/** "Group by assignee, then status"; "per key result". */
function readGroupBy(reader: Reader): Step | undefined {
  const isFurther = reader.take('then|also|and then') && reader.sees('group|by');
  const hasVerb = reader.take(`(${GROUP}) [them|it|these|those|this|everything]`);
  const lead = reader.pick({ by: '[down|up] by|on|according to', each: 'per|(for|by|in|of|does|do|has) (each|every)' });
  if (lead === undefined || (!hasVerb && reader.verb === 'sort')) return undefined;
  if (isFurther && !hasVerb && reader.verb !== 'group') return undefined;
  const columns = readColumns(reader);
  if (!columns) return undefined;
  const isAdded = isFurther || reader.sees('too|as well');
  return (draft) => {
    draft.groups = [...new Set([...(draft.groups ?? (isAdded ? draft.before.groups : [])), ...keysOf(columns)])];
  };
}

function addTotals(draft: Draft, totals: readonly Total[]): void {
  const earlier = draft.totals ?? draft.before.totals;
  draft.totals = [...earlier.filter(({ colId }) => !totals.some((total) => total.colId === colId)), ...totals];
}

function usualTotal({ names }: Reader): Column | undefined {
  return names.role('duration') ?? names.role('money') ?? names.sole(names.holds('number'));
}

/** "Sum the days", "average cost and hours", "with totals". */
function readTotals(reader: Reader): Step | undefined {
  const isNumber = (column: Column): boolean => reader.names.holding(column) === 'number';
  const named = (): Total[] | undefined => {
    const aggFunc = reader.pick(FUNCTIONS);
    const fits = (column: Column): boolean =>
      isNumber(column) || ((aggFunc === 'min' || aggFunc === 'max') && reader.names.holding(column) === 'date');
    const columns = aggFunc && reader.list(() => reader.column(fits), ', [and]|and');
    reader.take('of work|in total');
    return columns?.map(({ key }) => ({ colId: key, aggFunc: aggFunc! }));
  };
  const summedAfter = (): Total[] | undefined => {
    const column = reader.column(isNumber);
    const isTotalled = reader.take('summed [up]|totalled|totaled|added up|totals') || reader.sees('per|(by|for) each');
    const isGrouped = reader.seesRule(() => (reader.take('by') ? reader.column((by) => !isNumber(by)) : undefined));
    return column && (isTotalled || isGrouped) ? [{ colId: column.key, aggFunc: 'sum' }] : undefined;
  };
  const usual = (): Total[] | undefined => {
    const aggFunc = reader.pick({
      sum: '[add] (totals|subtotal|subtotals|sums)|how much work|[total] workload|total work',
      avg: 'averages',
    });
    const column = usualTotal(reader);
    return aggFunc && column && [{ colId: column.key, aggFunc }];
  };
  const totals = reader.longest([named, summedAfter, usual]);
  return totals && ((draft) => addTotals(draft, totals));
}

/** "Pivot by status". A pivot table shows nothing without a total, so one is added where there is none. */
function readPivot(reader: Reader): Step | undefined {
  const PIVOT = `([make|create] [a] (pivot|pivoted|pivoting|crosstab|cross tab) [table] [it|them|this|[the] (${reader.names.rows})] [by|on|of|across]|across)`;
  const rules = { columns: readColumns, across: () => reader.column() };
  const { columns, across } =
    reader.match(
      `${PIVOT} @columns [(by|against|versus|vs) @across]|[with] @columns (as [the] columns|across the top)`,
      rules,
    ) ?? {};
  const [first] = columns ?? [];
  if (!columns || !first) return undefined;
  return (draft) => {
    if (across && reader.names.holding(first) === 'number') addTotals(draft, [{ colId: first.key, aggFunc: 'sum' }]);
    else if (across) draft.groups = [first.key];
    draft.pivot = keysOf(across ? [across] : columns);
    if ((draft.totals ?? draft.before.totals).length > 0 || /sum|total|average/.test(reader.text)) return;
    const usual = usualTotal(reader);
    if (!usual) throw new Declined('Say what the pivot table should total, as in “sum of cost”.');
    addTotals(draft, [{ colId: usual.key, aggFunc: 'sum' }]);
  };
}

export const GROUPING = [readGroupBy, readTotals, readPivot];
