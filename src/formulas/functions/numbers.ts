import { spend } from '../engine/budget';
import { finite, readAmount, toNumber, toScalar } from '../values/coerce';
import { compare } from '../values/compare';
import { flatten, significant } from '../values/lists';
import { divide, power } from '../values/operators';
import { isArray, isBlank, refuse } from '../values/values';
import type { Scalar, Value } from '../values/values';
import { anything, declare, number, optional, rest, returned, whole } from './declaration';

/** The greatest value for a sign of 1, the least for -1. Plain numbers, the usual case, need no list to be made. */
export function extreme(values: readonly Value[], sign: number, best: Scalar = null, isNested = false): Scalar {
  spend(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (typeof value === 'number' && (best === null || typeof best === 'number')) {
      if (best === null || (value - best) * sign > 0) best = value;
    } else if (isArray(value) && !isNested) best = extreme(value, sign, best, true);
    else {
      for (const item of flatten(value))
        if (!isBlank(item) && (best === null || compare(item, best) * sign > 0)) best = item;
    }
  }
  return best;
}

export function numbersIn(values: readonly Value[]): number[] {
  return flatten(values.length === 1 ? values[0]! : values)
    .filter((item) => !isBlank(item))
    .map(toNumber);
}

/** Carries what each addition rounds away, so that 100,000 times 0.1 comes to 10,000. */
export class Sum {
  private rounded = 0;
  private lost = 0;

  get total(): number {
    return finite(this.rounded + this.lost);
  }

  add(term: number): this {
    const { rounded } = this;
    this.rounded += term;
    this.lost += Math.abs(rounded) >= Math.abs(term) ? rounded - this.rounded + term : term - this.rounded + rounded;
    return this;
  }

  addSum({ rounded, lost }: Sum): void {
    this.add(rounded).lost += lost;
  }
}

export function sum(values: readonly Value[]): number {
  const all = new Sum();
  for (const value of values) for (const item of flatten(value)) all.add(toNumber(item));
  return all.total;
}

export function average(values: readonly Value[]): number | null {
  const numbers = numbersIn(values);
  return numbers.length === 0 ? null : sum([numbers]) / numbers.length;
}

function median(values: readonly Value[]): number | null {
  const numbers = numbersIn(values);
  if (numbers.length === 0) return null;
  spend(numbers.length * Math.log2(numbers.length));
  const sorted = Float64Array.from(numbers).sort();
  return sorted[(sorted.length - 1) >> 1]! / 2 + sorted[sorted.length >> 1]! / 2;
}

/** Rounds the size and keeps the sign. Cutting to 15 digits first makes 1.005 the half that it looks like. */
export function toPlaces(value: number, places: number, round: (size: number) => number): number {
  const scale = 10 ** Math.min(Math.abs(places), 308);
  const size = places >= 0 ? Math.abs(value) * scale : Math.abs(value) / scale;
  if (size >= 1e15) return value;
  const rounded = round(significant(size));
  return Math.sign(value) * (places >= 0 ? rounded / scale : rounded * scale);
}

function toMultiple(value: number, factor: number, round: (times: number) => number): number {
  if (value === 0) return 0;
  if (value > 0 && factor < 0) refuse('A number above 0 needs a factor above 0.');
  return significant(round(significant(divide(value, factor))) * factor);
}

function remainder(dividend: number, divisor: number): number {
  if (Number.isInteger(significant(divide(dividend, divisor))) && !Number.isInteger(divisor)) return 0;
  const left = dividend % divisor;
  return left !== 0 && left < 0 !== divisor < 0 ? left + divisor : left;
}

function readNumber(value: Value): number | null {
  const scalar = toScalar(value);
  if (isBlank(scalar)) return null;
  return (typeof scalar === 'string' ? readAmount(scalar) : undefined) ?? toNumber(scalar);
}

