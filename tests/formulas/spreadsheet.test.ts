import fc from 'fast-check';
import { DetailedCellError, HyperFormula } from 'hyperformula';
import { expect, test } from 'vitest';
import { WallDate } from '../../src/time/date';
import { launchBook, valueOf } from '../plans';

// Every function that a spreadsheet also has is compared with HyperFormula's, on seeded inputs.

const book = launchBook();
const sheet = HyperFormula.buildEmpty({ licenseKey: 'gpl-v3', precisionRounding: 14 });
sheet.addSheet('inputs');

const SERIAL_OF_1970 = 25_569;
const integer = (min, max) => fc.integer({ min, max });
const decimal = fc.tuple(integer(-200_000, 200_000), integer(0, 3)).map(([digits, places]) => digits / 10 ** places);
// Binary fractions: HyperFormula does not cut to 15 digits first, so it rounds 1.005 down where spreadsheets do not.
const eighths = integer(-80_000, 80_000).map((count) => count / 8);
const factor = fc.constantFrom(1, 2, 5, 7, 100, 0.5, 0.25, -1, -2, -0.5);
const numbers = fc.array(decimal, { minLength: 1, maxLength: 12 });
const text = fc.string({ unit: fc.constantFrom(...'aab B é-.'.split('')), maxLength: 12 });
const piece = fc.string({ unit: fc.constantFrom(...'ab -'.split('')), minLength: 1, maxLength: 2 });
const day = (min, max) => integer(min, max).map((number) => WallDate.fromDay(number));
const date = day(-10_000, 40_000);
const nearDate = day(20_800, 20_900);
const holidays = fc.uniqueArray(nearDate, { minLength: 1, maxLength: 20, selector: String });
const flag = fc.boolean();

/** Ours, theirs, the arguments, and whether the result is a date. `$1` is the first argument. */
const CASES = [
  ['If($1, $2, $3)', 'IF($1, $2, $3)', [flag, decimal, text]],
  ['IfError($1 / $2, "none")', 'IFERROR($1 / $2, "none")', [decimal, integer(-2, 2)]],
  ['Switch($1, $2, "a", $3, "b", "c")', 'SWITCH($1, $2, "a", $3, "b", "c")', Array(3).fill(integer(0, 2))],
  ['SwitchIf($1, 1, $2, 2, 3)', 'IFS($1, 1, $2, 2, TRUE(), 3)', [flag, flag]],
  ['And($1, $2, $3)', 'AND($1, $2, $3)', [flag, flag, integer(0, 2)]],
  ['Or($1, $2, $3)', 'OR($1, $2, $3)', [flag, flag, integer(0, 2)]],
  ['Not($1)', 'NOT($1)', [fc.oneof(flag, integer(0, 2))]],
  ['$1 + $2 * $3 - $1 / 7', '$1 + $2 * $3 - $1 / 7', [decimal, decimal, decimal]],
  ['Count($1)', 'COUNTA($1)', [numbers]],
  ['CountUnique($1)', 'COUNTUNIQUE($1)', [fc.array(integer(0, 5), { minLength: 1 })]],
  ['CountIf($1, CurrentValue > $2)', 'COUNTIF($1, ">" & $2)', [numbers, decimal]],
  ['SumIf($1, CurrentValue > $2)', 'SUMIF($1, ">" & $2)', [numbers, decimal]],
  ['Sort($1).First()', 'SMALL($1, 1)', [numbers]],
  ['Sort($1, false).Nth(2)', 'LARGE($1, 2)', [fc.array(decimal, { minLength: 2 })]],
  ['Sum($1, $2)', 'SUM($1, $2)', [numbers, decimal]],
  ['Average($1, $2)', 'AVERAGE($1, $2)', [numbers, decimal]],
  ['Median($1)', 'MEDIAN($1)', [numbers]],
  ['Min($1, $2)', 'MIN($1, $2)', [numbers, decimal]],
  ['Max($1, $2)', 'MAX($1, $2)', [numbers, decimal]],
  ['Round($1, $2)', 'ROUND($1, $2)', [eighths, integer(-3, 4)]],
  ['RoundUp($1, $2)', 'ROUNDUP($1, $2)', [eighths, integer(-3, 4)]],
  ['RoundDown($1, $2)', 'ROUNDDOWN($1, $2)', [eighths, integer(-3, 4)]],
  ['Floor($1, $2)', 'FLOOR($1, $2)', [decimal, factor]],
  ['Ceiling($1, $2)', 'CEILING($1, $2)', [decimal, factor]],
  ['AbsoluteValue($1)', 'ABS($1)', [decimal]],
  ['Remainder($1, $2)', 'MOD($1, $2)', [eighths, fc.oneof(factor, fc.constant(0))]],
  ['Power($1, $2)', 'POWER($1, $2)', [integer(-9, 9), integer(-6, 6).map((halves) => halves / 2)]],
  ['ToNumber(ToText($1))', 'VALUE("" & $1)', [decimal]],
  ['Concatenate($1, $2, $3)', 'CONCATENATE($1, $2, $3)', [text, decimal, text]],
  ['Left($1, $2)', 'LEFT($1, $2)', [text, integer(-1, 14)]],
  ['Right($1, $2)', 'RIGHT($1, $2)', [text, integer(-1, 14)]],
  ['Middle($1, $2, $3)', 'MID($1, $2, $3)', [text, integer(0, 14), integer(-1, 14)]],
  ['Length($1)', 'LEN($1)', [text]],
  ['Lower($1)', 'LOWER($1)', [text]],
  ['Upper($1)', 'UPPER($1)', [text]],
  ['Trim($1)', 'TRIM($1)', [text]],
  ['Substitute($1, $2, $3)', 'SUBSTITUTE($1, $2, $3)', [text, piece, text]],
  ['Substitute($1, $2, $3, $4)', 'SUBSTITUTE($1, $2, $3, $4)', [text, piece, text, integer(0, 3)]],
  ['ContainsText($1, $2)', 'ISNUMBER(FIND($2, $1))', [text, piece]],
  ['Date($1, $2, $3)', 'DATE($1, $2, $3)', [integer(1950, 2200), integer(-20, 30), integer(-50, 400)], 'date'],
  ['$1 - $2', 'DAYS($1, $2)', [date, date]],
  ['Year($1)', 'YEAR($1)', [date]],
  ['Month($1)', 'MONTH($1)', [date]],
  ['Day($1)', 'DAY($1)', [date]],
  ['Weekday($1)', 'WEEKDAY($1)', [date]],
  ['Weekday($1, $2)', 'WEEKDAY($1, $2)', [date, integer(0, 4)]],
  // HyperFormula never lets week 1 start in December.
  ['IsoWeekNumber($1)', 'ISOWEEKNUM($1)', [date.filter((value) => !/12-(29|30|31)$/.test(String(value)))]],
  ['RelativeDate($1, $2)', 'EDATE($1, $2)', [date, integer(-40, 40)], 'date'],
  ['EndOfMonth($1, $2)', 'EOMONTH($1, $2)', [date, integer(-40, 40)], 'date'],
  ['Workday($1, $2)', 'WORKDAY($1, $2)', [date, integer(-500, 500)], 'date'],
  ['Workday($1, $2, $3)', 'WORKDAY($1, $2, $3)', [nearDate, integer(-40, 40), holidays], 'date'],
  ['NetWorkingDays($1, $2)', 'NETWORKDAYS($1, $2)', [date, date]],
  ['NetWorkingDays($1, $2, $3)', 'NETWORKDAYS($1, $2, $3)', [nearDate, nearDate, holidays]],
];

