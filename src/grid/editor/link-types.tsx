import { Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { LINK_TYPES, spellLag } from '../../plan/scheduling/link-details';
import type { LinkType } from '../../schedule/types';
import type { Column } from '../../tables/column';
import { Button } from '../../ui/button';
import { showShortcut } from '../../ui/command';
import { linksIn, NO_LAG, spellLinks, withLagStepped } from './link-text';
import type { WrittenLink } from './link-text';
import './link-types.css';

const MOST_SHOWN = 6;

interface LinkTypesProps {
  readonly column: Column;
  readonly text: string;
  readonly onText: (text: string) => void;
}

/** In the picker of Dependent on: each chosen link's type and lag. The focus stays in the text, which has keys for both. */
export function LinkTypes({ column, text, onText }: LinkTypesProps): JSX.Element | null {
  const links = linksIn(text, column);
  if (links.length === 0) return null;
  const line = (link: WrittenLink): JSX.Element => {
    const { id, type, lag = NO_LAG } = link;
    const name = column.table.row(id).label || `#${id}`;
    const change = (changed: WrittenLink): void => onText(spellLinks(links.with(links.indexOf(link), changed)));
    const step = (by: number) => () => change(withLagStepped(link, by));
    return (
      <div class="bp-link-type" role="group" aria-label={`Link from ${name}`}>
        <span class="bp-grow bp-clip">{name}</span>
        {Object.entries(LINK_TYPES).map(([each, words]) => (
          <Button
            kind="quiet"
            tabIndex={-1}
            label={words}
            aria-pressed={each === type}
            onClick={() => change({ ...link, type: each as LinkType })}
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
      <p class="bp-muted">
        {showShortcut('Shift+↑↓')} type, {showShortcut('Alt+↑↓')} lag. Or write {links.at(-1)!.id}SS+2d
      </p>
    </div>
  );
}
