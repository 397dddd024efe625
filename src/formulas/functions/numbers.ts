import { spend } from '../budget';
import { finite, toNumber } from '../coerce';
import { compare } from '../compare';
import { flatten } from '../lists';
import { isArray, isBlank } from '../values';
import type { Scalar, Value } from '../values';
import { anything, declare, rest, returned } from './declaration';

/** The greatest value for a sign of 1, the least for -1. Plain numbers, the usual case, need no list to be made. */
function extreme(values: readonly Value[], sign: number, best: Scalar = null, isNested = false): Scalar {
  spend(values.length);
  for (const value of values) {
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

export const NUMBER_FUNCTIONS = [
  declare({
    name: 'Sum',
    help: 'The total of the numbers.',
    example: ['List(1, 2).Sum(3)', 6],
    parameters: [rest(anything('numbers'))],
    body: (values) => {
      let total = 0;
      for (const value of values) for (const item of flatten(value)) total += toNumber(item);
      return finite(total);
    },
  }),
  declare({
    name: 'Min',
    help: 'The least number or the earliest date, or blank where there is none.',
    example: ['Min(4, List(2, 9))', 2],
    parameters: [rest(returned(anything('values')))],
    body: (values) => extreme(values, -1),
  }),
  declare({
    name: 'Max',
    help: 'The greatest number or the latest date, or blank where there is none.',
    example: ['Max(4, List(2, 9))', 9],
    parameters: [rest(returned(anything('values')))],
    body: (values) => extreme(values, 1),
  }),
];
