import { describe, expect, test } from 'vitest';
import { openSheet } from '../open-sheet';
import { merge, MONDAY, openSheets } from './open-sheets';

describe('columns are known by what agrees', () => {
  test('start plus days is end, in any language and any order', async () => {
    const { column, days } = await openSheet(`
    Töö;Hind;Lõpp;Kestus;Algus
    Kaevata;4;2027-03-03;3;2027-03-01
    Külvata;9;2027-03-10;5;2027-03-04
    Kasta;2;2027-03-12;2;2027-03-11`);
    expect([column('Days to complete'), days('Start Date')[1], days('End Date')[1]]).toEqual([
      [3, 5, 2],
      '2027-03-04',
      '2027-03-10',
    ]);
  });

  test('the durations settle which number is the day', async () => {
    const { days, question } = await openSheet(
      'Task,Start,Days,End\nA,03/01/2027,3,03/03/2027\nB,03/04/2027,2,03/05/2027',
    );
    expect([days('Start Date'), question]).toEqual([['2027-03-01', '2027-03-04'], undefined]);
  });

  test('of two columns of dates, the earlier is the start', async () => {
    const { days, report } = await openSheet(
      'Mis,Millal,Kuni\nKaevata,2027-03-01,2027-03-03\nKasta,2027-03-04,2027-03-04',
    );
    expect([days('End Date'), report.join()]).toEqual([
      ['2027-03-03', '2027-03-04'],
      expect.stringContaining('Millal: read as Start date'),
    ]);
  });

  test('a baseline’s dates serve only where there are no others', async () => {
    const startOf = async (text) => (await openSheet(text)).days('Start Date');
    expect(await startOf('Task,Baseline Start,Baseline Finish\nA,2027-03-01,2027-03-02')).toEqual(['2027-03-01']);
    expect(await startOf('Task,Baseline Start,Start\nA,2027-03-01,2027-03-08')).toEqual(['2027-03-08']);
  });

  test('the names are the column that varies, and a unit in a header makes a duration', async () => {
    const { column } = await openSheet('Task,Task,Nombre d’heures\nBuild,Shed,16\nBuild,Fence,4\nPaint,Gate,8');
    expect([column('Task'), column('Days to complete')]).toEqual([
      ['Shed', 'Fence', 'Gate'],
      [2, 0.5, 1],
    ]);
  });

  test('links are row numbers where the dates say so, though the tasks have numbers of their own', async () => {
    const { column } = await openSheet(`
    ID,Task,Start,End,After
    4,A,2027-03-01,2027-03-01,
    3,B,2027-03-02,2027-03-02,1
    2,C,2027-03-03,2027-03-03,2
    1,D,2027-03-04,2027-03-04,3`);
    expect(column('Dependent on')).toEqual([[], [4], [3], [2]]);
  });

  test('two people are joined by a word only where they come up apart or in other pairs', async () => {
    const peopleOf = async (...names) =>
      (await openSheet(['Task,Owner', ...names.map((name, at) => `T${at},${name}`)].join('\n'))).column(
        'Name',
        'People',
      );
    expect(await peopleOf('Web', 'Web & Legal')).toEqual(['Web', 'Legal']);
    expect(await peopleOf('Web', 'Sales & Marketing')).toEqual(['Web', 'Sales & Marketing']);
  });

  test('one name with a space before it makes no outline', async () => {
    expect((await openSheet('Task\nDig\n   Sow\nWater\nWeed')).column('WBS')).toEqual(['1', '2', '3', '4']);
  });
});

describe('the working week is chosen once', () => {
  test('by where the next task starts, in a list with no ends', async () => {
    const { days } = await openSheet('Task,Start,Days\nA,2027-03-01,14\nB,2027-03-15,7\nC,2027-03-22,3');
    expect(days('End Date')).toEqual(['2027-03-14', '2027-03-21', '2027-03-24']);
  });

  test('and the report says so where nothing tells', async () => {
    expect((await openSheet('Task,Start,Days\nA,2027-03-01,14')).report.join()).toContain('its days are working days');
  });

  test('durations that leave out the last day do not move the dates', async () => {
    const { days, column } = await openSheet(
      'Task,Start,Days,End\nA,2027-03-01,2,2027-03-03\nB,2027-03-04,1,2027-03-05',
    );
    expect([days('End Date'), column('Days to complete')]).toEqual([
      ['2027-03-03', '2027-03-05'],
      [3, 2],
    ]);
  });

  test('dates with no year run on over New Year', async () => {
    const { days } = await openSheet('Task,Start,End\nA,22 Nov,17 Dec\nB,20 Dec,14 Jan', { today: MONDAY });
    expect(days('End Date')).toEqual(['2027-12-17', '2028-01-14']);
  });
});

