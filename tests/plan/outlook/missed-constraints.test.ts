import { expect, test } from 'vitest';
import { verdictOf } from '../../../src/plan/outlook/verdict';
import { reportOf } from '../../../src/plan/report/report';
import { reportText } from '../../../src/plan/report/text';
import { INPUT, putInput } from '../../../src/plan/scheduling/columns';
import { changeSettings } from '../../../src/plan/scheduling/settings';
import { cells } from '../../plans';
import { BUILD_THEN_TEST, planOf } from './plans';

/** Build runs from 1 to 12 March, and Test from the 15th to the 19th. Links win over constraints. */
function constrained(id, constraint, date, due = '2027-03-26') {
  const plan = planOf('forward', due, BUILD_THEN_TEST);
  changeSettings(plan.book, { linksWin: true });
  plan.book.transact('', () => {
    putInput(plan.task(id), INPUT.constraint, constraint);
    putInput(plan.task(id), INPUT.constraintDate, date);
  });
  return plan;
}

test('a missed constraint leaves Health alone, but the verdict and the report name it', () => {
  const { book } = constrained(2, 'Must finish on', '2027-03-17');
  expect([...cells(book, 'Health'), ...cells(book, 'Health', 'Key Results')]).toEqual(Array(3).fill('On track'));
  expect(verdictOf(book)).toMatchObject({ kind: 'behind', text: '“Test” misses its constraint by 2 working days' });
  const text = reportText(reportOf(book), book, 'markdown');
  expect(text).toContain('- Test: Expected to finish 19 Mar, 2 working days after its constraint');
  expect(text).toContain('**Launch**: “Test” misses its constraint by 2 working days. The due date holds, with 5 days');
  expect(text).not.toMatch(/No task is late|On track/);
});

test('a finish that nobody set is not called due', () => {
  const { book } = constrained(2, 'Must finish on', '2027-03-17', null);
  const report = reportOf(book, { forecast: [{ chance: 0.4 }] });
  const text = reportText(report, book, 'email');
  expect(text).toContain('40% chance of finishing as planned. Planned to finish 19 Mar.');
  expect(text).not.toMatch(/due|on track|to spare/i);
  expect(report.history.at(-1).dues).toEqual({});
  changeSettings(book, { finishBy: '2027-03-26' });
  expect(reportText(reportOf(book), book, 'email')).toContain('Due 26 Mar.');
});

test('a missed constraint comes before being behind plan, and after a missed due date', () => {
  const { book, goTo } = constrained(2, 'Must finish on', '2027-03-17');
  goTo('2027-03-03');
  expect(verdictOf(book).text).toBe('“Test” misses its constraint by 4 working days');
  goTo('2027-03-15');
  expect(verdictOf(book).kind).toBe('late');
});

test.each([
  ['Finish no later than', '2027-03-19', 'On track'],
  ['Start no earlier than', '2027-03-02', 'On track'],
  ['Start no later than', '2027-03-10', '“Test” misses its constraint by 3 working days'],
])('with %s %s, the verdict is “%s”', (constraint, date, text) => {
  expect(verdictOf(constrained(2, constraint, date).book).text).toBe(text);
});

test('a task that has begun can still miss its finish, but no longer its start', () => {
  const verdictWith = (constraint) => {
    const { book, task } = constrained(1, constraint, '2027-02-26');
    book.transact('', () => putInput(task(1), INPUT.actualStart, '2027-03-01T08:00'));
    return verdictOf(book).text;
  };
  expect(verdictWith('Start no later than')).toBe('On track');
  expect(verdictWith('Finish no later than')).toBe('“Build” misses its constraint by 10 working days');
});