export const NUMBER_FUNCTIONS = [
  declare({
    name: 'Sum',
    help: 'The total of the numbers.',
    example: ['List(1, 2).Sum(3)', 6],
    parameters: [rest(anything('numbers'))],
    totals: true,
    body: sum,
  }),
  declare({
    name: 'Average',
    aliases: ['Avg'],
    help: 'The mean of the numbers, or blank where there is none.',
    example: ['Average(1, List(2, 6))', 3],
    totals: true,
    parameters: [rest(anything('numbers'))],
    body: average,
  }),
  declare({
    name: 'Median',
    help: 'The middle number, or the mean of the middle two; blank where there is none.',
    example: ['Median(1, 2, 4, 100)', 3],
    parameters: [rest(anything('numbers'))],
    describes: true,
    body: median,
  }),
  declare({
    name: 'Min',
    help: 'The least number or the earliest date, or blank where there is none.',
    example: ['Min(4, List(2, 9))', 2],
    parameters: [rest(returned(anything('values')))],
    picks: -1,
    describes: true,
    body: (values) => extreme(values, -1),
  }),
  declare({
    name: 'Max',
    help: 'The greatest number or the latest date, or blank where there is none.',
    example: ['Max(4, List(2, 9))', 9],
    parameters: [rest(returned(anything('values')))],
    picks: 1,
    describes: true,
    body: (values) => extreme(values, 1),
  }),
  declare({
    name: 'Round',
    help: 'The number rounded to so many decimal places, or to none. A half goes away from zero.',
    example: ['Round(1.005, 2)', 1.01],
    parameters: [number('number'), optional(whole('places'))],
    body: (value, places = 0) => toPlaces(value, places, Math.round),
  }),
  declare({
    name: 'RoundUp',
    help: 'The number rounded away from zero.',
    example: ['RoundUp(3.141, 1)', 3.2],
    parameters: [number('number'), optional(whole('places'))],
    body: (value, places = 0) => toPlaces(value, places, Math.ceil),
  }),
  declare({
    name: 'RoundDown',
    aliases: ['Trunc'],
    help: 'The number rounded towards zero.',
    example: ['RoundDown(-3.9)', -3],
    parameters: [number('number'), optional(whole('places'))],
    body: (value, places = 0) => toPlaces(value, places, Math.floor),
  }),
  declare({
    name: 'Floor',
    aliases: ['Floor.Math'],
    help: 'The nearest multiple of the factor, or of 1, at or below the number.',
    example: ['Floor(17, 5)', 15],
    parameters: [number('number'), optional(number('factor'))],
    body: (value, factor = 1) => toMultiple(value, factor, Math.floor),
  }),
  declare({
    name: 'Ceiling',
    aliases: ['Ceiling.Math'],
    help: 'The nearest multiple of the factor, or of 1, at or above the number.',
    example: ['Ceiling(2.1, 0.5)', 2.5],
    parameters: [number('number'), optional(number('factor'))],
    body: (value, factor = 1) => toMultiple(value, factor, Math.ceil),
  }),
  declare({
    name: 'AbsoluteValue',
    aliases: ['Abs'],
    help: 'The number without its sign.',
    example: ['AbsoluteValue(-4)', 4],
    parameters: [number('number')],
    body: Math.abs,
  }),
  declare({
    name: 'Remainder',
    aliases: ['Mod'],
    help: 'What is left after a division. It has the sign of the divisor.',
    example: ['Remainder(17, 5)', 2],
    parameters: [number('dividend'), number('divisor')],
    body: remainder,
  }),
  declare({
    name: 'Power',
    help: 'The number raised to a power, as with ^.',
    example: ['Power(2, 10)', 1024],
    parameters: [number('number'), number('exponent')],
    body: power,
  }),
  declare({
    name: 'ToNumber',
    aliases: ['Value', 'NumberValue'],
    help: 'The value as a number. Text may be written like 1200.5, $1,200.50 or 25%. Blank stays blank.',
    example: ['ToNumber("$1,200.50")', 1200.5],
    parameters: [anything('value')],
    body: readNumber,
  }),
];
