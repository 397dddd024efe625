import { spend } from '../engine/budget';
import type { Compiler } from '../engine/compile';
import { charged } from '../engine/step';
import type { Place, Step } from '../engine/step';
import type { Search } from '../functions/declaration';
import { wholeColumn } from '../language/expression';
import type { ExpressionOf } from '../language/expression';
import type { FormulaColumn, FormulaTable } from '../language/scope';
import { identical } from '../values/compare';
import { flatten } from '../values/lists';
import type { Matcher } from '../values/matching';
import { FormulaError, isList } from '../values/values';
import type { RowValue, Value } from '../values/values';

/**
 * CountIfs, XLookup and their kin, over whole columns of one table.
 *
 * For `SumIfs(Tasks.Cost, Tasks.Status, Status)`, the index of Status names the rows that may match, in any case. A few
 * are tested on the spot. Where there are many, or no index can tell, the answer gets a node of its own, which all rows
 * with the same criteria share.
 */

export const FEW_ROWS = 16;

type RowLists = readonly (readonly RowValue[])[];

const sizeOf = (lists: RowLists): number => lists.reduce((size, rows) => size + rows.length, 0);

function rowsThatMayMatch(column: FormulaColumn, { keys }: Matcher): RowLists | undefined {
  const lists = keys?.map((key) => (typeof key === 'string' ? column.rowsWithText(key) : column.rowsEqualTo(key)));
  return lists?.every((rows) => rows !== undefined) ? lists.filter((rows) => rows.length > 0) : undefined;
}

function inOrder(lists: RowLists): readonly RowValue[] {
  if (lists.length <= 1) return lists[0] ?? [];
  spend(sizeOf(lists) * 8);
  return [...new Set(lists.flat())].sort((a, b) => a.position - b.position);
}

function narrowest(columns: readonly FormulaColumn[], matchers: readonly Matcher[]): RowLists | undefined {
  return matchers
    .flatMap((each, i) => [rowsThatMayMatch(columns[i]!, each)].filter((found) => found !== undefined))
    .sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}

export function fewRowsMayMatch(columns: readonly FormulaColumn[], matchers: readonly Matcher[]): boolean {
  const narrowed = narrowest(columns, matchers);
  return narrowed !== undefined && sizeOf(narrowed) <= FEW_ROWS;
}

/** The rows where each column meets its matcher, in order. */
export function rowsMatching(
  table: FormulaTable,
  columns: readonly FormulaColumn[],
  matchers: readonly Matcher[],
  takesFirst = false,
): readonly RowValue[] {
  const narrowed = narrowest(columns, matchers);
  const matches = (row: RowValue): boolean => {
    spend(3 * matchers.length);
    return matchers.every(({ test }, i) => test(columns[i]!.read(row, narrowed === undefined)));
  };
  const candidates = narrowed ? inOrder(narrowed) : table.rows;
  return takesFirst ? [candidates.find(matches) ?? []].flat() : candidates.filter(matches);
}

/** Undefined where the call must run as written. */
export function compileSearch(
  compiler: Compiler,
  { args }: ExpressionOf<'call'>,
  { pairs, matcher, gives, takesFirst, otherwise, result }: Search,
  place: Place,
): Step | undefined {
  const lists = [...pairs.map(([list]) => list), ...(typeof gives === 'number' ? [gives] : [])];
  const wholes = lists.map((at) => wholeColumn(args[at]));
  const table = wholes[0]?.table;
  if (!table || wholes.some((whole) => whole?.table !== table)) return undefined;
  const columns = wholes.map((whole) => whole!.column);
  const given = columns[pairs.length];
  const soughtSteps = pairs.map(([, sought]) => compiler.compile(args[sought]!, place));
  const otherwiseArg = otherwise === undefined ? undefined : args[otherwise];
  const otherwiseStep = otherwiseArg && compiler.compile(otherwiseArg, place);

  // Going through the table's rows records the read, since a position changes with the rows above it.
  const positionOf = (row: RowValue): number => table.rows.indexOf(row, row.position) + 1;

  /** The result alone in a list, or nothing where `otherwise` applies. */
  const answer = (sought: readonly Value[], matchers: readonly Matcher[]): Value[] => {
    const rows = rowsMatching(table, columns, matchers, takesFirst);
    if (rows.length === 0 && otherwiseStep) return [];
    const found = rows.map((row) => (given ? given.read(row) : gives === 'positions' ? positionOf(row) : row));
    return [charged(result(found, sought))];
  };

  const shared = compiler.sharedParts((common) => {
    const sought = common.slice(0, pairs.length);
    return answer(sought, sought.map(matcher));
  }, identical);

  return (row, locals) => {
    const sought = soughtSteps
      .map((step) => step(row, locals))
      .map((value) => (isList(value) ? flatten(value) : value));
    const matchers = sought.map(matcher);
    // Shared parts take "" and blank for the same, and criteria do not.
    const found = fewRowsMayMatch(columns, matchers)
      ? answer(sought, matchers)
      : shared.of([...sought, ...flatten(sought).map((value) => value === '')]).get();
    if (found instanceof FormulaError) throw found;
    return found.length > 0 ? found[0]! : otherwiseStep!(row, locals);
  };
}
