import { expect, test } from 'vitest';
import { merge, openSheets } from './open-sheets';

const TASKS = ['Dig|2027-03-01|2027-03-02', 'Sow|2027-03-03|2027-03-04', 'Pick|2027-03-05|2027-03-08'];

test.each([
  ['a title', ['Cuspair|Gàrradh ùr']],
  ['a small table about the project', ['Pròiseact|Bho|Gu', 'Gàrradh|2027-03-01|2027-03-08', '']],
])('%s over the dates is not the header', (_, above) => {
  const { column, days } = openSheets({ lines: [...above, 'Obair|Tòiseachadh|Crìoch|Nòta', ...TASKS] });
  expect(column('Task')).toEqual(['Dig', 'Sow', 'Pick']);
  expect(days('End Date')).toEqual(['2027-03-02', '2027-03-04', '2027-03-08']);
});

test('a merged label that stops a line short still heads its column', () => {
  const { column } = openSheets({
    lines: [
      'Garden|Owner||',
      '|||',
      '||Start|End',
      ...TASKS.map((line, at) => line.replace('|', `|${['Ana', 'Bo', 'Cy'][at]}|`)),
    ],
    merges: [merge(0, 0, 1, 0), merge(0, 1, 1, 1)],
  });
  expect(column('Assignee')).toEqual([['Ana'], ['Bo'], ['Cy']]);
});

test('words under the header, with no name beside them, are no task', () => {
  const { column, toCheck } = openSheets({
    lines: ['Task|Start|End|Days|Note', '|||Mon to Fri|if any', ...TASKS.map((line) => `${line}|2`)],
  });
  expect(column('Task')).toEqual(['Dig', 'Sow', 'Pick']);
  expect(toCheck).toContain('Row 2: left out, as it names no task');
});

test('an error in the header names no column', () => {
  const { column } = openSheets({ lines: ['Task|Start|End|#REF!|#REF!', ...TASKS.map((line) => `${line}||clay`)] });
  expect(() => column('#REF!')).toThrow('#REF!');
  expect(column('Column 5')).toEqual(['clay', 'clay', 'clay']);
});

test('people who are named once, before a run of tasks, are a doubt', () => {
  const { column, toCheck } = openSheets({
    lines: ['Tên thành viên|Công việc', 'Lan|Dig', '|Sow', 'Minh|Pick', '|Store'],
  });
  expect(column('Assignee')).toEqual([['Lan'], [], ['Minh'], []]);
  expect(toCheck).toContain('given to nobody: "Sow" (row 3), "Store" (row 5)');
});

test('a row that stands apart is reported by its name, in whichever column that is', () => {
  const tasks = [...TASKS, 'Store|2027-03-09|2027-03-09'].map((line) => `|${line}|100%`);
  const { toCheck } = openSheets({ lines: ['|Task|Start|End|Progress', ...tasks, '', 'Mend the fence||||0%'] });
  expect(toCheck).toContain('a summary or a legend: "Mend the fence | 0%"');
});
