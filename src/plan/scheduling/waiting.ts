// What waits for what, once summaries count: a summary's links bind its subtasks, and it ends when they do.
import type { Row } from '../../tables/row';
import { predecessorsOf, reachable, successorsOf } from '../links';
import { outlineOf } from './outline';
import { isScheduled } from './settings';

type Neighbours = (task: Row) => readonly Row[];

function withSummaries(task: Row, linked: Neighbours): readonly Row[] {
  const { book } = task.table;
  const above = isScheduled(book) ? outlineOf(book).summariesAbove(task) : [];
  return above.length === 0 ? linked(task) : [...new Set([task, ...above].flatMap(linked))];
}

/** The tasks that this one waits for directly, by its own links or those of its summaries. */
export const awaitedBy = (task: Row): readonly Row[] => withSummaries(task, predecessorsOf);

/** The task, and all that it waits for or all that waits for it, however indirectly. */
export function chainFrom(start: Row, way: 'upstream' | 'downstream'): Iterable<Row> {
  const { book } = start.table;
  const linked = way === 'upstream' ? predecessorsOf : successorsOf;
  const outline = isScheduled(book) ? outlineOf(book) : undefined;
  if (!outline?.hasSummaries) return reachable(start, linked).keys();
  return reachable(start, (task) => [...withSummaries(task, linked), ...outline.subtasksOf(task)]).keys();
}