describe('the report', () => {
  const LIST =
    'Task,Span,Crew,Seen\nDig,2,Estates,2027-03-01\nSow,3,Grounds,2027-03-09\nMow,1,Estates,2027-03-05\nRake,1,Grounds,2027-03-02';

  test('names each column that looks as if it should have been used', async () => {
    expect((await openSheet(LIST)).report).toEqual([
      'Span: it looks like durations, but is only kept as a column. It might be Days to complete.',
      'Crew: it looks like people, but is only kept as a column. It might be Assignee.',
      'Seen: it looks like dates, but is only kept as a column. It might be Due date.',
    ]);
  });

  test('is answered by a map of headers', async () => {
    const map = Object.entries({ span: 'Days to complete', Seen: 'Start Date', Crew: 'Its own column' });
    const { column, days, report } = await openSheet(LIST, { map });
    expect([column('Days to complete'), days('Start Date')[1]]).toEqual([[2, 3, 1, 1], '2027-03-09']);
    expect(report.join()).not.toContain('looks like');
    await expect(openSheet(LIST, { map: [['Spin', 'Task']] })).rejects.toThrow('There are: Task, Span, Crew, Seen.');
    await expect(openSheet(LIST, { map: [['Span', 'Colour']] })).rejects.toThrow('cannot be read as "Colour"');
  });

  test('names each task that the plan dates otherwise', async () => {
    const { report } = await openSheet('Task,Days,After,End\nDig,2,,2027-03-10\nSow,5,Dig,2027-03-12');
    expect(report).toEqual(['Row 2: "Dig" ends on 2027-03-05 here, and on 2027-03-10 in the list.']);
  });
});

describe('lists with no dates', () => {
  test.each([
    ['Task|Start Week|End Week', 'A|1|2', 'B|3|3', ['2027-01-04', '2027-01-18'], ['2027-01-15', '2027-01-22']],
    ['Task|Plan start|Duration', 'A|1|5', 'B|6|1', ['2027-01-04', '2027-01-11'], ['2027-01-08', '2027-01-11']],
    ['Task|When', 'A|Week 1-2', 'B|Week 3', ['2027-01-04', '2027-01-18'], ['2027-01-15', '2027-01-22']],
    ['Task|Start|End', 'A|KW 10|KW 10', 'B|KW 11|KW 12', ['2027-03-08', '2027-03-15'], ['2027-03-12', '2027-03-26']],
    [
      'Task|Start|End',
      'A|March 2028|March 2028',
      'B|2028-04|2028-05',
      ['2028-03-01', '2028-04-01'],
      ['2028-03-31', '2028-05-31'],
    ],
  ])('count in periods: %s, %s', (header, a, b, starts, ends) => {
    const { days } = openSheets({ lines: [header, a, b] });
    expect([days('Start Date'), days('End Date')]).toEqual([starts, ends]);
  });

  test('take them from a chart of marks or of colours, but not from its background', () => {
    const scale = 'Task|2027-03-01|2027-03-08|2027-03-15|2027-03-22';
    const bars = new Set(['1 1', '1 2', '2 3', '3 3']);
    const fillAt = (row, column) => (bars.has(`${row} ${column}`) ? 'blue' : column === 4 ? 'grey' : undefined);
    for (const sheet of [{ lines: [scale, 'A|x|x', 'B|||x', 'C|||x'] }, { lines: [scale, 'A', 'B', 'C'], fillAt }])
      expect(openSheets(sheet).days('End Date')).toEqual(['2027-03-12', '2027-03-19', '2027-03-19']);
    expect(openSheets({ lines: [scale, 'A', 'B'] }).report).toContain('its bars or colours could not be read');
  });
});

