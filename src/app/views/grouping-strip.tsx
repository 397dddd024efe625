import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { isGrouped } from '../../grid/view-state';
import { arrangementOf, regrouped } from '../../plan/filters/arrangement';
import { RemovableChip } from '../../ui/chip';
import type { PartProps } from '../feature';

/** Says how the rows are grouped and pivoted, since the headers that would undo it may be out of sight. */
export const GroupingStrip = observer(function GroupingStrip({ workspace }: PartProps): JSX.Element | null {
  const { view, table } = workspace;
  if (!isGrouped(view, table)) return null;
  const { groups, pivot } = arrangementOf(view, table);
  const pivots = pivot ?? [];
  const arrange = (parts: Parameters<typeof regrouped>[2]): void =>
    workspace.changeView({ grid: regrouped(view, table, parts) });
  const chip = (text: string, remove: () => void): JSX.Element => (
    <RemovableChip text={text} tone="violet" onRemove={remove} />
  );
  const nameOf = (key: string): string => table.column(key)!.name;
  const without = (keys: readonly string[], key: string): string[] => keys.filter((other) => other !== key);
  return (
    <div class="bp-row bp-chips">
      {groups.map((key) => chip(`Grouped by ${nameOf(key)}`, () => arrange({ groups: without(groups, key) })))}
      {pivots.map((key) =>
        chip(`Pivoted by ${nameOf(key)}`, () =>
          arrange({ pivot: pivots.length > 1 ? without(pivots, key) : undefined }),
        ),
      )}
      {pivot?.length === 0 && chip('Totals only', () => arrange({ pivot: undefined }))}
    </div>
  );
});
