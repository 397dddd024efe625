import { ArrowDown, ArrowUp, Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { whyChoiceStays } from '../../plan/structure/choices';
import type { ChoiceEdit } from '../../plan/structure/choices';
import type { Column } from '../../tables/column';
import { Button } from '../../ui/button';

interface ChoicesEditorProps {
  readonly column: Column | undefined;
  readonly choices: readonly ChoiceEdit[];
  readonly onChange: (choices: readonly ChoiceEdit[]) => void;
}

/** A column that was text can have as many choices as rows. The rest are kept as they are. */
const MOST_SHOWN = 200;

function countUses(column: Column | undefined): Map<unknown, number> {
  const uses = new Map<unknown, number>();
  for (const row of column?.table.rows ?? []) {
    const stored = column!.stored(row);
    uses.set(stored, (uses.get(stored) ?? 0) + 1);
  }
  return uses;
}

export function ChoicesEditor({ column, choices, onChange }: ChoicesEditorProps): JSX.Element {
  const list = useRef<HTMLFieldSetElement>(null);
  const toFocus = useRef<() => HTMLElement | undefined>(null);
  const uses = useMemo(() => countUses(column), [column]);
  const change = (next: readonly ChoiceEdit[], focusAt: number, control = 'input'): void => {
    toFocus.current = () => list.current!.querySelectorAll<HTMLElement>(control)[focusAt];
    onChange(next);
  };
  useLayoutEffect(() => {
    toFocus.current?.()?.focus();
    toFocus.current = null;
  });
  const addAt = (at: number): void => change(choices.toSpliced(at, 0, { name: '' }), at);
  const move = (at: number, by: number, control: string): void =>
    change(choices.toSpliced(at, 1).toSpliced(at + by, 0, choices[at]!), at + by, control);
  const kept = new Set(choices.map(({ was }) => was));
  const emptied = (column?.spec.choices ?? []).reduce(
    (count, was) => count + (kept.has(was) ? 0 : (uses.get(was) ?? 0)),
    0,
  );
  return (
    <fieldset ref={list} class="bp-choices bp-field">
      <legend>Choices</legend>
      {choices.slice(0, MOST_SHOWN).map((choice, i) => {
        const reason = column && choice.was !== undefined ? whyChoiceStays(column, choice.was) : undefined;
        return (
          <div class="bp-row" title={reason}>
            <input
              class="bp-input bp-grow"
              aria-label={`Choice ${i + 1}`}
              value={choice.name}
              readOnly={reason !== undefined}
              onInput={(event) => onChange(choices.with(i, { ...choice, name: event.currentTarget.value }))}
              onKeyDown={(event) =>
                event.key === 'Enter' && choice.name !== '' && (event.preventDefault(), addAt(i + 1))
              }
            />
            <Button
              kind="quiet"
              icon={ArrowUp}
              class="bp-up"
              label={`Move choice ${i + 1} up`}
              disabled={i === 0}
              onClick={() => move(i, -1, '.bp-up')}
            />
            <Button
              kind="quiet"
              icon={ArrowDown}
              class="bp-down"
              label={`Move choice ${i + 1} down`}
              disabled={i === choices.length - 1}
              onClick={() => move(i, 1, '.bp-down')}
            />
            <Button
              kind="quiet"
              icon={X}
              label={`Remove choice ${i + 1}`}
              disabled={reason !== undefined}
              onClick={() => change(choices.toSpliced(i, 1), Math.max(0, i - 1))}
            />
          </div>
        );
      })}
      {choices.length > MOST_SHOWN && <small>And {choices.length - MOST_SHOWN} more.</small>}
      <Button kind="quiet" icon={Plus} onClick={() => addAt(Math.min(choices.length, MOST_SHOWN - 1))}>
        Add a choice
      </Button>
      {emptied > 0 && (
        <p class="bp-caution" role="status">
          {emptied === 1 ? '1 cell has a removed choice, and' : `${emptied} cells have a removed choice, and`} will be
          emptied.
        </p>
      )}
    </fieldset>
  );
}