describe('workbooks', () => {
  test('a header of two lines tells planned dates from actual ones', () => {
    const lines = [
      'Task|Actual||Planned|',
      '|Start|End|Start|End',
      'A|2027-03-02|2027-03-04|2027-03-01|2027-03-03',
      'B|||2027-03-04|2027-03-05',
    ];
    const { days, report } = openSheets({ lines, merges: [merge(0, 0, 1, 0), merge(0, 1, 0, 2), merge(0, 3, 0, 4)] });
    expect(days('Start Date')).toEqual(['2027-03-01', '2027-03-04']);
    expect(report).toContain('Actual Start: it looks like dates');
  });

  test('a merged cell speaks for its rows, and a merged name is one task', () => {
    const lines = ['Key Result|Task|Owner', 'Beta|Dig|Web', '||Legal', '|Sow|Web'];
    const { column } = openSheets({ lines, merges: [merge(1, 0, 3, 0), merge(1, 1, 2, 1)] });
    expect([column('Key Result'), column('Assignee')]).toEqual([
      ['Beta', 'Beta'],
      [['Web', 'Legal'], ['Web']],
    ]);
  });

  test('a template’s hidden row is no task, a hidden task is one, and a hidden sheet comes last', () => {
    const old = { name: 'Old', isHidden: true, lines: ['Task|Days|Start|End', 'Old|1|2020-01-01|2020-01-01'] };
    const { column, report } = openSheets(old, {
      lines: ['|Task|Days', 'Keep this row||', '|Dig|2', '|Sow|3'],
      hiddenRows: new Set([1, 3]),
    });
    expect(column('Task')).toEqual(['Dig', 'Sow']);
    expect(report).toContain('1 of the tasks are hidden');
  });

  test('formulas with no saved value are named', () => {
    const { report } = openSheets({ lines: ['Task|Days', 'Dig|'], unsaved: [{ row: 1, column: 1, formula: '2+3' }] });
    expect(report).toContain('Days: the formulas in row 2 have no saved value');
  });

  test('subtasks may start on their task’s row, and notes under the list are left out', () => {
    const rows = ['Beds|Dig|2', '|Sow|1', 'Lawn|Mow|1', '|Rake|1'];
    const { column, report } = openSheets({ lines: ['Task|Subtask|Days', ...rows, '', 'Legend||red is late'] });
    expect([column('Task'), column('WBS').at(-1)]).toEqual([['Beds', 'Dig', 'Sow', 'Lawn', 'Mow', 'Rake'], '2.2']);
    expect(report).toContain('Row 7: a legend starts here and was left out');
  });
});

test.each(['1-5 March 2027', 'Mar 1 – 5, 2027', '01–05/mar', '2027/3/1-3/5', '1 Mar to 5 Mar 2027'])(
  '%s is a range of dates',
  async (range) => {
    const { days } = await openSheet(`Task\tWhen\nDig\t${range}`);
    expect([days('Start Date'), days('End Date')]).toEqual([['2027-03-01'], ['2027-03-05']]);
  },
);

test('a parent is named by its id, also where other ids have dots', async () => {
  expect((await openSheet('id,parent,name\n1,,Beds\n9.9,1,Dig\n1.1,1,Sow')).column('WBS')).toEqual(['1', '1.1', '1.2']);
});

test('a week’s number reaches over its days in a chart', () => {
  const lines = ['Task', 'Week|1|||||2|||||3||||', 'Dig||x|x', 'Sow|||||x|x|x'];
  const { days } = openSheets({ lines });
  expect([days('Start Date'), days('End Date')]).toEqual([
    ['2027-01-05', '2027-01-08'],
    ['2027-01-06', '2027-01-12'],
  ]);
});

test('a list whose times cannot be read says so', async () => {
  expect((await openSheet('Task,Slot\nDig,Monday 19\nSow,Tuesday 20')).report.join()).toContain(
    'No dates or durations were found',
  );
});

