import { tasksOf } from '../../plan/keys';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { MINUTES_PER_DAY } from '../../time/date';
import type { RowLayout } from '../../ui/row-layout';
import { spanning } from '../time/units';
import type { Span } from '../time/units';
import { spanOf } from './bars';
import { flagsOver } from './flags';
import { FEW_TASKS } from './slack-survey';

const EMPTY_PLAN = 21 * MINUTES_PER_DAY;

/** The time that some tasks take, with the due dates and today where those are near enough not to squeeze them. */
export function extentOf(tasks: readonly Row[], book: Workbook): Span {
  const today = book.today.minutes;
  const moments = flagsOver(tasks, book).map(({ time }) => ({ start: time, end: time }));
  moments.push({ start: today, end: today + MINUTES_PER_DAY });
  const work = spanning(tasks.map(spanOf));
  if (!work) return spanning([...moments, { start: today, end: today + EMPTY_PLAN }])!;
  const near = Math.max((work.end - work.start) / 2, EMPTY_PLAN);
  return spanning([work, ...moments.filter(({ start }) => start > work.start - near && start < work.end + near)])!;
}

/** The tasks that pass the filters. In a large plan, the first and last lines stand for them all. */
export function tasksToFit(layout: RowLayout, book: Workbook): Row[] {
  if (tasksOf(book).size <= FEW_TASKS) return layout.matchingRows();
  const { count } = layout;
  const lines = Array.from({ length: Math.min(count, FEW_TASKS) }, (_, index) =>
    layout.lineAt(index % 2 === 0 ? index / 2 : count - (index + 1) / 2),
  );
  const tasks = lines.flatMap(({ row }) => row ?? []);
  return tasks.length > 0 ? tasks : tasksOf(book).rows.slice(0, FEW_TASKS);
}
