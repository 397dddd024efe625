import type { Workspace } from '../workspace';

/** Gives the keyboard back to the cell that had it. */
export function backToGrid({ grid, focusedRow, focusedColumn }: Workspace): void {
  if (focusedRow) grid?.cursor.show(focusedRow, focusedColumn);
}
