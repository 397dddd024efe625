import { WallDate } from '../time/date';
import type { Bound, Site } from './bind';
import { allowList, allowText, attempt, Budget, chargeTo, spend } from './budget';
import { describe, finite, inRange, toBoolean } from './coerce';
import { identical } from './compare';
import { Derived } from './derived';
import { depthOf, partsOf } from './expression';
import type { Expression, ExpressionOf } from './expression';
import { coerced } from './functions/declaration';
import type { Parameter } from './functions/declaration';
import { Glances } from './glance';
import { flatten } from './lists';
import { addNumbers, OPERATORS } from './operators';
import type { FormulaColumn } from './scope';
import { RunningTotals } from './running';
import { findLookup, findRunning, findSharing } from './shortcuts';
import type { Lookup } from './shortcuts';
import { FormulaError, isArray, isBlank, isList, NO_ITEMS, refuse, RowValue } from './values';
import type { Result, Value } from './values';

/** A formula as closures. The planner's text never reaches `eval` or `Function`. */
export interface Program {
  /** `item` is the CurrentValue of a picker's filter. */
  run(row: RowValue | null, item?: Value): Result;
  /** As `run`, for a node of the graph, which catches a failure itself. */
  evaluate(row: RowValue): Result;
  readonly glances?: Glances;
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

type Step<T = Value> = (row: RowValue | null, locals: Value[]) => T;

const NO_LOCALS: Value[] = [];

interface Place {
  /** For each local in reach, whether it runs over a whole table. */
  readonly scans: readonly boolean[];
  /** Inside a part that rows share, the column that they have in common and the local that holds its value. */
  readonly shared?: { readonly by?: FormulaColumn; readonly slot: number };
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
    glances: new Glances(site.scope, step, partsOf(expression).length),
    depth: compiler.depth,
    release: () => compiler.release(),
  };
}

export function orThrow<T>(result: T | FormulaError): T {
  if (result instanceof FormulaError) throw result;
  return result;
}

/** Charges for the size of what a function made. */
function charged(value: Value): Value {
  if (typeof value === 'number') return finite(value);
  if (typeof value === 'string') {
    allowText(value.length);
    spend(value.length >> 2);
  } else if (isArray(value)) {
    allowList(value.length);
    spend(value.length);
  }
  return value;
}

const columnOf = (row: RowValue, columns: readonly FormulaColumn[]): FormulaColumn | undefined =>
  columns.find((column) => column.has(row));

/** Most lists of rows are a task's few links, which need no flattening. */
function isFewRows(list: readonly Value[]): boolean {
  if (list.length > 8) return false;
  for (let i = 0; i < list.length; i++) if (!(list[i] instanceof RowValue)) return false;
  return true;
}

class Compiler {
  /** The nodes that rows share, in groups. */
  private readonly sharedParts: ReadonlyMap<unknown, { readonly node: number }>[] = [];
  private readonly budget = new Budget();

  constructor(
    private readonly site: Site,
    readonly depth: number,
    private readonly owner: CellOwner | undefined,
  ) {}

  release(): void {
    this.owner?.release();
    for (const parts of this.sharedParts) for (const { node } of parts.values()) this.site.scope.graph.release(node);
  }

  evaluate(step: Step, row: RowValue | null, locals: Value[]): Value {
    this.budget.renew(this.site.scope);
    chargeTo(this.budget);
    return step(row, locals);
  }

