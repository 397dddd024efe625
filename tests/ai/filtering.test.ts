import fc from 'fast-check';
import { expect, test } from 'vitest';
import { all, any, custom, dayIs, not, numberIs, oneOf, textIs } from '../../src/ai/interpreter/condition';
import { filteringOf, viewTerms } from '../../src/ai/interpreter/filtering';
import { formulaText } from '../../src/ai/interpreter/formula-text';
import { ORDER_TESTS, PRESETS, TEXT_TESTS } from '../../src/plan/filters/filter';
import { withFilters } from '../../src/plan/filters/grid-model';
import { matchingRows } from '../../src/plan/filters/rows';
import { libraryTasks } from './library';

const tasks = await libraryTasks();
const column = (name) => tasks.requireColumn(name);
const today = tasks.book.today.day;
const values = (name, ...choices) => fc.subarray(choices, { minLength: 1 }).map((some) => oneOf(column(name), some));
const bounded = (make, name, bounds) =>
  fc
    .tuple(fc.constantFrom(...ORDER_TESTS), bounds, fc.nat(9))
    .map(([test, from, more]) => make(column(name), test, from, from + more));

const leaf = fc.oneof(
  values('Status', 'To do', 'Blocked', 'Done', null),
  values('Assignee', 'Events', 'Facilities', 'Print', null),
  values('Outsourced', 'Yes', 'No'),
  bounded(numberIs, 'Cost', fc.constantFrom(-1, 0, 90, 500)),
  bounded(numberIs, 'Days to complete', fc.nat(12)),
  bounded(dayIs, 'Start Date', fc.integer({ min: today - 10, max: today + 40 })),
  fc.constantFrom(...PRESETS).map((preset) => custom(column('Target date'), { filterType: 'preset', preset })),
  fc
    .tuple(fc.constantFrom(...TEXT_TESTS), fc.constantFrom('VAN', 'crepe', 'check', 'hire the marquee'))
    .map(([test, text]) => textIs(column('Task'), test, text)),
);
const { condition } = fc.letrec((tie) => {
  const parts = fc.array(tie('condition'), { minLength: 2, maxLength: 3 });
  return { condition: fc.oneof({ maxDepth: 2 }, leaf, leaf.map(not), parts.map(all), parts.map(any)) };
});

// A failure would otherwise print the whole plan that each column leads to.
for (const each of tasks.columns) Object.assign(each, { [fc.toStringMethod]: () => each.name });

const viewOf = ({ filters, formula }) => withFilters({ table: 'tasks', formula }, tasks, filters);
const idsOf = (view) => matchingRows(view, tasks).map(({ id }) => id);
const idsWhere = (...terms) => idsOf(viewOf(filteringOf(terms)));

test('a condition shows the same rows as column filters, as a formula, and when read back from the view', () => {
  const property = fc.property(condition, (asked) => {
    const view = viewOf(filteringOf([asked]));
    expect(idsOf({ table: 'tasks', formula: formulaText(asked) })).toEqual(idsOf(view));
    expect(idsWhere(...viewTerms(view, tasks))).toEqual(idsOf(view));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('joining conditions gives the rows of both, or of either', () => {
  const property = fc.property(condition, condition, (a, b) => {
    const [first, second] = [idsWhere(a), idsWhere(b)];
    expect(idsWhere(all([a, b]))).toEqual(first.filter((id) => second.includes(id)));
    expect(idsWhere(any([a, b]))).toEqual([...new Set([...first, ...second])].sort((x, y) => x - y));
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});
