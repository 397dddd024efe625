import { describe, expect, test } from 'vitest';
import { openSheet } from '../open-sheet';

describe('the habits of other tools', () => {
  test('a monday.com board becomes one list, with its groups in a column and its subitems as subtasks', async () => {
    const { column, days } = await openSheet(`
    Shop,,,,,
    Planning,,,,,
    Name,Subitems,Owner,Timeline - Start,Timeline - End,Dependent On
    Find a site,Visit,Estates,2027-03-01,2027-03-05,
    Subitems,Name,Hours,Owner,,
    ,Visit,4,Legal,,
    ,,,2027-03-01,2027-03-05,
    ,,,,,
    Works,,,,,
    Name,Subitems,Owner,Timeline - Start,Timeline - End,Dependent On
    Fit out,,Builders,2027-03-08,2027-03-12,Find a site
    ,,,2027-03-08,2027-03-12,`);
    expect([column('Task'), column('WBS'), column('Group'), column('Assignee'), column('Hours')]).toEqual([
      ['Find a site', 'Visit', 'Fit out'],
      ['1', '1.1', '2'],
      ['Planning', 'Planning', 'Works'],
      [['Estates'], ['Legal'], ['Builders']],
      [null, 4, null],
    ]);
    expect([column('Dependent on')[2], days('End Date')[2]]).toEqual([[1], '2027-03-12']);
  });

  test('Todoist’s sections head its tasks, its notes are no tasks, and its durations have their unit', async () => {
    const { column, days, report } = await openSheet(`
    TYPE,CONTENT,INDENT,DATE,DURATION,DURATION_UNIT,DEADLINE
    section,Beds,,,,,
    task,Dig,1,Mar 5 2027,2,day,
    note,Mind the pipe,,,,,
    task,Sharpen the spade,2,,360,minute,`);
    expect([column('Task'), column('WBS')]).toEqual([
      ['Beds', 'Dig', 'Sharpen the spade'],
      ['1', '1.1', '1.1.1'],
    ]);
    expect([column('Days to complete').slice(1), days('Target date')[1]]).toEqual([[2, 0.75], '2027-03-05']);
    expect(report.join()).toContain('Mind the pipe');
  });

  test('a type of "note" among other types is a task, and one of "milestone" takes no time', async () => {
    const { column, report } = await openSheet(`
    Name,Type,Start,End
    Draft,Note,2027-03-06,2027-03-13
    Fix,Bug,2027-03-06,2027-03-07
    Agreed,Milestone,2027-03-14,2027-03-14`);
    expect([column('Days to complete'), column('Milestone')[2], column('Type')[0]]).toEqual([[8, 2, 0], true, 'Note']);
    expect(report.join()).toContain('The dates count weekends');
  });

  test.each(['"[Web,Legal]"', `"['Web', 'Legal']"`])('people in brackets, as in %s', async (people) => {
    expect((await openSheet(`Task,Assignees\nDig,${people}\nSow,[]`)).column('Name', 'People')).toEqual([
      'Web',
      'Legal',
    ]);
  });

  test('Jira in Korean', async () => {
    const { column, days, question } = await openSheet(`
    요약,이슈 키,상태,기한,사용자정의 필드 (시작 날짜),내부 이슈 링크(Blocks)
    설계,A-1,완료,03/3월/27 12:00 오전,01/3월/27 12:00 오전,
    구현,A-2,진행 중,05/3월/27 5:00 오후,04/3월/27 12:00 오전,A-1`);
    expect([days('Start Date'), column('Target date')[1], column('Status'), column('Dependent on'), question]).toEqual([
      ['2027-03-01', '2027-03-04'],
      '2027-03-05T17:00',
      ['Done', 'In progress'],
      [[], [1]],
      undefined,
    ]);
  });

  test('where tasks run from a start to a due date, one with only a due date ends on it', async () => {
    const { days } = await openSheet(
      'Name,Start Date,Due Date\nDig,2027-03-08,2027-03-10\nSow,,2027-03-18\nBuy,,2027-03-02',
    );
    expect(days('End Date')).toEqual(['2027-03-10', '2027-03-18', '2027-03-02']);
  });

  test('in a Gantt template, rows with only a name head the phases', async () => {
    const rows = ['Task,Start,End', 'Beds,,', 'Dig,2027-03-01,2027-03-02', 'Lawn,,', 'Mow,2027-03-03,2027-03-03'];
    const wbsOf = async (lines) => (await openSheet(lines.join('\n'))).column('WBS');
    expect(await wbsOf([...rows, 'Insert new rows ABOVE this one,,'])).toEqual(['1', '1.1', '2', '2.1']);
    expect(await wbsOf([...rows, 'Rake,,'])).toEqual(['1', '2', '3', '4', '5']);
  });
});

