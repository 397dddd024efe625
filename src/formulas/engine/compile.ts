import { WallDate } from '../../time/date';
import type { Bound, Site } from '../language/bind';
import { attempt, Budget, chargeTo, spend } from './budget';
import { describe, inRange, toBoolean } from '../values/coerce';
import { identical } from '../values/compare';
import { Derived } from './derived';
import type { DerivedOptions } from './derived';
import { depthOf, partsOf } from '../language/expression';
import type { Expression, ExpressionOf } from '../language/expression';
import { coerced } from '../functions/declaration';
import type { Parameter } from '../functions/declaration';
import { isRollUpRead, leavesOutSummaries, pickingFirst, readingToTotal } from './roll-up-totals';
import { UncachedReader } from './uncached-read';
import { flatten } from '../values/lists';
import { addNumbers, OPERATORS } from '../values/operators';
import type { FormulaColumn } from '../language/scope';
import { compileSearch } from '../shortcuts/searches';
import { compileListQuery, compileTotalQuery } from '../shortcuts/ranges/compile-query';
import { findListQuery, findTotalQuery } from '../shortcuts/ranges/find-query';
import { compileLookup } from '../shortcuts/selections';
import { SharedParts } from '../shortcuts/shared-parts';
import { findLookup, findSharing } from '../shortcuts/find';
import { charged, within } from './step';
import type { Place, Step } from './step';
import { FormulaError, isArray, isBlank, isList, NO_ITEMS, refuse, RowValue } from '../values/values';
import type { Result, Value } from '../values/values';

/** A formula as closures. The planner's text never reaches `eval` or `Function`. */
export interface Program {
  /** `item` is the CurrentValue of a picker's filter. */
  run(row: RowValue | null, item?: Value): Result;
  /** As `run`, for a node of the graph, which catches a failure itself. */
  evaluate(row: RowValue): Result;
  readonly uncached?: UncachedReader;
  readonly depth: number;
  /** Call when the program is no longer used. */
  release(): void;
}

/** The column whose cells a program calculates. It can follow some reads more cheaply than the graph. */
export interface CellOwner {
  ownCell(column: FormulaColumn): (row: RowValue) => Value;
  /** Finds the rows whose lookup holds thisRow, where the column allows it. */
  linksTo(column: FormulaColumn): ((row: RowValue) => readonly RowValue[] | undefined) | undefined;
  /** Whether the column could read the owner's cells. */
  isReadBy(column: FormulaColumn): boolean;
  release(): void;
}

export function compile({ expression, problems }: Bound, site: Site, owner?: CellOwner): Program {
  const [problem] = problems;
  if (problem) {
    const error = new FormulaError(problem.kind, problem.message);
    return { run: () => error, evaluate: () => error, depth: 1, release: () => {} };
  }
  const compiler = new Compiler(site, 2 + depthOf(expression), owner);
  const step = compiler.compile(expression, { scans: site.itemTable ? [false] : [] });
  return {
    run: (row, item = null) => attempt(() => compiler.evaluate(step, row, [item])),
    evaluate: (row) => compiler.evaluate(step, row, [null]),
    uncached: new UncachedReader(site.scope, step, partsOf(expression).length),
    depth: compiler.depth,
    release: () => compiler.release(),
  };
}

export function orThrow<T>(result: T | FormulaError): T {
  if (result instanceof FormulaError) throw result;
  return result;
}

const columnOf = (row: RowValue, columns: readonly FormulaColumn[]): FormulaColumn | undefined =>
  columns.find((column) => column.has(row));

/** Most lists of rows are a task's few links, which need no flattening. */
function isFewRows(list: readonly Value[]): boolean {
  if (list.length > 8) return false;
  for (let i = 0; i < list.length; i++) if (!(list[i] instanceof RowValue)) return false;
  return true;
}

export class Compiler {
  private readonly shared: { readonly all: readonly { remove(): void }[] }[] = [];
  private readonly budget = new Budget();

  constructor(
    private readonly site: Site,
    readonly depth: number,
    readonly owner: CellOwner | undefined,
  ) {}

  release(): void {
    this.owner?.release();
    for (const { all } of this.shared) for (const part of all) part.remove();
  }

  evaluate<T>(step: Step<T>, row: RowValue | null, locals: Value[]): T {
    this.budget.renew(this.site.scope);
    chargeTo(this.budget);
    return step(row, locals);
  }

