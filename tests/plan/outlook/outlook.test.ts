import { describe, expect, test } from 'vitest';
import { conflictsIn } from '../../../src/plan/conflicts';
import { driversOf } from '../../../src/plan/date-driver';
import { runEdits } from '../../../src/plan/edits/run';
import { chainTo } from '../../../src/plan/outlook/chain';
import { goalsOf } from '../../../src/plan/outlook/goals';
import { endWarning, slackWarning, startWarning } from '../../../src/plan/outlook/marks';
import { verdictOf } from '../../../src/plan/outlook/verdict';
import { ForecastRequest } from '../../../src/plan/people/forecast';
import { Preview } from '../../../src/plan/preview';
import { reportOf } from '../../../src/plan/report/report';
import { saveCalendar } from '../../../src/plan/scheduling/calendars';
import { indent } from '../../../src/plan/scheduling/outline-edits';
import { changeSettings } from '../../../src/plan/scheduling/settings';
import { redefineColumn } from '../../../src/tables/writing/columns';
import { snapshot } from '../../../src/tables/snapshot';
import { STANDARD_CALENDAR } from '../../../src/time/calendar-spec';
import { cells } from '../../plans';
import { BUILD_THEN_TEST, days, planOf, spare } from './plans';

const verdict = (book) => verdictOf(book).text;

test('half of Build is left on 8 March, so a formulas plan due on the 12th is 6 days late', () => {
  const { book, task } = planOf('formulas', '2027-03-12', BUILD_THEN_TEST, '2027-03-08');
  task(1).set('% Complete', 0.5);
  expect(days(book, 'End Date')).toEqual(['03-07', '03-12']);
  expect(days(book, 'Expected Finish')).toEqual(['03-13', '03-18']);
  expect([spare(book), verdict(book)]).toEqual([-6, 'Launch: 6 days late, expected 18 Mar']);
});

test('five weeks after the last progress the outlook has moved, and the plan has not', () => {
  const { book, task, goTo } = planOf('forward', '2027-03-26', BUILD_THEN_TEST, '2027-03-08');
  task(1).set('% Complete', 0.5);
  expect([spare(book), verdict(book)]).toEqual([5, 'On track']);
  const stored = snapshot(book);
  goTo('2027-03-10');
  expect([cells(book, 'Health'), verdict(book)]).toEqual([['Behind', 'Behind'], 'Behind plan, 3 days to spare']);
  goTo('2027-04-12');
  expect(days(book, 'End Date')).toEqual(['03-12', '03-19']);
  expect([spare(book), verdict(book)]).toEqual([-20, 'Launch: 20 working days late, expected 23 Apr']);
  expect(endWarning(task(1))).toBe('Expected 16 Apr, 15 working days after its target date');
  expect(startWarning(task(2))).toBe('Should have started 20 working days ago');
  expect(snapshot(book)).toEqual(stored);
});

test('a started task that grows in a backward plan puts the missed deadline first', () => {
  const { book, task, goTo } = planOf('backward', '2027-03-19', BUILD_THEN_TEST);
  goTo('2027-03-08');
  task(1).set('% Complete', 0.5);
  task(1).set('Days to complete', 20);
  expect(conflictsIn(book, 1).first[0].message).toMatch(/^Launch: 5 working days late, expected 26 Mar/);
  expect(chainTo(book, verdictOf(book).goals[0]).map(String)).toEqual(['Build', 'Test']);
});

test('a status date holds the outlook still, at the end of its day', () => {
  const { book, task, goTo } = planOf('forward', '2027-03-26', BUILD_THEN_TEST, '2027-03-08');
  task(1).set('% Complete', 0.5);
  changeSettings(book, { statusDate: '2027-03-05' });
  goTo('2027-04-12');
  expect([spare(book), String(verdictOf(book).asOf)]).toEqual([5, '2027-03-05']);
});