function spell(value) {
  if (Array.isArray(value)) return `List(${value.map(spell).join(', ')})`;
  return value instanceof WallDate ? `ToDate("${value.toString()}")` : `(${JSON.stringify(value)})`;
}

function ours(formula, args) {
  const value = valueOf(
    book,
    formula.replace(/\$(\d)/g, (_, n) => spell(args[n - 1])),
  );
  return value?.error === 'value' ? 'an error' : value;
}

function theirs(formula, args, isDate) {
  const cell = (value) =>
    value instanceof WallDate ? value.day + SERIAL_OF_1970 : typeof value === 'string' ? `="${value}"` : value;
  const range = (n) =>
    Array.isArray(args[n - 1]) ? `A${n}:${String.fromCharCode(64 + args[n - 1].length)}${n}` : `A${n}`;
  const rows = args.map((arg) => [arg].flat().map(cell));
  sheet.setSheetContent(0, [...rows, [`=${formula.replace(/\$(\d)/g, (_, n) => range(n))}`]]);
  const value = sheet.getCellValue({ sheet: 0, row: rows.length, col: 0 });
  if (value instanceof DetailedCellError) return 'an error';
  return isDate ? WallDate.fromDay(value - SERIAL_OF_1970).toString() : value;
}

test.each(CASES)('%s agrees with %s', (formula, theirFormula, inputs, isDate?) => {
  const agree = (args) => {
    const [got, expected] = [ours(formula, args), theirs(theirFormula, args, isDate)];
    if (typeof expected !== 'number' || typeof got !== 'number') expect(got).toBe(expected);
    else expect(Math.abs(got - expected)).toBeLessThanOrEqual(1e-10 + 1e-13 * Math.abs(expected));
  };
  fc.assert(fc.property(fc.tuple(...(inputs as fc.Arbitrary<unknown>[])), agree), { seed: 3, numRuns: 200 });
});