test('weeks count from a date in the title, and a last row of numbers alone is a total', () => {
  const lines = ['Start:|2028-05-01', 'Task|Start Week|End Week|Cost', 'Dig|1|1|5', 'Sow|2|3|6', '|||11'];
  expect(openSheets({ lines }).days('Start Date')).toEqual(['2028-05-01', '2028-05-08']);
});

test('names to the left of the tasks head them, a level for each column', async () => {
  const { column } = await openSheet('Area,Part,Task,Days\nGarden,,,4\n,Beds,,3\n,,Dig,3\n,Lawn,,1\n,,Mow,1');
  expect(column('WBS')).toEqual(['1', '1.1', '1.1.1', '1.2', '1.2.1']);
});

test('a week is five days in a list whose phases put it on working days', async () => {
  const { column, mode } = await openSheet('Task,Weeks\nBeds,\n  Dig,1\n  Sow,2', { rollsUpPhases: true });
  expect([mode, column('Days to complete').slice(1)]).toEqual(['backward', [5, 10]]);
});

test('days and months that a spreadsheet swapped are swapped back, and the report says so', () => {
  const { days, report } = openSheets({
    lines: ['Task|Start|End', 'A|2027-01-12|2027-03-12', 'B|2027-06-12|14/12/2027', 'C|15/12/2027|17/12/2027'],
  });
  expect(days('Start Date')).toEqual(['2027-12-01', '2027-12-06', '2027-12-15']);
  expect(report).toContain('"2027-01-12" was read as 2027-12-01');
});

test('numbers under a header of hours are days where the dates bear that out', async () => {
  const { column } = await openSheet(
    'Task,Start,End,Duration (h)\nA,2027-03-01,2027-03-03,3\nB,2027-03-04,2027-03-05,2',
  );
  expect(column('Days to complete')).toEqual([3, 2]);
});

test('a row with a comma too many is reported, also where only an empty cell is pushed out', async () => {
  const { report } = await openSheet('Task,About,Owner,Notes\nA,a,Web,\nB,b,Web,\nC,c,Web,\nD,d, e,Web,');
  expect(report.join()).toContain('Row 5: it has 5 cells under 4 headers');
});

test('a comma too many before the links is not taken for a second link', async () => {
  const rows = '1,A,Web,2,,New\n2,B,Web,3,1,New\n3,C,Web,1,2,New\n4,D, E,Web,2,3,New';
  const { report } = await openSheet(`ID,Task,Owner,Days,Depends on,Status\n${rows}`);
  expect(report.join()).toContain('Row 5: it has 7 cells under 6 headers');
});

test('a hidden name among the tasks is a task, and one above them is reported', () => {
  const { column, report } = openSheets({
    lines: ['Task|Days', 'Keep this row', 'Dig|2', 'Rest', 'Sow|3'],
    hiddenRows: new Set([1, 3]),
  });
  expect(column('Task')).toEqual(['Dig', 'Rest', 'Sow']);
  expect(report).toContain('Row 2: it is hidden, and was left out: "Keep this row"');
});

test('rows that stand apart and lack what every task has are kept and named', () => {
  const list = ['Task|Start|Days', ...[1, 2, 3, 4].map((day) => `Step ${day}|2027-03-0${day}|1`), ''];
  const { column, report } = openSheets({ lines: [...list, 'First day|2027-03-01', 'Last day|2027-03-04'] });
  expect(column('Task')).toHaveLength(6);
  expect(report).toContain('Row 7: it and 1 more stand apart from the list');
  expect(openSheets({ lines: [...list, 'Step 5|2027-03-05|1'] }).report).not.toContain('apart');
});

test('numbers in the names give the outline, under headings that have none', () => {
  const names = ['Beds', '1.1 Dig', '1.2 Plant', '1.2.1 Buy', '1.2.2 Sow', 'Lawn', '2.1 Mow'];
  const { column } = openSheets({ lines: ['Task|Days', ...names.map((name) => `${name}|1`)] });
  expect(column('WBS')).toEqual(['1', '1.1', '1.2', '1.2.1', '1.2.2', '2', '2.1']);
});

test('a column headed % is progress, also where all is done', () => {
  expect(openSheets({ lines: ['Task|Days|%', 'Dig|2|100%', 'Sow|3|100%'] }).column('% Complete')).toEqual([1, 1]);
});

