// What waits for what, once summaries count: a summary's links bind its subtasks, and it ends when they do.
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { TASKS } from '../keys';
import { predecessorsOf, reachable, successorsOf } from '../links';
import { outlineOf } from './outline';
import type { Outline } from './outline';
import { isScheduled } from './settings';

type Neighbours = (task: Row) => readonly Row[];

/** The outline, where it has summaries and the scheduler goes by them. */
export function bindingOutline({ key, book }: Table): Outline | undefined {
  const outline = key === TASKS && isScheduled(book) ? outlineOf(book) : undefined;
  return outline?.hasSummaries ? outline : undefined;
}

function withSummaries(task: Row, linked: Neighbours, outline: Outline | undefined): readonly Row[] {
  const above = outline?.summariesAbove(task) ?? [];
  return above.length === 0 ? linked(task) : [...new Set([task, ...above].flatMap(linked))];
}

/** The tasks that this one waits for directly, by its own links or those of its summaries. */
export const awaitedBy = (task: Row): readonly Row[] => withSummaries(task, predecessorsOf, bindingOutline(task.table));

/** The task, and all that it waits for or all that waits for it, however indirectly. */
export function chainFrom(start: Row, way: 'upstream' | 'downstream'): Iterable<Row> {
  const linked = way === 'upstream' ? predecessorsOf : successorsOf;
  const outline = bindingOutline(start.table);
  if (!outline) return reachable(start, linked).keys();
  return reachable(start, (task) => [...withSummaries(task, linked, outline), ...outline.subtasksOf(task)]).keys();
}
