import { describe, expect, test } from 'vitest';
import { merge, openSheets, openSheetsWith } from './open-sheets';

const open = (...lines) => openSheets({ lines });

describe('the header', () => {
  test('is the row under a few titles that group its labels', () => {
    const lines = ['Basics|||Extras', 'O que?|Onde?|Quem?|Quando?'];
    lines.push(...['Cavar', 'Semear', 'Regar', 'Colher'].map((name, at) => `${name}|Horta|Ana|2027-03-1${at}`));
    const { column, days } = openSheets({ lines, merges: [merge(0, 0, 0, 2)] });
    expect(column('Task')).toEqual(['Cavar', 'Semear', 'Regar', 'Colher']);
    expect(column('Assignee')[0]).toEqual(['Ana']);
    expect(days('End Date')[3]).toBe('2027-03-13');
  });

  test('is no task whose dates and numbers count up like a scale', () => {
    const { column, days } = open(
      '1|Dig|2027-03-01|2027-03-19|x',
      '2|Sow|2027-03-02|2027-03-18|2|18',
      '3|Rake|2027-03-04|2027-03-05|-2|2',
      '4|Mow|2027-03-08|2027-03-12|12|15',
    );
    expect(column('Task')).toEqual(['Dig', 'Sow', 'Rake', 'Mow']);
    expect(days('End Date')[1]).toBe('2027-03-18');
  });
});

test('notes under the list make no subtasks of the words beside a phase', () => {
  const { column, toCheck } = open(
    'No|Task|Crew|Start|End',
    '1|Beds|Ana||',
    '1.1|Dig||2027-03-01|2027-03-02',
    '',
    '2|Lawn|Bo||',
    '2.1|Mow||2027-03-03|2027-03-04',
    '',
    'Seeds to order||||',
    'peas||packet||early',
    'beans||sack||late',
  );
  expect(column('Task')).toEqual(['Beds', 'Dig', 'Lawn', 'Mow']);
  expect(toCheck).toContain('Row 9: left out');
});

test('due dates end the tasks where one length fits them all', () => {
  const lines = ['Task|Start|Due|Days', 'Dig|2027-03-03|2027-03-08|5', 'Sow|2027-03-03|2027-03-08|5'];
  expect(open(...lines).days('End Date')).toEqual(['2027-03-08', '2027-03-08']);
});

test('under R, A, C and I, the task goes to whoever is responsible', () => {
  const { column } = open('Task|R|A|C|I', 'Dig|Ana|Bo|Cy|Di', 'Sow|Cy|Bo|Ana|Di');
  expect(column('Assignee')).toEqual([['Ana'], ['Cy']]);
});

describe('WBS numbers', () => {
  test('that start again mean the nearest row above, and are reported', () => {
    const { column, toCheck } = open('WBS|Task', '1|Beds', '1.1|Dig', '2|Lawn', '1|Pots', '1.1|Fill');
    expect(column('Task')).toEqual(['Beds', 'Dig', 'Lawn', 'Pots', 'Fill']);
    expect(column('Subtask of')).toEqual([null, 1, null, null, 4]);
    expect(toCheck).toMatch(/the WBS number of an earlier row.*"Pots" \(row 5\), "Fill" \(row 6\)/);
  });

  test('that move a row are reported', () => {
    const { toCheck } = open('WBS|Task', '1|Beds', '1.1|Dig', '2|Lawn', '1.2|Sow', '2.1|Mow');
    expect(toCheck).toMatch(/were moved there: "Sow" \(row 5\)\.$/);
  });
});

describe('bare lengths', () => {
  const lines = ['Task|Duration', 'Dig|240', 'Sow|120', 'Rake|60'];

  test('that are too long for days are a thing to check', () => {
    expect(open(...lines).toCheck).toContain('Duration: read as days, so half of the tasks take 120 days or more');
    expect(open('Task|Days', ...lines.slice(1)).toCheck).toBe('');
  });

  test.each([
    ['minutes', [0.5, 0.25, 0.125]],
    ['hours', [30, 15, 7.5]],
  ])('can be counted in %s', (unit, days) => {
    const { column, toCheck } = openSheetsWith({ map: [['Counted in', unit]] }, { lines });
    expect([column('Days to complete'), toCheck]).toEqual([days, '']);
  });

  test('of a chart cannot be counted in hours', () => {
    const chart = { lines: ['Task|1|2|3|4|5', 'Dig|x|x|||', 'Sow|||x|x|'] };
    expect(openSheetsWith({ map: [['Counted in', 'hours']] }, chart).toCheck).toContain('cannot count hours');
  });
});

