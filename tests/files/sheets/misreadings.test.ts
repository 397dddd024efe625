import { describe, expect, test } from 'vitest';
import { merge, openSheets, openSheetsWith } from './open-sheets';

const open = (...lines) => openSheets({ lines });
const openWith = (pair, ...lines) => openSheetsWith({ map: [pair.split('=')] }, { lines });

describe('bare durations', () => {
  const WEEKS = ['Task|Duration|Start|End', 'Dig|2|2027-03-01|2027-03-12', 'Sow|3|2027-03-15|2027-04-02'];

  test('are weeks where most dates bear that out, and a row that does not fit takes its days from its dates', () => {
    const { column, days, toCheck } = open(...WEEKS, 'Water|4|2027-04-05|2027-04-16');
    expect(column('Days to complete')).toEqual([10, 15, 10]);
    expect(column('Days in the sheet')).toEqual([null, null, 20]);
    expect(days('End Date')).toEqual(['2027-03-12', '2027-04-02', '2027-04-16']);
    expect(toCheck).toContain('Duration: read as weeks, since most of the dates bear that out');
    expect(toCheck).toContain('Row 4: the dates do not follow from the duration.');
  });

  test('are months where the dates bear that out', () => {
    const { toCheck } = open(WEEKS[0], 'Dig|1|2027-03-01|2027-03-31', 'Sow|2|2027-04-01|2027-05-31');
    expect(toCheck).toContain('Duration: read as months');
  });

  test('count what the planner says, with dates or without', () => {
    expect(openWith('Counted in=weeks', 'Task|Duration', 'Dig|2', 'Sow|3 days').column('Days to complete')).toEqual([
      14, 3,
    ]);
    expect(openWith('Counted in=days', ...WEEKS).column('Days in the sheet')).toEqual([2, 3]);
  });

  test.each(['Counted in=weeks', 'Counted from=2027-03-01', 'Year=2027'])(
    '%s says so where it changes nothing',
    (pair) => {
      expect(openWith(pair, 'Task|Duration', 'Dig|2 days').toCheck).toContain(
        `"${pair.split('=')[0]}" changes nothing`,
      );
    },
  );

  test('that are merged over two tasks are a thing to check', () => {
    const { toCheck } = openSheets({ lines: ['Task|Days', 'Dig|2', 'Sow|', 'Water|1'], merges: [merge(1, 1, 2, 1)] });
    expect(toCheck).toMatch(/^Days: one cell is merged over several tasks.*"Dig" \(row 2\), "Sow" \(row 3\)\.$/);
  });

  test('that fit the dates leave no question about other numbers', () => {
    const rows = ['Dig|2027-03-01|2027-03-02|0|2', 'Sow|2027-03-03|2027-03-05|2|3'];
    expect(open('Task|Start|End|Start on day|Duration', ...rows).report).not.toContain('Days to complete');
  });

  test('that leave out the last day keep the ends, where one task in many starts on another’s', () => {
    const { days } = open(
      'Task|Start|End|Days|Predecessors',
      'Dig|2027-03-01|2027-03-05|4|',
      'Sow|2027-03-02|2027-03-04|2|Dig',
      'Rake|2027-03-02|2027-03-05|3|Dig',
      'Water|2027-03-04|2027-03-05|1|Sow',
    );
    expect(days('End Date')).toEqual(['2027-03-05', '2027-03-04', '2027-03-05', '2027-03-05']);
  });
});

describe('a chart', () => {
  const chart = (...dates) =>
    open(
      `Task|2027-03-01|2027-03-08|2027-03-15|2027-03-22|2027-03-29|2027-04-05|${dates.join('|')}`,
      'Dig|x|x',
      'Sow|||||||x|x',
    );

  test('whose years were counted up by mistake is mended, and each such date is named', () => {
    const { days, toCheck } = chart('2028-04-12', '2029-04-19', '2027-04-26', '2027-05-03');
    expect([days('Start Date')[1], days('End Date')[1]]).toEqual(['2027-04-12', '2027-04-23']);
    expect(toCheck).toContain('"2028-04-12" does not fit the dates beside it, and was read as 2027-04-12');
    expect(toCheck).toContain('"2029-04-19" does not fit the dates beside it, and was read as 2027-04-19');
  });

  test('whose dates go back for no reason that shows is a thing to check', () => {
    expect(chart('2027-02-01', '2027-02-08', '2027-02-15').toCheck).toContain(
      '"2027-02-01" puts the chart’s dates out of order',
    );
  });

  test('that only draws the list’s own dates is left out, and the report says so', () => {
    const { column, report } = open(
      'Task|Start|End|2027-03-01|2027-03-02|2027-03-03|2027-03-04',
      'Dig|2027-03-01|2027-03-02|X|X||',
      'Sow|2027-03-03|2027-03-04|||X|X',
    );
    expect(report).toContain('Columns of the chart in the cells that were left out: 4.');
    expect(() => column('2027-03-01')).toThrow('2027-03-01');
  });
});

