import { untracked } from 'mobx';
import { TASK, TASKS } from '../plan/keys';
import { outlineOf } from '../plan/scheduling/outline';
import { isScheduled } from '../plan/scheduling/settings';
import type { Column } from '../tables/column';
import type { ColumnTypeName } from '../tables/document';
import type { Table } from '../tables/table';

const TYPE_WIDTHS: Readonly<Record<ColumnTypeName, number>> = {
  text: 200,
  number: 116,
  percent: 116,
  currency: 124,
  date: 124,
  duration: 112,
  checkbox: 104,
  choice: 124,
  lookup: 140,
  formula: 140,
};
/** Narrow enough that a laptop shows the dates and the timeline together. */
const TASK_WIDTHS = new Map<string, number>([
  [TASK.id, 64],
  [TASK.keyResult, 120],
  [TASK.days, 92],
  [TASK.dependentOn, 140],
  [TASK.totalDays, 112],
  [TASK.target, 164],
]);
const TIME_OF_DAY = 44;
const LETTER = 6.8;
const ROWS_SAMPLED = 200;

const nameWidths = new WeakMap<Column, number>();

/** Wide enough for most names. It is settled once, so that the column does not move as names are typed. */
function nameWidth({ table }: Column): number {
  const outline = table.key === TASKS ? outlineOf(table.book) : undefined;
  const widths = table.rows.slice(0, ROWS_SAMPLED).map((row) => {
    const indent = outline?.hasSummaries ? 22 + 16 * outline.summariesAbove(row).length : 0;
    return row.label.length * LETTER + indent + 22;
  });
  const most = widths.sort((a, b) => a - b)[Math.floor(widths.length * 0.9)] ?? 220;
  return Math.round(Math.max(190, Math.min(most, 340)));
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

/** How wide the grid must be to show its columns, or those up to one of them, as they first appear. */
export function widthThrough({ columns }: Table, last?: string): number {
  const leading = columns.slice(0, columns.findIndex(({ key }) => key === last) + 1 || undefined);
  return leading.reduce((total, column) => total + (column.spec.hidden ? 0 : defaultWidth(column)), 0);
}
