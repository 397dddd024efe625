import { Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { TASK, TASKS } from '../../plan/keys';
import { detailOf, LINK_TYPES, parseLinks, spellDetail, spellLag } from '../../plan/scheduling/link-details';
import type { LinkDetail } from '../../plan/scheduling/link-details';
import type { LinkType } from '../../schedule/types';
import type { Column } from '../../tables/column';
import { entriesOf, entryId } from '../../tables/document';
import type { LookupEntry } from '../../tables/document';
import { InputError } from '../../tables/input-error';
import { parseLookup } from '../../tables/lookup-text';
import { Button } from '../../ui/button';
import './link-types.css';

const MOST_SHOWN = 6;

interface LinkTypesProps {
  readonly column: Column;
  readonly text: string;
  readonly onText: (text: string) => void;
}

function entriesIn(text: string, column: Column): readonly LookupEntry[] {
  try {
    return entriesOf(parseLinks(text, column) ?? parseLookup(text, column));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** In the picker of Dependent on: each chosen link's type and lag. It only rewrites the text, which keys can do too. */
export function LinkTypes({ column, text, onText }: LinkTypesProps): JSX.Element | null {
  const isLinks = column.key === TASK.dependentOn && column.table.key === TASKS && column.target === column.table;
  const links = isLinks ? entriesIn(text, column).map((entry) => ({ id: entryId(entry), ...detailOf(entry) })) : [];
  if (links.length === 0) return null;
  const line = (link: (typeof links)[number]): JSX.Element => {
    const { id, type, lag = { amount: 0, unit: 'day', elapsed: false } } = link;
    const name = column.table.row(id).label || `#${id}`;
    const change = (detail: Partial<LinkDetail>): void =>
      onText(links.map((each) => `${each.id}${spellDetail(each === link ? { ...link, ...detail } : each)}`).join(', '));
    const step = (by: number) => () =>
      change({ lag: { ...lag, amount: lag.amount + by * (lag.unit === 'percent' ? 25 : 1) } });
    return (
      <div class="bp-link-type" role="group" aria-label={`Link from ${name}`}>
        <span class="bp-grow bp-clip">{name}</span>
        {Object.entries(LINK_TYPES).map(([each, words]) => (
          <Button
            kind="quiet"
            tabIndex={-1}
            label={words}
            aria-pressed={each === type}
            onClick={() => change({ type: each as LinkType })}
          >
            {each}
          </Button>
        ))}
        <Button kind="quiet" tabIndex={-1} icon={Minus} label="Less lag" onClick={step(-1)} />
        <output title="Lag">{spellLag(lag)}</output>
        <Button kind="quiet" tabIndex={-1} icon={Plus} label="More lag" onClick={step(1)} />
      </div>
    );
  };
  return (
    <div class="bp-link-types">
      {links.slice(-MOST_SHOWN).map(line)}
      <p class="bp-muted">Or type it, as in {links.at(-1)!.id}SS+2d</p>
    </div>
  );
}