describe('rows that exactly span those under them', () => {
  const BEDS = [
    'Task|Start|End',
    'Beds|2027-03-01|2027-03-05',
    'Dig|2027-03-01|2027-03-02',
    'Sow|2027-03-03|2027-03-05',
  ];
  const LAWN = ['Lawn|2027-03-08|2027-03-12', 'Rake|2027-03-08|2027-03-08', 'Roll|2027-03-09|2027-03-12'];

  test('are phases where they hold the whole list', () => {
    const { column, toCheck } = open(...BEDS, ...LAWN);
    expect(column('WBS')).toEqual(['1', '1.1', '1.2', '2', '2.1', '2.2']);
    expect(toCheck).toMatch(/were read as phases.*"Beds" \(row 2\), "Lawn" \(row 5\)/);
  });

  test('are only a thing to check where there is one', () => {
    const { column, toCheck } = open(...BEDS, ...LAWN.slice(1));
    expect(column('WBS')).toEqual(['1', '2', '3', '4', '5']);
    expect(toCheck).toMatch(/may be phases, but were read as tasks.*"Beds" \(row 2\)\./);
  });
});

describe('the header', () => {
  test('is no phase that is merged down beside its tasks', () => {
    const lines = ['Beds|Dig deep', '|Sow peas', '|Water well', 'Lawn|Mow short'];
    const { column } = openSheets({ lines, merges: [merge(0, 0, 2, 0)] });
    expect(column('Task')).toEqual(['Beds', 'Dig deep', 'Sow peas', 'Water well', 'Lawn', 'Mow short']);
  });

  test('is not the first of a run of weeks', () => {
    expect(open('Uke 36|Grave', 'Uke 37|Plante', 'Uke 38|Vanne').column('Task')).toEqual(['Grave', 'Plante', 'Vanne']);
  });

  test('is no row that has months over the dates', () => {
    const { column, toCheck } = open(
      'January - February|Dig',
      '1 March - 5 March|Sow',
      '8 March - 9 March|Rake',
      '2 May - 6 May|Mow',
    );
    expect(column('Task')).toEqual(['Dig', 'Sow', 'Rake', 'Mow']);
    expect(toCheck).toContain('Row 1, Column 1: "January - February" is not a date');
  });

  test('is not a task that has a word for its date, and notes under such a list are still left out', () => {
    const dated = ['Sow|2027-03-01', 'Rake|2027-03-02', 'Mow|2027-03-03'];
    const { column } = open(
      'Task|Finish',
      'Dig|Over',
      'Weed|Over',
      'Edge|Over',
      ...dated,
      '',
      'Bring gloves',
      'Shut the gate',
    );
    expect(column('Task')).toEqual(['Dig', 'Weed', 'Edge', 'Sow', 'Rake', 'Mow']);
  });
});

test('a list with a milestone on each row is named by those, and not by what describes them', () => {
  const rows = [
    'Beds dug|2027-03-01|No stones left',
    'Peas sown|2027-03-08|Four rows in',
    'Lawn cut|2027-03-15|Edges neat',
  ];
  expect(open('Milestone|Due|Criteria', ...rows).column('Task')).toEqual(['Beds dug', 'Peas sown', 'Lawn cut']);
});

test('a column of milestones names the rows that have no task, and holds no subtasks', () => {
  const rows = ['2027-03-01|Dig|Send photos', '2027-03-08|Sow|', '2027-03-15||First shoots', '2027-03-22||Open day'];
  const { column } = open('Due|Task|Deadline/Milestone', ...rows);
  expect(column('Task')).toEqual(['Dig', 'Sow', 'First shoots', 'Open day']);
});

test('a few full names under an unknown header are asked about', () => {
  const { report } = open('Task|Xyz', 'Dig|Ana Ruiz', 'Sow|Bo Lind', 'Rake|Ana Ruiz');
  expect(report).toContain('Xyz: it looks like people');
});

test('a day’s name that its date contradicts is a thing to check', () => {
  const { toCheck } = open('Task|Due', 'Dig|Mon 1 March 2027', 'Sow|Sun 4 March 2027');
  expect(toCheck).toBe(
    'Due: "Sun 4 March 2027" was read as 2027-03-04, which is not the day of the week that it seems to name.',
  );
});