test('shaded rows that hold only a name head the rows under them', () => {
  const lines = ['Task|Days', 'Survey|1', 'Beds|', 'Dig|2', 'Weed|', 'Lawn|', 'Mow|1'];
  const { column } = openSheets({ lines, fillAt: (row) => ([2, 5].includes(row) ? 'CCCCCC' : undefined) });
  expect(column('Subtask of')).toEqual([null, null, 2, 2, null, 5]);
});

test('shaded rows that each follow a run of tasks head nothing', () => {
  const lines = ['Task|Days', 'Dig|2', 'Sow|1', 'Sown|', 'Weed|1', 'Weeded|', 'Mow|1'];
  const { report } = openSheets({ lines, fillAt: (row) => ([3, 5].includes(row) ? 'CCCCCC' : undefined) });
  expect(report).not.toContain('head the tasks');
});

test.each(['Tues 2', 'Weds 3', 'Thur 4', 'Thurs. 4', 'Thr 4'])('%s/3/27 is a day in March', (day) => {
  const { days, toCheck } = open('Task|Start|Days', `Dig|${day}/3/27|1`);
  expect([days('Start Date'), toCheck]).toEqual([[`2027-03-0${day.at(-1)}`], '']);
});

test('a start that cannot be read is not said to be missing from the sheet', () => {
  const { toCheck } = open('Task|Start|Days', 'Dig|2027-03-01|1', 'Sow|2027-03-02|1', 'Rake|soon|1', 'Mow||1');
  expect(toCheck).toContain('no start that could be read, so they start with the plan: "Rake" (row 4).');
  expect(toCheck).toContain('no start in the sheet, so they start with the plan: "Mow" (row 5).');
});

test('beside actual dates, the planned ones become the baseline and pin no summary', () => {
  const lines = [
    'WBS|Task|Start|End|Began|Ended|Status',
    '1|Beds|2024-03-04|2024-03-06|2024-03-05|2024-03-12|Red',
    '1.1|Dig|2024-03-04|2024-03-05|2024-03-05|2024-03-06|Green',
    '1.2|Sow|2024-03-06|2024-03-08|2024-03-07|2024-03-12|Amber',
  ];
  const map = Object.entries({ Began: 'Actual start', Ended: 'Actual finish' });
  const { column, days, report, toCheck } = openSheetsWith({ map }, { lines });
  expect(days('End Date')).toEqual(['2024-03-12', '2024-03-06', '2024-03-12']);
  expect(days('Baseline Start')).toEqual(['2024-03-04', '2024-03-04', '2024-03-06']);
  expect(days('Baseline Finish')).toEqual(['2024-03-06', '2024-03-05', '2024-03-08']);
  expect(column('Finish Variance')).toEqual([4, 1, 2]);
  expect(toCheck).toBe('');
  expect(report).toContain('"Ended" tells whether they are done: "Red", "Green", "Amber"');
});

describe('a list by weeks', () => {
  const { column, toCheck } = open(
    'Week|Focus|Start day|Duration days|Dependency|Deliverable',
    '1|Clear the plot|1|5|None|Bare ground',
    '2|Dig the beds|6|5|Week 1|Four beds',
    '3|Sow the peas|11|5|Week 2|Rows of peas',
    '4|Put up canes|16|5|Week 2, Week 3|A frame',
  );

  test('has links that repeat the header of the ids', () => {
    expect(column('Dependent on')).toEqual([[], [1], [2], [2, 3]]);
  });

  test('is named by the column before its dates, and the other is a thing to check', () => {
    expect(column('Task')[0]).toBe('Clear the plot');
    expect(toCheck).toContain('Focus: it gives the tasks their names, but so might "Deliverable".');
  });

  test('does not take its weeks or its starts for other lengths', () => {
    expect(toCheck).not.toContain('lengths under');
  });
});