  compile(expression: Expression, place: Place): Step {
    const sharing = this.isRepeated(place) && !place.shared && findSharing(expression, place.scans.length);
    if (sharing) return this.share(expression, sharing, place);
    switch (expression.kind) {
      case 'literal': {
        const { value } = expression;
        return () => value;
      }
      case 'thisRow':
        return (row) => row;
      case 'local': {
        const { slot } = expression;
        return (_row, locals) => locals[slot] ?? null;
      }
      case 'table': {
        const { table } = expression;
        return () => table.rows;
      }
      case 'named': {
        const { column } = expression;
        const row = this.site.scope.values.rows[0]!;
        return () => column.read(row);
      }
      case 'column':
        return this.column(expression, place);
      case 'binary':
        return this.binary(expression, place);
      case 'call': {
        const picked = pickingFirst(expression);
        if (picked) return this.compile(picked, place);
        if (leavesOutSummaries(expression)) return this.call(expression, place);
        const query = this.isRepeated(place) && findTotalQuery(expression, this.isHarmless);
        return query ? compileTotalQuery(this, expression, query, place) : this.selecting(expression, place);
      }
    }
  }

  /** Nodes of the graph that are worked out on this formula's budget, and released with it. */
  sharedParts<T>(calculate: (common: readonly Value[]) => T, same?: DerivedOptions<T>['same']): SharedParts<T> {
    const { depth, site } = this;
    const parts = new SharedParts(
      (common) =>
        new Derived(site.scope.graph, () => this.evaluate(() => calculate(common), null, []), { depth, same }),
    );
    this.shared.push(parts);
    return parts;
  }

  /** Gives the part a node of its own for each set of values in `by`, so that it is not worked out once a row. */
  private share(expression: Expression, by: readonly FormulaColumn[], { scans }: Place): Step {
    // The values that the rows share go in local slots above those that the part itself uses.
    const slot = scans.length + depthOf(expression);
    const step = this.compile(expression, { scans, shared: { by, slot } });
    const parts = this.sharedParts((common) => step(null, new Array<Value>(slot).concat(common)), identical);
    const cells = by.map((column) => this.ownCell(column));
    return (row, locals) => orThrow(parts.of(cells.map((cell) => cell(row, locals))).get());
  }

  /** A shared part or an index would be wasted on one value. */
  private isRepeated({ scans }: Place): boolean {
    return this.site.table !== undefined || scans.length > 0;
  }

  private readonly isHarmless = (expression: Expression): boolean =>
    !partsOf(expression)
      .flatMap((part) => (part.kind === 'column' ? part.columns : part.kind === 'named' ? part.column : []))
      .some((column) => this.owner?.isReadBy(column));

  private ownCell(column: FormulaColumn): Step {
    return (this.owner?.ownCell(column) as Step | undefined) ?? ((row) => column.read(row!));
  }

  private column({ target, columns }: ExpressionOf<'column'>, { scans, shared }: Place): Step {
    const first = columns[0]!;
    if (target.kind === 'thisRow') {
      const slot = shared && shared.slot + shared.by.indexOf(first);
      return slot === undefined ? this.ownCell(first) : (_row, locals) => locals[slot] ?? null;
    }
    const isScan = target.kind === 'table' || (target.kind === 'local' && scans[target.slot] === true);
    const cell = (row: Value): Value => {
      if (row instanceof RowValue) {
        const column = first.has(row) ? first : columnOf(row, columns);
        if (column) return column.read(row, isScan);
      }
      return isBlank(row)
        ? null
        : refuse(`Expected a row that has the column ${first.name}, but got ${describe(row)}.`);
    };
    const step = this.compile(target, { scans, shared });
    return (row, locals) => {
      const rows = step(row, locals);
      if (!isList(rows)) return cell(rows);
      const items = isArray(rows) && isFewRows(rows) ? rows : flatten(rows);
      if (items.length <= 1) return items.length === 0 ? NO_ITEMS : [cell(items[0]!)];
      const cells = new Array<Value>(items.length);
      for (let i = 0; i < items.length; i++) cells[i] = cell(items[i]!);
      return cells;
    };
  }

