import { Columns3, Rows3 } from 'lucide-preact';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { formatNumber } from '../tables/number-text';
import type { CommandGroups } from '../ui/command';
import { MenuButton } from '../ui/menu';
import type { Board } from './board';
import { dividers } from './settings';

function carryText(board: Board): string {
  const { carry, columns, arrangement } = board;
  const place = carry && board.placeNumbered(carry);
  if (!place) return '';
  const { item } = carry.from;
  const where = arrangement.hasLanes ? `${place.column.label}, ${place.lane.label}` : place.column.label;
  const what =
    typeof item === 'object'
      ? `${item.label} to ${where}`
      : `${place.column.label} to place ${carry.column + 1} of ${columns.length}`;
  return `Moving ${what}. Esc cancels.`;
}

export const BoardBar = observer(function BoardBar({ board }: { readonly board: Board }): JSX.Element {
  const { table } = board.host;
  const { columns, lanes } = board.settings;
  const { count } = board.arrangement;
  const columnChoices = (): CommandGroups => [
    dividers(table).map(({ key, name }) => ({
      label: name,
      checked: key === columns,
      run: () => key !== columns && board.change({ columns: key, order: [], lanes: key === lanes ? undefined : lanes }),
    })),
  ];
  const laneChoices = (): CommandGroups => [
    [{ key: undefined, name: 'None' }, ...dividers(table).filter(({ key }) => key !== columns)].map(
      ({ key, name }) => ({
        label: name,
        checked: key === lanes,
        run: () => board.change({ lanes: key, collapsed: [] }),
      }),
    ),
  ];
  return (
    <div class="bp-board-bar bp-row">
      <MenuButton icon={Columns3} groups={columnChoices}>
        Columns by <b>{table.column(columns ?? '')?.name}</b>
      </MenuButton>
      <MenuButton icon={Rows3} groups={laneChoices}>
        {lanes ? (
          <>
            Swimlanes by <b>{table.column(lanes)?.name}</b>
          </>
        ) : (
          'Swimlanes'
        )}
      </MenuButton>
      <span class="bp-grow bp-clip bp-board-carrying" aria-live="assertive">
        {carryText(board)}
      </span>
      <span class="bp-board-keys bp-clip bp-muted">
        Arrows choose · Space picks up and drops · Enter shows details · N adds
      </span>
      <span class="bp-muted">
        {formatNumber(count, table.book.locale)} {count === 1 ? board.noun : `${board.noun}s`}
      </span>
    </div>
  );
});