describe.each(['forward', 'backward'])('in a %s plan that is two weeks overdue', (mode) => {
  const finishOfTest = (links, prepare = () => {}) => {
    const plan = planOf(mode, '2027-03-05', [BUILD_THEN_TEST[0], ['Test', 5, links]]);
    prepare(plan);
    plan.goTo('2027-03-22');
    return days(plan.book, 'Expected Finish')[1];
  };

  test.each([
    ['1', '04-09'],
    ['1FS+2d', '04-13'],
    ['1FS-50%', '04-02'],
    ['1SS+1d', '03-29'],
    ['1FF+1d', '04-05'],
    ['1SF+8d', '03-31'],
  ])('the link %s holds', (links, finish) => expect(finishOfTest(links)).toBe(finish));

  test('holidays count', () => {
    const exceptions = [{ from: '2027-03-26' }, { from: '2027-03-29' }];
    const addEaster = ({ book }) => saveCalendar(book, 'Standard', { ...STANDARD_CALENDAR, exceptions });
    expect(finishOfTest('1', addEaster)).toBe('04-13');
  });

  test.each([
    ['Start no earlier than', '2027-04-12', '04-16'],
    ['Must finish on', '2027-03-19', '04-09'],
  ])('%s can make a task wait, and never hides lateness', (constraint, date, finish) => {
    const constrain = ({ task }) => {
      task(2).set('Constraint', constraint);
      task(2).set('Constraint Date', date);
    };
    expect(finishOfTest('1', constrain)).toBe(finish);
  });

  test.each([
    ['Inactive', true],
    ['Status', 'Done'],
  ])('a task with %s %s holds nothing up', (column, value) => {
    expect(finishOfTest('1', ({ task }) => task(1).set(column, value))).toBe('03-26');
  });
});

test('a summary whose only open subtask is a milestone is not finished', () => {
  const { book, task } = planOf('forward', '2027-03-26', [['Phase'], ['Work', 2], ['Sign off', 0, '2']], '2027-03-10');
  indent(book, [task(2), task(3)]);
  task(2).set('Status', 'Done');
  expect(cells(book, '% Complete')[0]).toBeLessThan(1);
  expect(cells(book, 'Health')).toEqual(['Behind', 'Done', 'Behind']);
});

test('a plan with no key results is judged against its own planned finish', () => {
  const { book, goTo } = planOf('forward', undefined, BUILD_THEN_TEST);
  expect(verdict(book)).toBe('On track');
  goTo('2027-03-03');
  expect(verdict(book)).toBe('The whole plan: 2 working days late, expected 23 Mar');
});

test('a plan whose dates only count from today has no verdict, until a date holds it', () => {
  const undated = () => {
    const plan = planOf('backward', undefined, BUILD_THEN_TEST);
    changeSettings(plan.book, { start: undefined });
    expect(verdictOf(plan.book).kind).toBe('none');
    return plan;
  };
  const due = undated();
  changeSettings(due.book, { finish: '2027-03-31' });
  expect(verdict(due.book)).toBe('On track');
  const typed = undated();
  typed.task(1).set('Start Date', '2027-03-08');
  expect(verdictOf(typed.book).kind).not.toBe('none');
});

test('a plan that ended long ago says so once', () => {
  const { book, task } = planOf('forward', '2027-03-26', BUILD_THEN_TEST, '2028-03-01');
  expect(verdict(book)).toBe('Ended 19 Mar 2027, with 2 tasks open');
  expect([endWarning(task(1)), startWarning(task(1)), conflictsIn(book, 1).count]).toEqual([undefined, undefined, 0]);
});

test('days that are no number give no verdict, rather than a wrong one', () => {
  const { book } = planOf('formulas', '2027-03-26', BUILD_THEN_TEST);
  const tasks = book.requireTable('Tasks');
  book.transact('', () => redefineColumn(tasks.requireColumn('Days to complete'), { formula: '1/0' }));
  tasks.row(1).set('Days to complete', null);
  expect(verdictOf(book).kind).toBe('unknown');
});

test('a preview leads with the verdict before and after', () => {
  const { book, task } = planOf('forward', '2027-03-12', BUILD_THEN_TEST);
  const { difference } = new Preview(book, '', () => task(1).set('Days to complete', 5));
  expect(difference.verdict).toEqual({ kind: 'onTrack', text: 'Launch: 5 working days late, now on time' });
});

