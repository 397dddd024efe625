import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { BoardView } from '../../board/board-view';
import type { BoardHost } from '../../board/host';
import type { TableGrid } from '../../grid/table-grid';
import type { PartProps } from '../feature';
import type { Workspace } from '../workspace';
import { selectRow } from './select-row';

function hostOf(workspace: Workspace, grid: TableGrid): BoardHost {
  const { table, layout } = grid;
  return {
    table,
    layout,
    get saved() {
      return workspace.viewOf(table).board;
    },
    save: (board) => workspace.changeView({ board }, table),
    select: (row) => selectRow(workspace, grid, row),
    showDetails(row) {
      selectRow(workspace, grid, row);
      workspace.showPanel('details');
    },
    attempt(title, edit) {
      const row = workspace.attempt(title, edit);
      if (row) grid.rows.hold([row]);
      grid.refresh();
      return row;
    },
  };
}

export function BoardLayout({ workspace }: PartProps): JSX.Element {
  const grid = workspace.grid!;
  return <BoardView host={useMemo(() => hostOf(workspace, grid), [workspace, grid])} />;
}
