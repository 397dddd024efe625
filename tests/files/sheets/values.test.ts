import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FileError } from '../../../src/files/file-error';
import { showCell } from '../../../src/tables/text/cell-text';
import { openSheet } from '../open-sheet';

const dueDates = (dates, options = {}) =>
  openSheet(['Task\tDue', ...dates.map((date, i) => `T${i}\t${date}`)].join('\n'), options);

describe('dates', () => {
  test.each([
    '2027-03-16',
    '2027/3/16',
    '16.03.2027',
    '16/3/27',
    '3/16/2027',
    '03-16-27',
    '16 March 2027',
    'March 16th, 2027',
    '16-Mar-27',
    '16/Mar/27 12:00 AM',
    'Tue 3/16/27',
    'Tuesday, March 16, 2027',
    "Mar 16 '27",
    '16-Mar-27 A',
    '16-Mar-27*',
    '16. März 2027',
    'Di 16.03.27',
    'mar 16/03/27',
    'mar, 16 mar 2027',
    '16 de marzo de 2027',
    'terça-feira, 16 de março de 2027',
    '16 mars 2027',
    '16 марта 2027 г.',
    'Вт 16.03.27',
    '2027年3月16日',
    '2027/03/16 (火)',
    '2027년 3월 16일',
    '2027. 3. 16.',
    '20270316',
    '46462',
    '2027-03-16T00:00:00.000Z',
    '２０２７/３/１６',
  ])('%s is 16 March 2027', async (text) => {
    const { column, question } = await dueDates([text]);
    expect([column('Target date'), question]).toEqual([['2027-03-16'], undefined]);
  });

  test.each([
    '3/16/2027 5:30 PM',
    'March 16, 2027 5:30pm',
    '2027-03-16T17:30:00+02:00',
    '16.03.2027 17:30 Uhr',
    '2027/3/16 午後 5:30',
    '16/03/2027 5:30 p. m.',
  ])('%s keeps its time on the wall clock', async (text) =>
    expect((await dueDates([text])).column('Target date')).toEqual(['2027-03-16T17:30']),
  );

  test('one value settles the order for its whole column', async () => {
    expect((await dueDates(['03/04/2027', '25/04/2027'])).column('Target date')[0]).toBe('2027-04-03');
    expect((await dueDates(['03/04/2027', '04/25/2027'])).column('Target date')[0]).toBe('2027-03-04');
  });

  test('a weekday settles it too', async () => {
    expect((await dueDates(['Sat 03/04/27'])).column('Target date')).toEqual(['2027-04-03']);
    expect((await dueDates(['Thu 03/04/27'])).column('Target date')).toEqual(['2027-03-04']);
  });

  test('an open order is asked about, until it is given', async () => {
    const open = await dueDates(['03/04/2027', '05/04/2027']);
    expect(open.question.readings.map(({ order, date }) => `${order} ${String(date)}`)).toEqual([
      'dmy 2027-04-03',
      'mdy 2027-03-04',
    ]);
    const answered = await dueDates(['03/04/2027', '05/04/2027'], { dateOrder: 'mdy' });
    expect([answered.column('Target date'), answered.question]).toEqual([['2027-03-04', '2027-05-04'], undefined]);
  });

  test('short years are asked about where day first would scatter the plan over decades', async () => {
    const { column, question } = await dueDates(['27/03/01', '27/03/25']);
    expect([column('Target date'), question.example]).toEqual([['2027-03-01', '2027-03-25'], '27/03/01']);
  });

  test('an open column follows a settled one, and the report says so', async () => {
    const { days, report, question } = await openSheet('Task,Start,End\nDig,01/04/2027,23/04/2027');
    expect([days('Start Date'), question]).toEqual([['2027-04-01'], undefined]);
    expect(report).toEqual(['Start: "01/04/2027" was read day first, like the dates in other columns.']);
  });

  test('a missing year and an impossible date are reported, and the text is kept', async () => {
    const { column, report } = await dueDates(['12 Jan', '31 Feb 2027', 'TBD']);
    expect(column('Target date')).toEqual(['2027-01-12', null, null]);
    expect(column('Not read')).toEqual([null, 'Due: 31 Feb 2027', null]);
    expect(report).toEqual([
      'Due: dates without a year were put in 2027.',
      'Row 3, Due: "31 Feb 2027" is not a date. Its text is kept under Not read.',
      expect.stringContaining('so 2027 is a guess'),
      expect.stringContaining('No task has a length'),
    ]);
  });
});

