import { autorun } from 'mobx';
import { expect, test } from 'vitest';
import { keyResultsOf } from '../../src/plan/keys';
import { snapshot } from '../../src/tables/snapshot';
import { Drag } from '../../src/timeline/editing/drag';
import { perform } from '../../src/timeline/editing/gestures';
import { SceneReader } from '../../src/timeline/scene/scene';
import { scheduledBook, spans, task } from '../plan/scheduling/plans';
import { cells, launchBook } from '../plans';
import { linesOf } from './lines';

const DAY = { unit: 'day' };
const make = (book, gesture) => book.transact('drag', () => perform(gesture, book));
const pull = (book, kind, id, times, snap = DAY) => make(book, { kind, task: task(book, id), times, snap });

test('a bar that is dragged back to where its formula has it is no longer overridden', () => {
  const book = launchBook();
  const start = book.table('tasks').column('start');
  pull(book, 'move', 4, -3);
  expect(start.stored(task(book, 4))).toBe('2027-03-13');
  pull(book, 'move', 4, 3);
  expect(start.stored(task(book, 4))).toBeNull();
});

test('the start of an overridden task follows its grip, and its end stays', () => {
  const book = launchBook();
  pull(book, 'move', 4, -3);
  pull(book, 'start', 4, -2);
  expect(spans(book)[3]).toBe('11 > 17');
});

// Going forward, Design runs from Monday 1 to Wednesday 3, Build to Friday 5, and Press from Monday 1 to Thursday 4.
test.each([
  ['forward', 'end', 2, 1, DAY, '04 08 > 08 17'],
  ['forward', 'end', 2, -1, DAY, '04 08 > 04 17'],
  ['forward', 'end', 2, -2, { unit: 'hour' }, '04 08 > 05 15'],
  ['forward', 'start', 4, 2, DAY, '03 08 > 04 17'],
  ['forward', 'move', 4, 5, DAY, '08 08 > 11 17'],
  ['forward', 'move', 4, 2, { unit: 'hour' }, '01 10 > 05 10'],
  ['backward', 'start', 4, -2, DAY, '12 08 > 19 17'],
  ['backward', 'move', 4, -2, DAY, '12 08 > 17 17'],
  ['backward', 'end', 4, -1, DAY, '17 08 > 19 17'],
])('going %s, the %s grip of task %i by %i × %j', (mode, kind, id, times, snap, span) => {
  const book = scheduledBook(mode);
  pull(book, kind, id, times, snap);
  expect(spans(book)[id - 1]).toBe(span);
});

test('a drag that cannot be done says why and changes nothing', () => {
  const book = scheduledBook();
  const before = snapshot(book);
  expect(() => pull(book, 'move', 2, -2)).toThrow(/cannot move there.*until “Design” finishes/);
  expect(() => pull(book, 'end', 2, -3)).toThrow('cannot end before it starts');
  expect(() => pull(book, 'start', 2, 9)).toThrow('cannot end before it starts');
  expect(() => pull(book, 'move', 2, 9000, { unit: 'year' })).toThrow('year 9999');
  expect(() => make(book, { kind: 'link', from: task(book, 1), to: task(book, 2), type: 'FS' })).toThrow(
    'already waits',
  );
  expect(snapshot(book)).toEqual(before);
});

test('flags move a key result’s due date, or the plan’s start', () => {
  const [back, forward] = [launchBook(), scheduledBook()];
  make(back, { kind: 'flag', anchor: keyResultsOf(back).rows[0], snap: { unit: 'week' }, times: 1 });
  make(forward, { kind: 'flag', anchor: 'start', snap: DAY, times: 1 });
  expect([cells(back, 'Start Date')[0], spans(forward)[0]]).toEqual(['2027-03-21', '02 08 > 04 17']);
});

test('a drag is previewed without the plan, its history or its observers noticing', () => {
  const book = launchBook();
  let runs = 0;
  const stop = autorun(() => (runs += task(book, 1).get('Start Date') ? 1 : 0));
  const gesture = { kind: 'start', task: task(book, 2), snap: DAY, times: -4 };
  const drag = new Drag(gesture, book, () =>
    new SceneReader(book, linesOf(book), 'status', () => undefined).read(0, 4),
  );
  drag.update(gesture);
  expect(drag.outcome.text).toBe('6 days: 13 Mar 2027 to 19 Mar 2027');
  expect(drag.outcome.scene.lanes[0].bar.start).toBe(task(book, 1).get('Start Date').minutes - 4 * 1440);
  expect([runs, book.undo()]).toEqual([1, undefined]);
  stop();
});

test('dragging a finished task moves its actual dates, and leaves its days', () => {
  const book = scheduledBook();
  task(book, 1).set('Actual Start', '2027-03-01');
  task(book, 1).set('Actual Finish', '2027-03-03');
  pull(book, 'move', 1, 7);
  expect(spans(book)[0]).toBe('08 08 > 10 17');
  pull(book, 'end', 1, 1);
  expect([spans(book)[0], cells(book, 'Days to complete')[0]]).toEqual(['08 08 > 11 17', 3]);
  pull(book, 'move', 1, -7);
  expect(spans(book)[0]).toBe('01 08 > 04 17');
});