test('bars under no scale that can be read are reported, and the colours of a status are not', () => {
  const lines = ['Task|Owner', ...['Dig', 'Sow', 'Mow', 'Rake', 'Rest'].map((name) => `${name}|Web`)];
  const reportWith = (fillAt) => openSheets({ lines, fillAt }).report;
  expect(reportWith((row, column) => (column === row + 2 ? 'blue' : undefined))).toContain('could not be read');
  expect(reportWith((row, column) => (column === 1 ? `shade ${row}` : undefined))).not.toContain('could not be read');
});

test('where durations leave out the last day, one that contradicts its dates is reported', async () => {
  const rows = ['A,2027-03-01,2027-03-03,2', 'B,2027-03-08,2027-03-12,4', 'C,2027-03-15,2027-03-18,3'];
  const { column, report } = await openSheet(`Task,Start,End,Days\n${rows.join('\n')}\nD,2027-03-15,2027-03-15,9`);
  expect(column('Days to complete')).toEqual([3, 5, 4, 1]);
  expect(column('Days in the sheet')).toEqual([null, null, null, 9]);
  expect(report.join()).toContain('Row 5: the dates do not follow from the duration');
});

test('months over a chart’s days may be dates, and one typed with last year’s number still follows on', () => {
  const { days } = openSheets({
    lines: ['|2026-12-01||||2026-01-01||', 'Task|28|29|30|31|1|2|3', 'Dig|x|x', 'Sow||||x|x|x'],
  });
  expect([days('Start Date'), days('End Date')]).toEqual([
    ['2026-12-28', '2026-12-31'],
    ['2026-12-29', '2027-01-02'],
  ]);
});

test('a cell that is merged down beside names heads them, where other names are merged across', () => {
  const { column } = openSheets({
    lines: ['Area|Task|Days', 'Survey||1', 'Beds|Dig|2', '|Sow|1', '|Weed|1', 'Tidy||1'],
    merges: [merge(1, 0, 1, 1), merge(2, 0, 4, 0), merge(5, 0, 5, 1)],
  });
  expect([column('Task'), column('WBS')]).toEqual([
    ['Survey', 'Beds', 'Dig', 'Sow', 'Weed', 'Tidy'],
    ['1', '2', '2.1', '2.2', '2.3', '3'],
  ]);
});

test('yes and no under a header about completion are the status', async () => {
  const { column } = await openSheet('Task,is_completed\nDig,true\nSow,false');
  expect(column('Status')).toEqual(['Done', 'To do']);
});

test('rows of a template’s filler are no tasks', () => {
  const { column, report } = openSheets({ lines: ['Task|Days|Depends on', 'Dig|2|', 'Sow|1|Dig', '||<>', '||<>'] });
  expect([column('Task'), report]).toEqual([['Dig', 'Sow'], '']);
});

test('the first phase may stand on the header’s last line', () => {
  const tasks = (first, ...names) => names.map((name, at) => `${first + at}|${name}|2027-03-01|2027-03-02`);
  const [beds, lawn] = [tasks(1, 'Clear', 'Dig over', 'Plant', 'Water'), tasks(5, 'Level', 'Seed', 'Roll', 'Water in')];
  const { column } = openSheets({
    lines: ['Activities||Start|End', 'Beds', ...beds, 'Lawn', ...lawn],
    merges: [merge(0, 0, 0, 1), merge(0, 2, 1, 2), merge(0, 3, 1, 3), merge(1, 0, 1, 1), merge(6, 0, 6, 1)],
  });
  expect(column('Task').slice(0, 2)).toEqual(['Beds', 'Clear']);
  expect(column('WBS').join(' ')).toBe('1 1.1 1.2 1.3 1.4 2 2.1 2.2 2.3 2.4');
});

test('a header that names nothing known is quoted, since it may be a task', () => {
  const { report } = openSheets({ lines: ['Beds|Dig them over', 'Lawn|Mow it short', 'Hedge|Trim it back'] });
  expect(report).toContain('Row 1: taken as the header: "Beds | Dig them over"');
});