  compile(expression: Expression, place: Place): Step {
    const isRepeated = this.site.table !== undefined || place.scans.length > 0;
    const sharing = isRepeated && !place.shared && findSharing(expression, place.scans.length);
    if (sharing) return this.share(expression, sharing.by, place);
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
        const [{ column }, row] = [expression, this.site.scope.values.rows[0]!];
        return () => column.read(row);
      }
      case 'column':
        return this.column(expression, place);
      case 'binary':
        return this.binary(expression, place);
      case 'call':
        return this.running(expression, place) ?? this.call(expression, place);
    }
  }

  /** Gives the part a node of its own for each value of `by`, so that it is worked out once and not once a row. */
  private share(expression: Expression, by: FormulaColumn | undefined, { scans }: Place): Step {
    // The common value takes a slot above any that the part can set.
    const slot = scans.length + depthOf(expression);
    const step = this.compile(expression, { scans, shared: { by, slot } });
    const parts = new Map<Value, Derived<Result>>();
    this.sharedParts.push(parts);
    const commonOf = by && this.ownCell(by);
    return (row) => {
      const common = commonOf ? commonOf(row, NO_LOCALS) : null;
      let part = parts.get(common);
      if (!part) {
        const locals: Value[] = [];
        locals[slot] = common;
        const calculate = (): Result => this.evaluate(step, null, locals);
        part = new Derived<Result>(this.site.scope.graph, calculate, { depth: this.depth, same: identical });
        parts.set(common, part);
      }
      return orThrow(part.get());
    };
  }

  private ownCell(column: FormulaColumn): Step {
    return (this.owner?.ownCell(column) as Step | undefined) ?? ((row) => column.read(row!));
  }

  private column({ target, columns }: ExpressionOf<'column'>, { scans, shared }: Place): Step {
    const first = columns[0]!;
    if (target.kind === 'thisRow') return shared ? (_row, locals) => locals[shared.slot] ?? null : this.ownCell(first);
    const isScan = target.kind === 'table' || (target.kind === 'local' && scans[target.slot] === true);
    const cell = (row: Value): Value => {
      if (row instanceof RowValue) {
        const column = first.has(row) ? first : columnOf(row, columns);
        if (column) return isScan ? column.readInScan(row) : column.read(row);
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
    const [a, b] = [this.compile(left, place), this.compile(right, place)];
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

  private running(call: ExpressionOf<'call'>, place: Place): Step | undefined {
    const [running, { owner }] = [findRunning(call), this];
    if (!running || !owner) return undefined;
    const { order, amount, group, bound } = running;
    // The totals read whole columns. If those could read this one, that would invent a loop.
    if ([order, amount, group?.column].some((column) => column && owner.isReadBy(column))) return undefined;
    const totals = new RunningTotals(running, this.site.scope.graph);
    this.sharedParts.push(totals.parts);
    const inside = { ...place, scans: [...place.scans, false] };
    const [limit, sought] = [this.compile(bound, inside), group && this.compile(group.sought, inside)];
    const others =
      amount && call.args[0]?.kind === 'column' ? call.args.slice(1).map((arg) => this.compile(arg, place)) : [];
    let literally: Step | undefined;
    return (row, locals) => {
      const total = totals.upTo(limit(row, locals), sought?.(row, locals) ?? null);
      if (total === undefined) return (literally ??= this.call(call, place))(row, locals);
      return others.length === 0 ? total : call.declaration.body([total, ...others.map((other) => other(row, locals))]);
    };
  }

  private call(call: ExpressionOf<'call'>, place: Place): Step {
    const { parameters, body } = call.declaration;
    const lookup = findLookup(call);
    if (lookup) return this.lookup(call, lookup, place);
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
    const [takesNumber, takesDate] = [takes === 'number', takes === 'date'];
    return (row, locals) => {
      const value = step(row, locals);
      const fits = typeof value === 'number' ? takesNumber : takesDate && value instanceof WallDate;
      return fits ? value : (coerce(value) as Value);
    };
  }

  /** Calls the function on just the rows that the index finds, with what remains of the condition. */
  private lookup(call: ExpressionOf<'call'>, { column, sought, others }: Lookup, place: Place): Step {
    const { declaration, slot } = call;
    const { parameters, body } = declaration;
    const inside = { ...place, scans: [...place.scans, false] };
    const value = this.compile(sought, inside);
    const tests = others.map((other) => this.compile(other, inside));
    const cost = others.flatMap(partsOf).length + 1;
    const remaining = parameters.slice(2).map((parameter, i) => this.parameter(call, parameter, i + 2, place, false));
    const isWholeAnswer = tests.length === 0 && declaration.name === 'Filter';
    const linksTo = sought.kind === 'thisRow' ? this.owner?.linksTo(column) : undefined;
    let scan: Step<unknown>[] | undefined;
    const select = (rows: readonly RowValue[] | undefined, row: RowValue | null, locals: Value[]): Value => {
      if (!rows) {
        // Compiled only when needed: doing it always would double the work at each level of nesting.
        scan ??= parameters.map((parameter, i) => this.parameter(call, parameter, i, place));
        return charged(body(...scan.map((step) => step(row, locals))));
      }
      const passes = (item: Value): boolean => {
        spend(cost);
        locals[slot] = item;
        return tests.every((test) => toBoolean(test(row, locals)));
      };
      return charged(body(rows, passes, ...remaining.map((step) => step(row, locals))));
    };
    return (row, locals) => {
      const rows = linksTo ? linksTo(row!) : column.rowsEqualTo(value(row, locals));
      return rows && isWholeAnswer ? rows : select(rows, row, locals);
    };
  }

  private parameter(
    call: ExpressionOf<'call'>,
    parameter: Parameter,
    i: number,
    place: Place,
    mayScan = true,
  ): Step<unknown> {
    const { scope } = this.site;
    if (parameter.passing === 'scope') return () => scope;
    const steps = call.args.slice(i, parameter.rest ? undefined : i + 1).map((arg) => {
      if (parameter.passing !== 'each') return this.argument(arg, parameter, place);
      const isScan = mayScan && call.args[0]?.kind === 'table';
      return this.each(arg, call.slot, { ...place, scans: [...place.scans, isScan] });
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
