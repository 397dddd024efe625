import { createAtom, untracked } from 'mobx';
import type { Arrangement } from '../plan/filters/arrangement';
import { TASK, TASKS } from '../plan/keys';
import { outlineOf } from '../plan/scheduling/outline';
import { isScheduled } from '../plan/scheduling/settings';
import type { Column } from '../tables/column';
import type { ColumnTypeName } from '../tables/document';
import type { Row } from '../tables/row';
import type { Table } from '../tables/table';
import { WallDate } from '../time/date';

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

const fittedWidths = new WeakMap<Column, number>();
/** The date columns that have shown a time of day, as half a day's work gives. They stay wide. */
const timedColumns = new WeakSet<Column>();
/** The grid's columns and the splitter beside them both follow the widths. */
const widened = createAtom('timed columns');

function hasRoomForTimes(column: Column): boolean {
  widened.reportObserved();
  return timedColumns.has(column) || isScheduled(column.table.book);
}

/** Widens the date columns that hold a time of day in these rows. */
export function makeRoomForTimes(columns: readonly Column[], rows: readonly Row[]): void {
  const isTimed = (value: unknown): boolean => value instanceof WallDate && value.time !== null;
  const tooNarrow = columns.filter(
    (column) => column.spec.type === 'date' && !hasRoomForTimes(column) && rows.some((row) => isTimed(column.get(row))),
  );
  for (const column of tooNarrow) timedColumns.add(column);
  if (tooNarrow.length > 0) widened.reportChanged();
}

/** Wide enough for most of a table's names. */
function nameWidth(table: Table, isIndented: boolean): number | undefined {
  const outline = isIndented && table.key === TASKS ? outlineOf(table.book) : undefined;
  const widths = table.rows.slice(0, ROWS_SAMPLED).map((row) => {
    const indent = outline?.hasSummaries ? 22 + 16 * outline.summariesAbove(row).length : 0;
    return row.label.length * LETTER + indent + 18;
  });
  return widths.sort((a, b) => a - b)[Math.floor(widths.length * 0.9)];
}

/** It is settled once, so that the column does not move as names are typed. */
function fittedWidth(column: Column, names: Table, least: number, most: number): number {
  if (!fittedWidths.has(column)) {
    const wanted = untracked(() => nameWidth(names, column === names.display)) ?? least + 20;
    fittedWidths.set(column, Math.round(Math.max(least, Math.min(wanted, most))));
  }
  return fittedWidths.get(column)!;
}

export function defaultWidth(column: Column): number {
  const { table, key, spec, target } = column;
  if (column === table.display && spec.type === 'text') return fittedWidth(column, table, 176, 340);
  if (target && !spec.lookup?.many) return fittedWidth(column, target, 112, 180);
  const width = (table.key === TASKS ? TASK_WIDTHS.get(key) : undefined) ?? TYPE_WIDTHS[spec.type];
  return spec.type === 'date' && hasRoomForTimes(column) ? width + TIME_OF_DAY : width;
}

export function widthIn({ widths }: Arrangement, column: Column): number {
  const width = widths.get(column.key) ?? 0;
  return width > 0 ? Math.min(width, WIDEST) : defaultWidth(column);
}
