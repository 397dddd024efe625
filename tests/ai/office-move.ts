import { setSchedulingMode } from '../../src/plan/scheduling/mode';
import { indent } from '../../src/plan/scheduling/outline-edits';
import { changeSettings } from '../../src/plan/scheduling/settings';
import { makeBook } from '../plans';

const COLUMNS = ['Task', 'Days to complete', 'Dependent on', 'Assignee', 'Budget', 'Notes'];
const ROWS = [
  ['Preparation', null, [], null, null, null],
  ['Sign the lease', 2, [], 'Priya Shah', 500, null],
  ['Survey the floor', 3, [2], 'Tom Reed', 1200, null],
  ['Fit-out', null, [], null, null, null],
  ['Lay the cabling', 10, [3], 'Tom Reed', 8000, 'Two quotes'],
  ['Paint the walls', 4, [3], 'Tom Reed', 3000, null],
  ['Install the desks', 5, [5, 6], 'Ana Lopez', 6000, null],
  ['Move the staff', 1, [7], 'Priya Shah', 2000, null],
];

/** Two phases and a last task, on working days from Monday 1 March 2027. They end on the 29th, and are due on the 26th. */
export function officeMove(mode = 'forward') {
  const book = makeBook({
    'Key Results': [{ 'Key Result': 'New office', 'Due Date': '2027-03-26' }],
    Tasks: ROWS.map((row) => ({
      'Key Result': 'New office',
      ...Object.fromEntries(COLUMNS.map((name, place) => [name, row[place]])),
    })),
  });
  const tasks = book.table('tasks');
  if (mode === 'forward') changeSettings(book, { start: '2027-03-01' });
  setSchedulingMode(book, mode);
  for (const ids of [
    [2, 3],
    [5, 6, 7],
  ])
    indent(
      book,
      ids.map((id) => tasks.row(id)),
    );
  return tasks;
}
