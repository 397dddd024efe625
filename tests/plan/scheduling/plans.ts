import { setSchedulingMode } from '../../../src/plan/scheduling/mode';
import { changeSettings } from '../../../src/plan/scheduling/settings';
import { cells, launchBook } from '../../plans';

/** The launch plan, scheduled. 20 March 2027 is a Saturday, and a forward plan starts on Monday 1 March. */
export function scheduledBook(mode = 'forward') {
  const book = launchBook();
  if (mode === 'forward') changeSettings(book, { start: '2027-03-01' });
  setSchedulingMode(book, mode);
  return book;
}

export const task = (book, id) => book.requireTable('Tasks').row(id);

/** Each task's dates as `day hour > day hour`, for dates in March 2027. */
export function spans(book) {
  const short = (date) =>
    typeof date === 'string' ? date.replace('2027-03-', '').replace('T', ' ').replace(':00', '') : '-';
  const ends = cells(book, 'End Date');
  return cells(book, 'Start Date').map((start, row) => `${short(start)} > ${short(ends[row])}`);
}

/** What an edit tells the planner. */
export function told(book, edit) {
  const notices = [];
  const stop = book.onCommit((commit) => notices.push(...commit.notices));
  edit();
  stop();
  return notices.join(' ');
}