describe('durations', () => {
  test.each([
    ['Duration', '3 days?', 3],
    ['Duration', '2 wks', 14],
    ['Duration', '4h', 0.5],
    ['Duration', '1d 4h', 1.5],
    ['Duration', 'PT16H0M0S', 2],
    ['Duration', '12:00', 1.5],
    ['Duration', '3 working days', 3],
    ['Duration (weeks)', '2', 14],
    ['Original Duration(h)', '20', 2.5],
    ['expectedHours', '4', 0.5],
    ['duration_days', '4', 4],
    ['Original estimate', '57600', 2],
    ['Dauer', '1,5 Tage', 1.5],
    ['Durée', '2 jrs', 2],
    ['Duração', '16 hrs', 2],
    ['Длительность', '3 дней', 3],
    ['工期', '5 个工作日', 5],
    ['期間', '2日', 2],
    ['Duración (semanas)', '1', 7],
  ])('%s: %s', async (header, text, days) => {
    expect((await openSheet(`Task\t${header}\nDig\t${text}`)).column('Days to complete')).toEqual([days]);
  });

  test.each(['3-2 days', '-2', 'a while', '3 apples', '1e999'])('%s is reported and not guessed', async (text) => {
    const { column, report } = await openSheet(`Task,Days\nSow,2\nDig,${text}`);
    expect(column('Not read')).toEqual([null, `Days: ${text}`]);
    expect(report[0]).toContain('Row 3, Days');
  });
});

test('a name is one person, however its letters are encoded', async () => {
  const { column } = await openSheet('Task,Assignee\nA,Caf\u00e9\nB,Cafe\u0301\nC,Web\nD,Ｗｅｂ\n');
  expect(column('Name', 'People')).toEqual(['Café', 'Web']);
});

test('people become rows of People, and other words for a status become the plan’s own', async () => {
  const { column } = await openSheet('Task,Owner,Status\nA,"Web[50%],Legal",Completed\nB,web,In Review\nC,-,to do');
  expect(column('Name', 'People')).toEqual(['Web', 'Legal']);
  expect(column('Assignee')).toEqual([['Web', 'Legal'], ['Web'], []]);
  expect(column('Status')).toEqual(['Done', 'In Review', 'To do']);
});

test('any text gives a sound plan or a clear refusal', async () => {
  const header = fc.constantFrom(
    'ID',
    'Task',
    'Days',
    'Start',
    'Finish',
    'Due',
    'Predecessors',
    'Successors',
    'Parent',
    'WBS',
    'Level',
    'Owner',
    'Key Result',
    '% Complete',
    'Milestone',
    'Status',
    'x',
    '',
  );
  const cell = fc.oneof(
    fc.constantFrom(
      '',
      '0',
      '1',
      '2',
      '3',
      '1.1',
      '"1,2"',
      '2SS+3d',
      '1FF-50%',
      '1FS+9999999d',
      'A',
      '  B',
      '2027-03-01',
      '2027-03-06',
      '0001-01-01',
      '9999-12-31',
      '3/4/27',
      '5 Mar 23:59',
      '2ed',
      '999999mo',
      'yes',
      '"',
      '__proto__',
    ),
    fc.string({ maxLength: 8 }),
  );
  const file = fc.tuple(
    fc.array(header, { maxLength: 7 }),
    fc.array(fc.array(cell, { maxLength: 7 }), { maxLength: 6 }),
  );
  await fc.assert(
    fc.asyncProperty(file, async ([headers, rows]) => {
      const opened = await openSheet([headers, ...rows].map((row) => row.join()).join('\n')).catch((error) => error);
      if (opened instanceof Error) expect(opened).toBeInstanceOf(FileError);
      else expect(opened.column('End Date').length).toBeLessThanOrEqual(rows.length + 1);
    }),
    { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
});

test('three-point estimates and weights go into the plan’s own columns, which then show', async () => {
  const { column, spec } = await openSheet('Task,Optimistic,Most likely,Pessimistic (h),Weight\nDig,1,2,40,3');
  expect(['Best case', 'Days to complete', 'Worst case', 'Weight'].flatMap((name) => column(name))).toEqual([
    1, 2, 5, 3,
  ]);
  expect(spec('Worst case').hidden).toBeUndefined();
});

test('a name that looks like a word for nothing is a person, and half a day may be written as a fraction', async () => {
  const { column } = await openSheet('Task,Owner,Duration\nA,Nat,½ day\nB,Na,1 day\nC,NaN,2 days\nD,N/A,1 day');
  expect([column('Assignee'), column('Days to complete')]).toEqual([
    [['Nat'], ['Na'], [], []],
    [0.5, 1, 2, 1],
  ]);
});

test('a date on a weekend shows no time that the sheet did not have', async () => {
  const { book } = await openSheet(
    'Task,Start,End\nA,2027-03-01,2027-03-05\nB,2027-03-08,2027-03-12\nC,2027-03-15,2027-03-19\nD,2027-03-22,2027-03-26\nE,2027-03-28,2027-04-03',
  );
  const tasks = book.table('tasks');
  for (const key of ['start', 'end']) expect(showCell(tasks.row(5), tasks.column(key))).not.toContain(':');
});
