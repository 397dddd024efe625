import { spend } from '../../engine/budget';
import type { Compiler } from '../../engine/compile';
import { charged, forgiving, whenNeeded, within } from '../../engine/step';
import type { Place, Step } from '../../engine/step';
import { partsOf, wholeColumn } from '../../language/expression';
import type { Expression } from '../../language/expression';
import { toBoolean, toText } from '../../values/coerce';
import { flatten } from '../../values/lists';
import { criterion } from '../../values/matching';
import { FormulaError, isList, RowValue } from '../../values/values';
import type { Value } from '../../values/values';
import type { Call } from '../find';
import { FEW_ROWS, fewRowsMayMatch, rowsMatching } from '../searches';
import { compileChoosing } from '../selections';
import { Axis } from './axis';
import type { Query } from './find-query';
import { KeyedRows } from './keyed-rows';
import { RangeIndex } from './range-index';
import { Tally, totalling } from './tally';

const NO_ROWS: readonly RowValue[] = [];

/** The rows that the lookup or the criteria pick. `common` has what they seek. */
function groupOf({ table, lookup, criteria }: Query, common: readonly Value[]): readonly RowValue[] | undefined {
  if (lookup) return lookup.column.rowsEqualTo(common[0]!, lookup.isAny);
  const columns = criteria.map(({ column }) => column);
  return criteria.length === 0
    ? table.rows
    : rowsMatching(table, columns, common.slice(0, criteria.length).map(criterion));
}

/** A few rows are sooner tested than indexed. */
function isFew(query: Query, common: readonly Value[]): boolean {
  // To find the rows that equal a list takes a pass over all that share an item with it.
  if (query.lookup) return !isList(common[0]!) && (groupOf(query, common)?.length ?? 0) <= FEW_ROWS;
  const columns = query.criteria.map(({ column }) => column);
  return columns.length > 0 && fewRowsMayMatch(columns, common.map(criterion));
}

/** Undefined where they are many, or only a pass over the table can tell. */
function ruledOut({ table, exceptions }: Query, values: readonly Value[]): readonly RowValue[] | undefined {
  let all = NO_ROWS;
  for (const [i, { column, isCriterion }] of exceptions.entries()) {
    const value = values[i]!;
    let rows: readonly RowValue[] | undefined;
    if (!column) rows = value instanceof RowValue ? [value] : undefined;
    else if (!isCriterion) rows = column.rowsEqualTo(value);
    else if (!isList(value)) {
      const matchers = [criterion(`=${toText(value)}`)];
      rows = fewRowsMayMatch([column], matchers) ? rowsMatching(table, [column], matchers) : undefined;
    }
    if (!rows || rows.length > FEW_ROWS) return undefined;
    all = all.concat(rows);
  }
  return all;
}

/** Gives the query's total or its rows, or undefined where the formula must run some other way. */
function compileQuery(compiler: Compiler, query: Query, place: Place): Step<Value | undefined> {
  const { slot, lookup, criteria, keys, ranges, exceptions, total, amount } = query;
  const onItem = (part: Expression): ((item: RowValue) => Value) => {
    const step = compiler.compile(part, { scans: within(place, true).scans });
    const cost = partsOf(part).length;
    return (item) => {
      spend(cost);
      const locals = new Array<Value>(slot + 1);
      locals[slot] = item;
      return step(null, locals);
    };
  };
  // A criterion is written outside the call's item, and a condition inside it.
  const givenPlace = ranges[0]?.skipsBlanks ? place : within(place);
  const allOf = (parts: readonly Expression[]): Step<Value[] | undefined> => {
    const steps = parts.map((part) => compiler.compile(part, givenPlace));
    return steps.length === 0 ? () => [] : forgiving((row, locals) => steps.map((step) => step(row, locals)));
  };
  const sought = allOf(lookup ? [lookup.sought] : criteria.map(({ given }) => given));
  const [keyValues, bounds, excepted] = [keys, ranges, exceptions].map((parts) =>
    allOf(parts.map(({ given }) => given)),
  );
  const tests = query.tests.map(onItem);
  const [keysOf, placesOf] = [keys, ranges].map((parts) => parts.map(({ ofItem }) => onItem(ofItem)));
  const amountOf = amount && onItem(amount);

  const indexOf = (rows: readonly RowValue[]): RangeIndex | undefined => {
    const axes = ranges.flatMap((range, i) => Axis.of(rows.map(placesOf![i]!), range) ?? []);
    const totalled = total && totalling(total, rows, amountOf ? rows.map(amountOf) : []);
    return axes.length < ranges.length || (total && !totalled) ? undefined : new RangeIndex(rows, axes, totalled);
  };
  const indexes = compiler.sharedParts((common) => {
    const group = groupOf(query, common);
    const rows = tests.length > 0 ? group?.filter((row) => tests.every((test) => toBoolean(test(row)))) : group;
    return rows && KeyedRows.of(rows, keysOf!, indexOf);
  });
  const ofNone = total ? new Tally({ total, rows: [], amounts: [] }).value : NO_ROWS;

  return (row, locals) => {
    const common = sought(row, locals)?.map((value) => (isList(value) ? flatten(value) : value));
    const key = keyValues!(row, locals);
    const limits = bounds!(row, locals);
    const unwanted = excepted!(row, locals);
    if (!common || !key || !limits || !unwanted || isFew(query, common)) return undefined;
    // Shared parts take "" and blank for the same, and criteria do not.
    const keyed = indexes
      .of(criteria.length > 0 ? [...common, ...flatten(common).map((value) => value === '')] : common)
      .get();
    const index = keyed instanceof FormulaError ? undefined : keyed?.at(key);
    if (index === null) return ofNone;
    const except = index && ruledOut(query, unwanted);
    return except && index.answer(limits, except);
  };
}

export function compileTotalQuery(compiler: Compiler, call: Call, query: Query, place: Place): Step {
  const answer = compileQuery(compiler, query, place);
  const extras = query.extras.map((extra) => compiler.compile(extra, place));
  const otherwise = whenNeeded(() => compiler.selecting(call, place));
  return (row, locals) => {
    const total = answer(row, locals);
    if (total === undefined) return otherwise(row, locals);
    return extras.length === 0 ? total : call.declaration.body([total, ...extras.map((extra) => extra(row, locals))]);
  };
}

export function compileListQuery(compiler: Compiler, call: Call, query: Query, place: Place): Step {
  const answer = compileQuery(compiler, query, place);
  const otherwise = whenNeeded(() => compiler.lookingUp(call, place));
  const search = call.declaration.search?.(call.args);
  const { column } = wholeColumn(call.args[0]) ?? {};
  const choose: ReturnType<typeof compileChoosing> = search
    ? (rows) => charged(search.result(search.gives === 'rows' ? rows : rows.map((item) => column!.read(item)), []))
    : compileChoosing(compiler, call, query.others, place);
  return (row, locals) => {
    const rows = answer(row, locals) as readonly RowValue[] | undefined;
    return rows ? choose(rows, row, locals) : otherwise(row, locals);
  };
}
