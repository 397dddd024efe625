import type { DefaultMenuItem, GridOptions, MenuItemDef } from 'ag-grid-community';
import type { Column } from '../tables/column';
import { COLUMN_TYPES } from '../tables/column-types';
import type { Row } from '../tables/row';
import { showShortcut } from '../ui/command';
import type { Command, CommandGroups } from '../ui/command';
import { pasteFromMenu } from './clipboard';
import type { Cell } from './host';
import { rowCommands } from './row-commands';
import type { TableGrid } from './table-grid';
import { TOTAL_NAMES } from './totals';

type Item = DefaultMenuItem | MenuItemDef<Row>;

function toItem({ label, shortcut, disabled, checked, run }: Command): Item {
  return { name: label, shortcut: shortcut && showShortcut(shortcut), disabled, checked, action: () => void run() };
}

function joined(groups: readonly (readonly Item[])[]): Item[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, i) => (i > 0 ? ['separator' as const, ...group] : group));
}

/** All that can be done at a cell. Their shortcuts work while the cursor is there. */
export function commandsAt(grid: TableGrid, cell: Cell): CommandGroups {
  const { selectedRows } = grid.cursor;
  const rows = selectedRows.includes(cell.row) ? selectedRows : [cell.row];
  const reset = { label: 'Reset to the formula', run: () => grid.edits.clear(cell) };
  const canReset = grid.isEditable && cell.column.isOverridden(cell.row);
  return [canReset ? [reset] : [], rowCommands(grid, rows), ...grid.host.cellCommands(cell, rows)];
}

/** Grouping goes through the view, since AG Grid's own menu has none while it shows a tree. */
function groupingItems(grid: TableGrid, column: Column): Item[] {
  const { api, host, table } = grid;
  const { key, name } = column;
  const change = (parts: object): void => host.changeView({ grid: { ...host.viewOf(table).grid, ...parts } }, table);
  const toggled = (ids: string[]): string[] => (ids.includes(key) ? ids.filter((id) => id !== key) : [...ids, key]);
  const groups = api.getRowGroupColumns().map((shown) => shown.getColId());
  const pivots = api.getPivotColumns().map((shown) => shown.getColId());
  const totals = api.getValueColumns().map((shown) => ({ colId: shown.getColId(), aggFunc: shown.getAggFunc() }));
  const others = totals.filter(({ colId }) => colId !== key);
  const current = totals.find(({ colId }) => colId === key)?.aggFunc;
  const { holds } = COLUMN_TYPES[column.spec.type];
  const fits = (total: string): boolean =>
    total === 'count' || holds === 'number' || holds === 'anything' || (holds === 'date' && total.startsWith('m'));
  // A group with nothing totalled says little, so the first grouping counts or sums something.
  const days = table.columns.find(({ spec }) => spec.type === 'duration' && !spec.hidden);
  const first = days ? { colId: days.key, aggFunc: 'sum' } : { colId: table.display?.key, aggFunc: 'count' };
  const aggregation = { aggregationModel: totals.length > 0 ? totals : [first] };
  const group = (): void => {
    const groupColIds = toggled(groups);
    change({
      rowGroup: { groupColIds },
      aggregation: groupColIds.length + pivots.length > 0 ? aggregation : undefined,
    });
  };
  return [
    { name: groups.includes(key) ? `Ungroup ${name}` : `Group by ${name}`, action: group },
    {
      name: 'Total',
      subMenu: Object.entries(TOTAL_NAMES)
        .filter(([total]) => fits(total))
        .map(([aggFunc, label]) => ({
          name: label,
          checked: aggFunc === current,
          action: () =>
            change({
              aggregation: { aggregationModel: aggFunc === current ? others : [...others, { colId: key, aggFunc }] },
            }),
        })),
    },
    {
      name: `Pivot by ${name}`,
      action: () => change({ pivot: { pivotMode: true, pivotColIds: toggled(pivots) }, aggregation }),
    },
  ];
}

export function menuOptions(grid: TableGrid): GridOptions<Row> {
  const { table, host } = grid;
  return {
    getContextMenuItems: ({ node, column: shown, defaultItems = [] }) => {
      const column = table.column(shown?.getColId() ?? '');
      const paste = toItem({ label: 'Paste', shortcut: 'Ctrl+V', run: () => pasteFromMenu(grid) });
      const copying: Item[] = grid.isEditable ? ['cut', 'copy', 'copyWithHeaders', paste] : ['copy', 'copyWithHeaders'];
      if (node?.data === grid.rows.blank) return [paste];
      if (!node?.data?.exists || !column) return node?.group ? ['copy', 'expandAll', 'contractAll'] : [];
      const commands = commandsAt(grid, { row: node.data, column }).map((group) => group.map(toItem));
      return joined([copying, ...commands, defaultItems.filter((item) => item === 'note')]);
    },
    getMainMenuItems: ({ api, column: shown, defaultItems }) => {
      const column = table.column(shown?.getColId() ?? '');
      const sorting = defaultItems.filter((item) => /^sort|^columnFilter$/.test(item));
      if (!column) {
        const { grid: state } = host.viewOf(table);
        const flat = { ...state, rowGroup: undefined, pivot: undefined, aggregation: undefined };
        const ungroup = { name: 'Show plain rows', action: () => host.changeView({ grid: flat }, table) };
        return joined([sorting, ['expandAll', 'contractAll', ungroup]]);
      }
      const hide = { name: 'Hide column', action: () => api.setColumnsVisible([column.key], false) };
      const commands = host.headerCommands(column).map((group) => group.map(toItem));
      return joined([sorting, groupingItems(grid, column), ['pinSubMenu', 'autoSizeThis', hide], ...commands]);
    },
  };
}