  private binary({ operator, left, right }: ExpressionOf<'binary'>, place: Place): Step {
    const a = this.compile(left, place);
    const b = this.compile(right, place);
    if (operator === 'and') return (row, locals) => toBoolean(a(row, locals)) && toBoolean(b(row, locals));
    if (operator === 'or') return (row, locals) => toBoolean(a(row, locals)) || toBoolean(b(row, locals));
    const apply = OPERATORS[operator];
    const leftIsDate = left.shape.date || (right.kind === 'call' && right.declaration.yields === 'days');
    const rightIsDate = right.shape.date;
    if (operator !== '+' && operator !== '-') return (row, locals) => apply(a(row, locals), b(row, locals));
    const isPlus = operator === '+';
    return (row, locals) => {
      const x = a(row, locals);
      const y = b(row, locals);
      if (typeof y === 'number') {
        if (typeof x === 'number') return addNumbers(x, isPlus ? y : 0 - y);
        if (x instanceof WallDate) return inRange(x.plusDays(isPlus ? y : 0 - y));
      }
      return (leftIsDate && isBlank(x)) || (rightIsDate && isBlank(y)) ? null : apply(x, y);
    };
  }

  /** A call, from an index where one can answer it. */
  selecting(call: ExpressionOf<'call'>, place: Place): Step {
    const query = this.isRepeated(place) && findListQuery(call, this.isHarmless);
    return query ? compileListQuery(this, call, query, place) : this.lookingUp(call, place);
  }

  /** As `selecting`, with only the indexes that columns keep. */
  lookingUp(call: ExpressionOf<'call'>, place: Place): Step {
    const search = call.declaration.search?.(call.args);
    if (search) return compileSearch(this, call, search, place) ?? this.call(call, place);
    const lookup = findLookup(call, this.isHarmless);
    return lookup ? compileLookup(this, call, lookup, place) : this.call(call, place);
  }

  /** A call as it is written. */
  call(call: ExpressionOf<'call'>, place: Place): Step {
    const { parameters, body } = call.declaration;
    if (body === coerced) return this.coercion(call.args[0]!, parameters[0]!, place);
    const steps = parameters.map((parameter, i) => this.parameter(call, parameter, i, place));
    const [first, second] = steps;
    if (first && steps.length === 1) return (row, locals) => charged(body(first(row, locals)));
    if (first && second && steps.length === 2)
      return (row, locals) => charged(body(first(row, locals), second(row, locals)));
    return (row, locals) => charged(body(...steps.map((step) => step(row, locals))));
  }

  private coercion(arg: Expression, { coerce, takes }: Parameter, place: Place): Step {
    const step = this.compile(arg, place);
    const takesNumber = takes === 'number';
    const takesDate = takes === 'date';
    return (row, locals) => {
      const value = step(row, locals);
      const fits = typeof value === 'number' ? takesNumber : takesDate && value instanceof WallDate;
      return fits ? value : (coerce(value) as Value);
    };
  }

  parameter(call: ExpressionOf<'call'>, parameter: Parameter, i: number, place: Place, mayScan = true): Step<unknown> {
    const { scope } = this.site;
    if (parameter.passing === 'scope') return () => scope;
    const steps = call.args.slice(i, parameter.rest ? undefined : i + 1).map((arg) => {
      if (leavesOutSummaries(call) && parameter.passing === 'value' && isRollUpRead(arg)) {
        const read = readingToTotal(arg, this.compile(arg.target, place), this.compile(arg, place));
        return (row: RowValue | null, locals: Value[]) => parameter.coerce(read(row, locals));
      }
      if (parameter.passing !== 'each') return this.argument(arg, parameter, place);
      const isScan = mayScan && call.args[0]?.kind === 'table';
      return this.each(arg, call.slot, within(place, isScan));
    });
    const [first, second] = steps;
    if (!parameter.rest) return first ?? (() => undefined);
    if (first && second && steps.length === 2) return (row, locals) => [first(row, locals), second(row, locals)];
    return (row, locals) => steps.map((step) => step(row, locals));
  }

  private argument(arg: Expression, { passing, coerce, takes }: Parameter, place: Place): Step<unknown> {
    if (passing === 'name') return () => undefined;
    const step = this.compile(arg, place);
    if (passing === 'lazy') return (row, locals) => () => step(row, locals);
    return takes === 'value' ? step : (row, locals) => coerce(step(row, locals));
  }

  private each(arg: Expression, slot: number, place: Place): Step<unknown> {
    const step = this.compile(arg, place);
    const cost = partsOf(arg).length + 1;
    return (row, locals) => (item: Value) => {
      spend(cost);
      locals[slot] = item;
      return step(row, locals);
    };
  }
}
