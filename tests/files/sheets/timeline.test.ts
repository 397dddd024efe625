import { describe, expect, test } from 'vitest';
import { openSheet } from '../open-sheet';
import { merge, openSheets, openSheetsWith } from './open-sheets';

const open = (...lines) => openSheets({ lines });
const BARS = ['Dig|x|x', 'Sow|||x|x', 'Water|||||x|x'];
const DECEMBER = ['Task|12월', '|17|18|19|20|21|22', ...BARS];

describe('what bare numbers count', () => {
  test.each(['Projektuge', 'Viikot', 'Projektwoche', 'Недели'])('%s are weeks', (label) => {
    const { days, toCheck } = open(`${label}|1|2|3|4|5|6`, ...BARS);
    expect(days('Start Date')).toEqual(['2027-01-04', '2027-01-18', '2027-02-01']);
    expect(toCheck).not.toContain('Counted in');
    expect(toCheck).toContain('2027-01-04 is a guess');
  });

  test('starts and lengths count what the chart beside them does', () => {
    const { column, days } = openSheets({
      lines: ['Task|Start|Duration|VIIKOT', '|||1|2|3|4|5', 'Dig|1|2', 'Sow|3|1'],
      merges: [0, 1, 2].map((at) => merge(0, at, 1, at)),
    });
    expect(column('Days to complete')).toEqual([10, 5]);
    expect(days('Start Date')).toEqual(['2027-01-04', '2027-01-18']);
  });

  test('a second line of numbers is no task, and is reported', () => {
    const { column, toCheck } = open('Week|1|2|3|4|5|6', 'Kalender|5|6|7|8|9|10', ...BARS);
    expect(column('Task')).toEqual(['Dig', 'Sow', 'Water']);
    expect(toCheck).toContain('Row 2: left out');
  });

  test('with no word for them they are a guess, which the planner can correct', () => {
    const lines = ['Task|1|2|3|4|5|6', ...BARS];
    expect(open(...lines).toCheck).toContain('so days are a guess');
    const map = Object.entries({ 'Counted in': 'months', 'counted from': '2027-03-15' });
    const { days, toCheck } = openSheetsWith({ map }, { lines });
    expect(days('Start Date')).toEqual(['2027-03-01', '2027-05-01', '2027-07-01']);
    expect(toCheck).not.toContain('guess');
  });

  test.each([
    ['Counted in', 'points', 'minutes, hours, days, weeks or months'],
    ['Counted from', 'soon', 'a date'],
    ['Year', '27', 'a year'],
  ])('%s=%s is refused', (label, value, wanted) => {
    expect(() => openSheetsWith({ map: [[label, value]] }, { lines: ['Task', 'Dig'] })).toThrow(`takes ${wanted}`);
  });
});

describe('the year', () => {
  test.each(['Garden (2012.12.17~)', 'Garden plan 2012', '2012년 정원'])('comes from the title %s', (title) => {
    const { days, report } = open(title, ...DECEMBER);
    expect(days('Start Date')).toEqual(['2012-12-17', '2012-12-19', '2012-12-21']);
    expect(report).toContain('The year 2012 comes from the sheet’s title');
  });

  test('is questioned where the shaded days are no weekends in it', () => {
    const days = Array.from({ length: 14 }, (_, at) => 14 + at);
    const lines = ['Garden 2012', 'Task|3월', `|${days.join('|')}`, 'Dig|x|x', 'Sow|||||x|||x', 'Water|||||||||x|x'];
    const sheet = { lines, fillAt: (row, column) => (row > 2 && [6, 7, 13, 14].includes(column) ? 'grey' : undefined) };
    expect(openSheets(sheet).toCheck).toContain('are none in 2012. They are in 2011.');
    const corrected = openSheetsWith({ map: [['Year', '2011']] }, sheet);
    expect(corrected.column('Days to complete')).toEqual([2, 2, 2]);
    expect(corrected.report).not.toContain('weekends');
  });

  test('is a guess where only a copyright has one, until the planner gives it', () => {
    const lines = ['© 2009 Templates', ...DECEMBER];
    expect(open(...lines).toCheck).toContain('2027 is a guess');
    expect(openSheetsWith({ map: [['Year', '2012']] }, { lines }).days('Start Date')[0]).toBe('2012-12-17');
  });
});

describe('dates', () => {
  test.each([0, 3, 5])('a mistyped year at place %i of a scale is mended and named', (at) => {
    const weeks = ['03-01', '03-08', '03-15', '03-22', '03-29', '04-05'];
    const header = weeks.map((day, place) => `${place === at ? 2017 : 2027}-${day}`);
    const { column, toCheck } = open(`Task|${header.join('|')}`, ...BARS);
    expect(column('Days to complete')).toEqual([10, 10, 10]);
    expect(toCheck).toContain(`Row 1, Column ${at + 2}: "2017-${weeks[at]}" does not fit`);
  });

  test('an end before the start is kept as text', () => {
    const { column } = open('Task|Start|End', 'Dig|2027-03-04|2027-03-01', 'Sow|2027-03-08|2027-03-09');
    expect(column('Not read')).toEqual(['End: 2027-03-01', null]);
  });

  test('a 0 between dates that are days apart makes no milestone', () => {
    const { column, toCheck } = open(
      'Task|Start|Due|Duration',
      'Dig|2027-03-01|2027-03-05|0',
      'Sow|2027-03-08|2027-03-09|2',
      'Party|2027-03-10|2027-03-10|0',
    );
    expect(column('Days to complete')).toEqual([5, 2, 0]);
    expect(toCheck).toMatch(/^Row 2, Duration: "0" does not fit the dates.*$/);
  });

  test('month and day may have columns of their own', () => {
    const { days } = open('Task|Start month|Start day|End month|End day', 'Dig|3|1|3|5', 'Sow|3|30|4|2');
    expect(days('Start Date')).toEqual(['2027-03-01', '2027-03-30']);
    expect(days('End Date')).toEqual(['2027-03-05', '2027-04-02']);
    const due = open('Year|Month|Day|Task', '2028|March|3|Dig', '||9|Sow', '|April|4|Water');
    expect(due.days('End Date')).toEqual(['2028-03-03', '2028-03-09', '2028-04-04']);
  });

  test('a month beside a number of days is no date', () => {
    expect(open('Task|Month|Days', 'Dig|March|3', 'Sow|April|4').column('Days to complete')).toEqual([3, 4]);
  });

  test('lengths with units are read under "Time to complete", up to a last line that ends in a space', async () => {
    const { column } = await openSheet('"Task","Time To Complete"\n"Dig","2 hours"\n"Sow","30 mins" ');
    expect(column('Days to complete')).toEqual([0.25, 0.0625]);
  });
});
