import { describe, expect, test } from 'vitest';
import { ask } from './asking';
import { ORDERS, otherTables, PLANTS } from './other-tables';

const { orders, plants } = otherTables();

describe('on a table of orders', () => {
  test.each([
    ['orders in the north', [1, 3]],
    ['north or south', [1, 2, 3, 5]],
    ['region is not East', [1, 2, 3, 5, 6, 7]],
    ['orders with no region', [7]],
    ['open orders', [1, 4, 7, 8]],
    ['finished orders', [2, 6]],
    ['hide canceled and closed orders', [1, 3, 4, 7, 8]],
    ['orders for Harbour Cafe', [2, 5]],
    ['orders from the library', [6, 7]],
    ['customer contains town', [6, 7]],
    ['customer starts with north', [1, 3]],
    ['amount over 2,000', [1, 4, 7]],
    ['orders over $2k', [1, 4, 7]],
    ['orders worth more than 2000', [1, 4, 7]],
    ['cheaper than 700', [2, 6]],
    ['amount between 500 and 1000', [2, 5]],
    ['amount is blank', [8]],
    ['amount under 700 or region West', [2, 6]],
    ['discount of 10% or more', [1, 3, 7]],
    ['more than 10% discount', [3, 7]],
    ['orders with a discount', [1, 3, 4, 7]],
    ['no discount', [2, 5, 6, 8]],
    ['at least 10 units', [1, 3, 4, 8]],
    ['units under 5 or over 40', [2, 3, 7]],
    ['amount above average', [1, 7]],
    ['paid orders', [2, 4, 6]],
    ['unpaid', [1, 3, 5, 7, 8]],
    ['orders that have not been paid', [1, 3, 5, 7, 8]],
    ['paid is false and stage is open', [1, 7, 8]],
    ['paid or cancelled', [2, 4, 5, 6]],
    ['ordered in January', [3, 4, 5]],
    ['ordered in November', [1]],
    ['ordered last year', [1, 2]],
    ['ordered in the last 7 days', [7, 8]],
    ['ordered more than 2 months ago', [1, 2]],
    ['ordered on 1 February', [6]],
    ['shipping this week', [8]],
    ['shipped before today', [2, 6]],
    ['ships in March or April', [4, 7]],
    ['no ship date', [3, 5]],
    ['comments mention rush', [1, 7]],
    ['orders with comments', [1, 3, 5, 7]],
    ['orders with fabric in the comments', [3]],
    ['steel orders', [4, 8]],
    ['orders containing oak', [1, 3]],
    ['unpaid open orders over 4000 euros', [1, 7]],
    ['the 2 most expensive orders', [7, 1]],
    ['which order has the most units?', [3]],
    ['highest amount first', [7, 1, 4, 3, 5, 2, 6, 8]],
    ['sort by region then amount descending', [4, 8, 1, 3, 5, 2, 6, 7]],
    ['East orders by ship date', [8, 4]],
    ['newest orders first', [8, 7, 6, 5, 4, 3, 2, 1]],
    ['total amount by region', ORDERS.map(({ id }) => id)],
    ['custmer is city pool', [4, 8]],
  ])('%s', (request, rows) => {
    const { reply, ids } = ask(orders, request);
    expect([reply.understood, ids], reply.explanation).toEqual([true, rows]);
  });

  test.each(['overdue orders', 'longest first', 'orders over 500 kg', 'orders in March', 'order a taxi'])(
    'declines %s',
    (request) => {
      expect(ask(orders, request).reply.understood).toBe(false);
    },
  );
});

describe('on a table of plants', () => {
  test.each([
    ['legumes', [1, 2]],
    ['plants in the brassica family', [3, 4]],
    ['height over 100', [1, 2, 5]],
    ['height over 100 cm', [1, 2, 5]],
    ['height is 55.5', [6]],
    ['hardy plants', [1, 3, 4]],
    ['not hardy', [2, 5, 6]],
    ['sown this month', [2, 6]],
    ['sown before 2027', [1, 4]],
    ['sown yesterday', [6]],
    ['sown is empty', [5]],
    ['bed A', [1, 3]],
    ['in bed B or C', [2, 4, 5, 6]],
    ['IT club plants', [1, 4]],
    ['grower is Year 4', [2, 5]],
    ['checked by Year 4', [1, 3, 6]],
    ['high water need', [1, 2, 5]],
    ['water need is not high', [3, 4, 6]],
    ['plants without a grower', [6]],
    ['sweet', [1, 6]],
    ['sort by height, tallest first', [2, 1, 5, 4, 6, 3]],
    ['group by family and average the height', PLANTS.map(({ id }) => id)],
  ])('%s', (request, rows) => {
    const { reply, ids } = ask(plants, request);
    expect([reply.understood, ids], reply.explanation).toEqual([true, rows]);
  });

  test('asks which column is meant where two have the value', () => {
    const { reply } = ask(plants, 'Year 4 plants');
    expect(reply.understood).toBe(false);
    expect(reply.explanation).toContain('is a value of Grower and Checker');
  });
});
