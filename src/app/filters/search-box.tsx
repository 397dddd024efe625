import { Search } from 'lucide-preact';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PartProps } from '../feature';

const PAUSE_MS = 200;

export const SearchBox = observer(function SearchBox({ workspace }: PartProps): JSX.Element {
  const { view, table } = workspace;
  /** What is typed but not yet searched for. */
  const [typed, setTyped] = useState<string>();
  const search = (text: string): void => {
    workspace.changeView({ search: text || undefined }, table);
    setTyped(undefined);
  };
  useEffect(() => {
    const timer = typed === undefined ? undefined : setTimeout(() => search(typed), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <label class="bp-search">
      <Search size={15} aria-hidden="true" />
      <input
        type="search"
        class="bp-input"
        aria-label={`Search ${table.name}`}
        placeholder="Search"
        value={typed ?? view.search ?? ''}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && search(currentTarget.value)}
      />
    </label>
  );
});