test('“Why this value?” explains the outlook’s cells', () => {
  const { book, task } = planOf('formulas', '2027-03-12', BUILD_THEN_TEST, '2027-03-08');
  task(1).set('% Complete', 0.5);
  const why = (row, name) => driversOf({ row, column: row.table.requireColumn(name) }).join('');
  expect(why(task(2), 'Health')).toBe(
    'Expected 18 Mar, 6 days after its target date. Not started; it waits for “Build”, so it can finish on 18 Mar at the soonest.',
  );
  expect(why(task(1), 'Expected Finish')).toContain('50% done; the rest counts from today');
  expect(why(book.requireTable('Key Results').row(1), 'Days to spare')).toContain('Its last task, “Test”');
});

test('the forecast counts from today for work that follows a task finished before the plan’s start, and says so', () => {
  const { book, task } = planOf('forward', '2027-03-26', BUILD_THEN_TEST, '2027-02-01');
  task(1).set('Status', 'Done');
  expect(new ForecastRequest(book).assumptions).toContain(
    'Work goes on from today. Tasks that follow no other wait for 1 Mar 2027.',
  );
});

function addKeyResult(book, name, due) {
  runEdits(book, [{ op: 'add', table: 'Key Results', cells: { 'Key Result': name, 'Due Date': due } }]);
}

test('a key result that a phase names waits for all under it, and their effort is still counted once', () => {
  const { book, task } = planOf('forward', '2027-03-31', [['Phase'], ['Part'], ['Build', 10], ['Test', 5, '3']]);
  addKeyResult(book, 'Site ready', '2027-03-17');
  runEdits(book, [{ op: 'add', table: 'People', cells: { Name: 'Ana' } }]);
  indent(book, [task(2), task(3), task(4)]);
  indent(book, [task(3), task(4)]);
  task(1).set('Key Result', 'Site ready');
  task(3).set('Assignee', 'Ana');
  expect(goalsOf(book).map(({ tasks }) => tasks.join())).toEqual(['Build,Test', 'Build,Test']);
  expect(cells(book, 'Health', 'Key Results')).toEqual(['On track', 'Late']);
  expect(verdict(book)).toBe('Site ready: 2 working days late, expected 19 Mar');
  expect(reportOf(book).keyResults[0]).toMatchObject({ name: 'Site ready', tasks: 2, daysToSpare: -2 });
  expect(new ForecastRequest(book).input.goals[1].tasks).toEqual([2, 3]);
  expect(cells(book, 'Effort hours', 'Key Results')).toEqual([80, null]);
});

test('“Behind plan” gives the days of a key result that is behind', () => {
  const { book, task, goTo } = planOf('forward', '2027-03-31', [
    ['Build', 10],
    ['Posters', 5],
  ]);
  addKeyResult(book, 'Publicity', '2027-03-05');
  task(2).set('Key Result', 'Publicity');
  task(2).set('% Complete', 0.4);
  goTo('2027-03-03');
  expect(cells(book, 'Health', 'Key Results')).toEqual(['Behind', 'On track']);
  expect(cells(book, 'Days to spare', 'Key Results')).toEqual([11, 0]);
  expect(verdict(book)).toBe('Behind plan, 11 days to spare');
});

test('slack that passing days have used up is marked with what is left', () => {
  const { book, task, goTo } = planOf('forward', '2027-03-26', BUILD_THEN_TEST);
  expect(slackWarning(task(2))).toBeUndefined();
  goTo('2027-03-10');
  expect([cells(book, 'Total Slack')[1], spare(book)]).toEqual([5, -2]);
  expect(slackWarning(task(2))).toBe('That is as planned. Counting from today, it is -2');
});

test('a plan that can start from today does not say that a task waits for its start', () => {
  const { book, task } = planOf('backward', '2027-03-12', BUILD_THEN_TEST);
  changeSettings(book, { start: undefined });
  expect(driversOf({ row: task(1), column: task(1).table.column('health') }).join('')).toContain(
    'it counts from today',
  );
});