test.each([
  ['Tasks,,,,\nWeek,1,,,2\nWeekday,Mon,Tue,Wed,Mon\nDig,x,x,,\nSow,,,x,', [1, 1]],
  ['Activity/month,2027,,\n,March,April,May\nDig,x,,\nSow,,x,x', [23, 43]],
  [',,March,,\n,Days,1,2,3\nDig,2,x,x,\nSow,1,,,x', [2, 1]],
  ['Tasks\nDig,2\nSow,3', [2, 3]],
])('the headings over a chart that is painted in cells are no tasks (%#)', async (text, days) => {
  const { column } = await openSheet(text);
  expect([column('Task'), column('Days to complete')]).toEqual([['Dig', 'Sow'], days]);
});

test('a textbook’s table has its WBS numbers in steps, and its estimates under a, m and b', async () => {
  const { column } = await openSheet(',,Description,a,m,b\n1.0,,Beds,,,\n,1.1,Dig,1,2,5\n,1.2.,Sow,2,3,4');
  expect(['WBS', 'Best case', 'Days to complete', 'Worst case'].map((name) => column(name)[2])).toEqual([
    '1.2',
    2,
    3,
    4,
  ]);
});

test('in a list with no header, the numbers beside the names are days', async () => {
  const { column, report } = await openSheet('1,Dig,2\n2,Sow,1.5\n3,Water,1');
  expect(column('Days to complete')).toEqual([2, 1.5, 1]);
  expect(report).toContain('Column 3: read as Days to complete, a bare number being days.');
  expect((await openSheet('Summary,2\nSlides,3')).column('Days to complete')).toEqual([2, 3]);
});

test('a name with a stray mark at its end is the same name, and one that is only alike is reported', async () => {
  const { column, report } = await openSheet(`
    Task,Owner,Key Result
    A,Platform.,Launch
    B,Platform,launch.
    C,Front end,Launch
    D,Front-end,Launch
    E,C++; C#,Launch`);
  expect(column('Name', 'People')).toEqual(['Platform', 'Front end', 'Front-end', 'C++', 'C#']);
  expect(column('Key Result', 'Key Results')).toEqual(['Launch']);
  expect(report).toEqual([
    'Key Result: "launch." was read as "Launch".',
    'Owner: "Front-end" and "Front end" are kept apart. Check that they are two.',
    'Owner: "Platform." was read as "Platform".',
  ]);
});

describe('a date leaves the hour open', () => {
  const holdsIn = async (rows) => {
    const { book, days, document } = await openSheet(`Task,Duration,Start,Finish,Predecessors\n${rows.join('\n')}`);
    expect(days('Start Date')).toEqual(rows.map((row) => row.split(',')[2]));
    const held = ['Constraint', 'Manually scheduled'].map((name) => book.table('tasks').columnNamed(name)?.key);
    return rows.map((_, row) => held.map((key) => document.tables[0].cells.get(key)?.[row]).find(Boolean) ?? null);
  };

  test('so a task may start on the day of the milestone before it, or on the day after', async () => {
    const rows = [
      'Kick-off,0,2027-03-15,2027-03-15,',
      'Gather,2,2027-03-15,2027-03-16,1',
      'Agreed,0,2027-03-16,2027-03-16,2',
      'Write,1,2027-03-17,2027-03-17,3',
    ];
    expect(await holdsIn(rows)).toEqual([null, null, null, null]);
  });

  test('so a task that waits out another’s half day is held by itself, and those after it by nothing', async () => {
    const rows = ['Dig,1.5,2027-03-15,2027-03-16,', 'Sow,3,2027-03-17,2027-03-19,1', 'Water,1,2027-03-22,2027-03-22,2'];
    expect(await holdsIn(rows)).toEqual([null, 'Start no earlier than', null]);
  });
});
