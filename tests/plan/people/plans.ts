import { setSchedulingMode } from '../../../src/plan/scheduling/mode';
import { changeSettings } from '../../../src/plan/scheduling/settings';
import { WallDate } from '../../../src/time/date';
import { cells, makeBook } from '../../plans';

/** Tasks are `[name, days, assignee, other cells]`, due on Friday 19 March. Today is Thursday 4 March 2027. */
export function teamBook(tasks, mode = 'formulas', people = [{ Name: 'Ana' }, { Name: 'Bo' }]) {
  const rows = tasks.map(([Task, days, Assignee, more]) => ({
    Task,
    'Key Result': 'Launch',
    'Days to complete': days,
    Assignee,
    ...more,
  }));
  const book = makeBook(
    { 'Key Results': [{ 'Key Result': 'Launch', 'Due Date': '2027-03-19' }], People: people, Tasks: rows },
    { clock: () => WallDate.fromIso('2027-03-04') },
  );
  if (mode === 'forward') changeSettings(book, { start: '2027-03-04' });
  setSchedulingMode(book, mode);
  return book;
}

export const task = (book, id) => book.requireTable('Tasks').row(id);
export const person = (book, id) => book.requireTable('People').row(id);

/** A column of dates, as days of March. */
export const days = (book, column) =>
  cells(book, column).map((date) => (typeof date === 'string' ? Number(date.slice(8, 10)) : date));
