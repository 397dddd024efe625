import { Finder } from '../../src/ai/names/finder';
import { answerTo } from '../../src/ai/questions/kinds';
import { makeBook } from '../plans';

/** On 15 February. The move has 15 days of work left in one chain, and 14 days until it is due. */
export function moveBook() {
  const task = (Task, goal, days, after, Assignee, Status, Budget) => ({
    Task,
    'Key Result': goal,
    'Days to complete': days,
    'Dependent on': after,
    Assignee,
    Status,
    Budget,
  });
  return makeBook({
    'Key Results': [
      { 'Key Result': 'Office move', 'Due Date': '2027-03-01' },
      { 'Key Result': 'Opening party', 'Due Date': '2027-04-01' },
    ],
    People: [{ Name: 'Movers' }, { Name: 'Facilities' }, { Name: 'Finance' }],
    Tasks: [
      task('Sign the lease', 'Office move', 2, [], ['Facilities'], 'Done', 500),
      task('Pack the archive', 'Office move', 10, [1], ['Movers', 'Facilities'], 'To do', 200),
      task('Unpack the archive', 'Office move', 5, [2], ['Movers'], 'To do', null),
      task('Order the cake', 'Opening party', 3, [], ['Facilities'], 'Blocked', 80),
      task('Send invitations', 'Opening party', 3, [], ['Facilities'], 'To do', 20),
    ],
  });
}

export const answerOf = (book, question) => answerTo(question, new Finder(book));
