import { spend } from '../engine/budget';
import type { Compiler } from '../engine/compile';
import { charged, forgiving, whenNeeded, within } from '../engine/step';
import type { Place, Step } from '../engine/step';
import { partsOf } from '../language/expression';
import type { Expression } from '../language/expression';
import { toBoolean } from '../values/coerce';
import type { RowValue, Value } from '../values/values';
import type { Call, Lookup } from './find';

/** Compiles the calls that select rows of a table without a pass over it. Where that fails, they run as written. */

type Choosing = (rows: readonly RowValue[], row: RowValue | null, locals: Value[]) => Value;

/** Calls the function on just the rows that an index has found, with what remains of the condition. */
export function compileChoosing(compiler: Compiler, call: Call, others: readonly Expression[], place: Place): Choosing {
  const { name, parameters, body } = call.declaration;
  if (others.length === 0 && name === 'Filter') return (rows) => rows;
  const tests = others.map((other) => compiler.compile(other, within(place)));
  const cost = others.flatMap(partsOf).length + 1;
  const remaining = parameters.slice(2).map((parameter, i) => compiler.parameter(call, parameter, i + 2, place, false));
  return (rows, row, locals) => {
    const passes = (item: Value): boolean => {
      spend(cost);
      locals[call.slot] = item;
      return tests.every((test) => toBoolean(test(row, locals)));
    };
    return charged(body(rows, passes, ...remaining.map((step) => step(row, locals))));
  };
}

export function compileLookup(compiler: Compiler, call: Call, lookup: Lookup, place: Place): Step {
  const { column, sought, isAny, isGuarded, others } = lookup;
  const plainValue = compiler.compile(sought, within(place));
  const value = isGuarded ? forgiving(plainValue) : plainValue;
  const choose = compileChoosing(compiler, call, others, place);
  const linksTo = sought.kind === 'thisRow' ? compiler.owner?.linksTo(column) : undefined;
  const scan = whenNeeded(() => compiler.call(call, place));
  const find: Step<readonly RowValue[] | undefined> = (row, locals) => {
    const wanted = value(row, locals);
    return wanted === undefined ? undefined : column.rowsEqualTo(wanted, isAny);
  };
  return (row, locals) => {
    const rows = linksTo ? linksTo(row!) : find(row, locals);
    return rows === undefined ? scan(row, locals) : choose(rows, row, locals);
  };
}
