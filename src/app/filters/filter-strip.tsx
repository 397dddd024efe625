import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { withFilters } from '../../plan/filters/grid-model';
import { matchingRows } from '../../plan/filters/rows';
import type { View } from '../../plan/views';
import { RemovableChip } from '../../ui/chip';
import type { PartProps } from '../feature';
import { chipsOf, countText } from './chips';

/** Counting goes over every row, so in a large table it waits until edits pause. */
const COUNTED_AT_ONCE = 5000;
const PAUSE_MS = 400;

const Count = observer(function Count({ workspace: { view, table, grid } }: PartProps): JSX.Element {
  const { revision } = table.book;
  const found = grid?.table === table ? grid.rows.search.found : undefined;
  const isLarge = table.size > COUNTED_AT_ONCE;
  const [counted, setCounted] = useState('');
  const count = (): string => {
    const searched = table.rows.filter((row) => found?.has(row) ?? true);
    return countText(matchingRows({ ...view, search: undefined }, table, searched).length, table);
  };
  useEffect(() => {
    const timer = isLarge ? setTimeout(() => setCounted(count()), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [table, revision, view, found]);
  return (
    <span class="bp-filter-count" role="status">
      {isLarge ? counted : count()}
    </span>
  );
});

export const FilterStrip = observer(function FilterStrip({ workspace }: PartProps): JSX.Element | null {
  const { view, table } = workspace;
  const chips = chipsOf(view, table);
  if (chips.length === 0) return null;
  const remove = (removal: Partial<View>, button: HTMLElement): void => {
    // The button is about to go, and the keyboard's place with it.
    const next = button.closest('.bp-body')?.querySelector<HTMLElement>('.bp-filter-button');
    const sibling =
      chips.length > 1 && button.matches('.bp-chip') ? button.parentElement?.querySelector('button') : next;
    workspace.changeView(removal);
    sibling?.focus();
  };
  const everything = { grid: withFilters(view, table, []).grid, formula: undefined, search: undefined };
  return (
    <div class="bp-row bp-chips" role="group" aria-label="Active filters">
      <Count workspace={workspace} />
      {chips.map(({ text, problem, removal }) => (
        <RemovableChip text={text} tone="accent" problem={problem} onRemove={(chip) => remove(removal, chip)} />
      ))}
      {chips.length > 1 && (
        <button type="button" class="bp-link" onClick={(event) => remove(everything, event.currentTarget)}>
          Clear all
        </button>
      )}
    </div>
  );
});
