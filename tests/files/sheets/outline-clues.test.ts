import { describe, expect, test } from 'vitest';
import { openSheet } from '../open-sheet';
import { openSheets } from './open-sheets';

const day = (n) => `2027-03-0${n}`;
const task = (name, from, to = from) => `${name}|${day(from)}|${day(to)}`;

/** `groups`, `indents` and `bold` have a digit for each row under the header. */
const open = (rows, { groups = '', indents = '', bold = '' }) =>
  openSheets({
    lines: ['Task|Start|End', ...rows],
    groupLevelAt: (row) => Number(groups[row - 1] ?? 0),
    indentAt: (row) => Number(indents[row - 1] ?? 0),
    isBold: (row) => bold[row - 1] === '1',
  });

describe('clues to the outline that disagree', () => {
  const PHASES = ['Beds||', task('Dig', 1), task('Sow', 2), 'Paths||', task('Level', 3), task('Pave', 4)];

  test.each([
    ['the grouping of the rows', { groups: '001110' }],
    ['the indents', { indents: '012112' }],
  ])('bold headings win over %s, where that cuts across them', (clue, looks) => {
    const { column, toCheck } = open(PHASES, { ...looks, bold: '100100' });
    expect(column('WBS')).toEqual(['1', '1.1', '1.2', '2', '2.1', '2.2']);
    expect(toCheck).toContain(`read from the rows in bold, and not from ${clue}, which the dates bear out less`);
  });

  test('indents are not mixed with a grouping of some rows', () => {
    const { column, toCheck } = open(PHASES, { groups: '001110', indents: '122122' });
    expect(column('WBS')).toEqual(['1', '1.1', '1.2', '2', '2.1', '2.2']);
    expect(toCheck).toContain('read from the indents, and not from the grouping of the rows');
  });

  test('one slip in the dates does not cost a grouping its levels', () => {
    const rows = ['Beds||', task('Soil', 1, 3), task('Dig', 1), task('Rake', 2), task('Feed', 3), task('Rest', 4)];
    const { column, report } = open([...rows, 'Paths||', task('Pave', 5)], { groups: '01222201', bold: '10000010' });
    expect(column('WBS')).toEqual(['1', '1.1', '1.1.1', '1.1.2', '1.1.3', '1.1.4', '2', '2.1']);
    expect(report).toContain('The outline was read from the grouping of the rows.');
  });

  test('rows that were grouped only to fold them away are no subtasks', () => {
    const { column, toCheck } = open([task('Dig', 1), task('Sow', 2), task('Water', 3)], { groups: '011' });
    expect(column('WBS')).toEqual(['1', '2', '3']);
    expect(toCheck).toMatch(/No outline was read from the grouping of the rows.*"Dig" \(row 2\)/);
  });

  test('a bold heading holds those that carry on its number', () => {
    const rows = [
      'Phase 1||',
      'Phase 1.1||',
      task('Dig', 1),
      'Phase 1.2||',
      task('Sow', 2),
      'Phase 2||',
      task('Pave', 3),
    ];
    expect(open(rows, { bold: '1101010' }).column('WBS')).toEqual(['1', '1.1', '1.1.1', '1.2', '1.2.1', '2', '2.1']);
  });
});

describe('rows that lack the description of the others', () => {
  const list = (first, second, section = () => 'Garden') =>
    openSheet(`
    Task,Section,Description,Dependencies
    ${first},${section(first)},,
    Dig,${section(first)},Two spits deep,
    Sow,${section(first)},In rows,Dig
    ${second},${section(second)},,
    Pick,${section(second)},By hand,${first}
    Store,${section(second)},In the shed,Pick`);

  test.each([
    ['their names say so', () => list('Phase 1: Beds', 'Phase 2: Harvest')],
    ['they name the section under them', () => list('Beds', 'Harvest', (name?) => name)],
  ])('are phases where %s', async (_, make) => {
    const { column, report } = await make();
    expect(column('Subtask of')).toEqual([null, 1, 1, null, 4, 4]);
    expect(column('Dependent on')[4]).toEqual([1]);
    expect(report.join()).toContain('so they were read as phases');
  });

  test('are otherwise named as a doubt', async () => {
    const { report } = await list('Beds', 'Harvest');
    expect(report.join()).toMatch(/may be phases, but were read as tasks.*"Beds" \(row 2\), "Harvest" \(row 5\)/);
  });
});
