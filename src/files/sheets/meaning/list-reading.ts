import type { WallDate } from '../../../time/date';
import { quoted, type Remark } from '../../report';
import { isOwnExport } from '../layout/own-export';
import { meansNothing, type Sheet } from '../cells/sheet';
import { findTaskRows, type TaskRows } from '../layout/task-rows';
import type { CellReader } from './task-values';
import type { TextColumn } from '../layout/text-columns';
import { DATE_USES, type Mapping, type Use } from '../layout/uses';
import { readChart } from './painted-chart';
import { withPeriodsDated, withYearsOfMonths } from './period-dates';
import { withSwapsUndone } from './swapped-dates';
import { TimelineReading } from './timeline';
import { withUnitBorneOut } from './units-borne-out';

/** The name of the column that keeps the text of cells that could not be read. */
export const NOT_READ = 'Not read';

/** A task list while it is being read: its columns of text, and what has been found wrong so far. */
export class ListReading {
  readonly remarks: Remark[] = [];
  readonly rows: TaskRows;
  readonly timeline: TimelineReading;
  readonly chart: Mapping['chart'];
  /** By task. */
  readonly unread = new Map<number, string>();
  readonly withUnreadTimes = new Set<number>();
  /** Columns with a role whose text is kept as well. */
  readonly keptAsText = new Set<TextColumn>();

  constructor(
    readonly sheet: Sheet,
    readonly mapping: Mapping,
    today: WallDate,
  ) {
    const rows = findTaskRows(sheet, mapping, this.remarks);
    this.timeline = new TimelineReading(sheet, mapping, today);
    const chart = readChart(sheet, mapping, rows, this.timeline, this.remarks);
    this.chart = chart.run;
    const columns = withPeriodsDated(
      withYearsOfMonths(chart.columns, this.remarks),
      this.timeline,
      chart.unit,
      this.remarks,
    );
    this.rows = {
      ...rows,
      columns: withUnitBorneOut(withSwapsUndone(columns, this.remarks), this.timeline, this.remarks),
    };
  }

  get isOwnExport(): boolean {
    return isOwnExport(this.rows.columns.map(({ header }) => header));
  }

  column(use: Use): TextColumn | undefined {
    return this.rows.columns.find((column) => column.use === use);
  }

  /** A value for each task. `fault` completes the sentence about a cell that `reader` cannot read. */
  read<Value>(column: TextColumn, fault: string, reader: CellReader<Value>): (Value | undefined)[] {
    return column.cells.map((cell, task) => {
      if (meansNothing(cell)) return undefined;
      const value = reader(cell);
      if (value === undefined) this.notRead(task, column, fault);
      return value;
    });
  }

  /** As `read`, for the column with this use. Empty where there is none. */
  values<Value>(use: Use, fault: string, reader: (column: TextColumn) => CellReader<Value>): (Value | undefined)[] {
    const column = this.column(use);
    return column ? this.read(column, fault, reader(column)) : [];
  }

  notRead(task: number, { header, cells, use }: TextColumn, fault: string): void {
    if (use === 'duration' || DATE_USES.includes(use)) this.withUnreadTimes.add(task);
    const cell = cells[task] ?? '';
    const row = (this.rows.places[task] ?? 0) + 1;
    this.remarks.push({
      kind: 'problem',
      row,
      column: header,
      message: `${quoted(cell)} ${fault}. Its text is kept under ${NOT_READ}.`,
    });
    const before = this.unread.get(task);
    const entry = `${header}: ${cell}`;
    if (!before?.endsWith(entry)) this.unread.set(task, before === undefined ? entry : `${before}; ${entry}`);
  }

  keepAsText(column: TextColumn): void {
    this.keptAsText.add(column);
  }
}
