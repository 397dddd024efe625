import { itemsIn } from '../../../plan/filters/cells';
import { groupsOf } from '../../../plan/report/chart-groups';
import type { ChartSpec } from '../../../plan/report/chart-spec';
import type { Column } from '../../../tables/column';
import { Row } from '../../../tables/row';

export interface Group {
  readonly label: string;
  readonly rows: readonly Row[];
  /** The person, key result or other row that it is of. */
  readonly row?: Row;
  /** It holds the rows whose cell is empty, so it is never "who" or "which". */
  readonly isBlank?: boolean;
}

/** Each row of a lookup's table is a group, even with nothing in it, and a task of two people is in both of theirs. */
export function groupsBy(rows: readonly Row[], by: Column, period: ChartSpec['period']): Group[] {
  const blanks = rows.filter((row) => itemsIn(row, by).length === 0);
  const filled = rows.filter((row) => itemsIn(row, by).length > 0);
  const blank = blanks.length > 0 ? [{ label: `No ${by.name}`, rows: blanks, isBlank: true }] : [];
  if (!by.target) return [...groupsOf(filled, by, period), ...blank];
  const members = new Map<Row, Row[]>(by.target === by.table ? [] : by.target.rows.map((row) => [row, []]));
  for (const row of filled)
    for (const item of itemsIn(row, by).filter((each) => each instanceof Row)) {
      if (!members.has(item)) members.set(item, []);
      members.get(item)!.push(row);
    }
  return [...[...members].map(([row, held]) => ({ label: row.label || `#${row.id}`, rows: held, row })), ...blank];
}
