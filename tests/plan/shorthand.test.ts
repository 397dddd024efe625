import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeFilter } from '../../src/plan/filters/describe';
import { readShorthand, spellShorthand } from '../../src/plan/filters/shorthand';
import { InputError } from '../../src/tables/input-error';
import { launchBook } from '../plans';

const columnOf = (kind, locale = 'en-GB') =>
  launchBook({ locale })
    .table('tasks')
    .column(kind === 'date' ? 'start' : 'days');

test.each([
  ['number', '6', 'is 6', '6'],
  ['number', ' >=2w', 'is at least 14', '≥ 14'],
  ['number', '<> 0', 'is not 0', '≠ 0'],
  ['number', '-1.5..3', 'is from -1.5 to 3', '-1.5..3'],
  ['date', '< 1 mar', 'is before 1 Mar 2027', '< 1 Mar 2027'],
  ['date', 'today .. 2027-03-02', 'is from 15 Feb 2027 to 2 Mar 2027', '15 Feb 2027..2 Mar 2027'],
])('under a %s column, “%s” %s', (kind, text, meaning, spelled) => {
  const column = columnOf(kind);
  const filter = readShorthand(text, kind, column);
  expect(describeFilter(filter, column)).toBe(`${column.name} ${meaning}`);
  expect(spellShorthand(filter, column)).toBe(spelled);
});

test.each(['en-US', 'de-DE', 'ja-JP'])(
  'in %s, any text is refused or is written back with the same meaning',
  (locale) => {
    const columns = { number: columnOf('number', locale), date: columnOf('date', locale) };
    const piece = fc.constantFrom('>', '<', '=', '!', '..', '.', ',', ' ', '-', '1', '25', 'w', '2027-03-01', 'today');
    const check = (kind, pieces) => {
      let filter;
      try {
        filter = readShorthand(pieces.join(''), kind, columns[kind]);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      if (filter) expect(readShorthand(spellShorthand(filter, columns[kind]), kind, columns[kind])).toEqual(filter);
    };
    fc.assert(fc.property(fc.constantFrom('number', 'date'), fc.array(piece, { maxLength: 4 }), check), {
      seed: 7,
      numRuns: 1500,
    });
  },
);
