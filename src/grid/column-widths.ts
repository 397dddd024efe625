import { untracked } from 'mobx';
import type { Arrangement } from '../plan/filters/arrangement';
import { TASK, TASKS } from '../plan/keys';
import { outlineOf } from '../plan/scheduling/outline';
import { isScheduled } from '../plan/scheduling/settings';
import type { Column } from '../tables/column';
import type { ColumnTypeName } from '../tables/document';

const TYPE_WIDTHS: Readonly<Record<ColumnTypeName, number>> = {
  text: 200,
  number: 116,
  percent: 116,
  currency: 124,
  date: 120,
  duration: 112,
  checkbox: 104,
  choice: 112,
  lookup: 140,
  formula: 140,
};
/** Narrow enough that the timeline has room beside the dates at 1366 pixels, and beside every column at 1920. */
const TASK_WIDTHS = new Map<string, number>([
  [TASK.id, 60],
  [TASK.keyResult, 112],
  [TASK.days, 76],
  [TASK.dependentOn, 124],
  [TASK.totalDays, 104],
  [TASK.target, 152],
  [TASK.parentPath, 100],
  [TASK.assignee, 116],
]);
const TIME_OF_DAY = 44;
const WIDEST = 3000;
const LETTER = 6.8;
const ROWS_SAMPLED = 200;

const nameWidths = new WeakMap<Column, number>();

/** Wide enough for most names. It is settled once, so that the column does not move as names are typed. */
function nameWidth({ table }: Column): number {
  const outline = table.key === TASKS ? outlineOf(table.book) : undefined;
  const widths = table.rows.slice(0, ROWS_SAMPLED).map((row) => {
    const indent = outline?.hasSummaries ? 22 + 16 * outline.summariesAbove(row).length : 0;
    return row.label.length * LETTER + indent + 18;
  });
  const most = widths.sort((a, b) => a - b)[Math.floor(widths.length * 0.9)] ?? 196;
  return Math.round(Math.max(176, Math.min(most, 340)));
}

export function defaultWidth(column: Column): number {
  const { table, key, spec } = column;
  if (column === table.display && spec.type === 'text') {
    if (!nameWidths.has(column))
      nameWidths.set(
        column,
        untracked(() => nameWidth(column)),
      );
    return nameWidths.get(column)!;
  }
  const width = (table.key === TASKS ? TASK_WIDTHS.get(key) : undefined) ?? TYPE_WIDTHS[spec.type];
  return spec.type === 'date' && isScheduled(table.book) ? width + TIME_OF_DAY : width;
}

export function widthIn({ widths }: Arrangement, column: Column): number {
  const width = widths.get(column.key) ?? 0;
  return width > 0 ? Math.min(width, WIDEST) : defaultWidth(column);
}
