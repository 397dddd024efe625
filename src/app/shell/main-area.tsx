import { runInAction } from 'mobx';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { setLicenceKey } from '../../grid/edition';
import type { GridHost } from '../../grid/host';
import { TableGrid } from '../../grid/table-grid';
import type { Table } from '../../tables/table';
import type { Layout, PartProps } from '../feature';
import { FEATURES } from '../features';
import { recall, remember } from '../storage/remembered';
import type { Workspace } from '../workspace';
import { DETAILS } from './side-panel';

const DEFAULT_SHARE = 62;

export function layoutsFor(table: Table): Layout[] {
  return FEATURES.flatMap(({ layouts }) => layouts ?? []).filter(({ fits }) => fits(table));
}

/** Until the planner chooses, a table that has something to show beside its grid shows it. Undefined is the grid alone. */
export function layoutOf({ table, view }: Workspace): Layout | undefined {
  return layoutsFor(table).find(({ id, place }) => (view.layout ? id === view.layout : place === 'beside'));
}

function hostOf(workspace: Workspace): GridHost {
  const showDetails = { label: 'Show details', shortcut: 'Alt+Enter', run: () => workspace.showPanel(DETAILS.id) };
  return {
    get author() {
      return workspace.page.settings.author;
    },
    viewOf: (table) => workspace.viewOf(table),
    changeView: (parts, table) => workspace.changeView(parts, table),
    focusMoved: (row, column) => workspace.focusMoved(row, column),
    attempt: (title, edit) => workspace.attempt(title, edit),
    cellCommands: (cell, selected) => [
      ...FEATURES.map(({ cellCommands }) => cellCommands?.(workspace, cell, selected) ?? []),
      [showDetails],
    ],
    headerCommands: (column) => FEATURES.map(({ headerCommands }) => headerCommands?.(workspace, column) ?? []),
    takePaste: (cells) => FEATURES.some(({ takePaste }) => takePaste?.(workspace, cells)),
  };
}

function Grid({ workspace, table }: PartProps & { readonly table: Table }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { gridKey } = workspace.page.settings;
    if (gridKey) setLicenceKey(gridKey);
    const grid = new TableGrid(element.current!, table, hostOf(workspace));
    runInAction(() => (workspace.grid = grid));
    return () => {
      runInAction(() => (workspace.grid = undefined));
      grid.destroy();
    };
  }, [workspace, table]);
  return <div ref={element} class="bp-grid" />;
}

function Splitter({
  share,
  onChange,
}: {
  readonly share: number;
  readonly onChange: (share: number) => void;
}): JSX.Element {
  const drag = ({ currentTarget, clientX, pointerId }: PointerEvent & { currentTarget: HTMLElement }): void => {
    const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
    if (currentTarget.hasPointerCapture(pointerId)) onChange(((clientX - left) / width) * 100);
  };
  return (
    <div
      class="bp-splitter"
      role="separator"
      aria-orientation="vertical"
      aria-label="Width of the grid"
      aria-valuenow={Math.round(share)}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onDblClick={() => onChange(DEFAULT_SHARE)}
      onKeyDown={({ key }) => onChange(share + ({ ArrowLeft: -3, ArrowRight: 3 }[key] ?? 0))}
    />
  );
}

export const MainArea = observer(function MainArea({ workspace }: PartProps): JSX.Element {
  const { table, grid } = workspace;
  const layout = layoutOf(workspace);
  const [share, setShare] = useState(() => Number(recall('localStorage', 'gridShare')) || DEFAULT_SHARE);
  const resize = (wanted: number): void => {
    const next = Math.max(15, Math.min(wanted, 90));
    setShare(next);
    remember('localStorage', 'gridShare', String(next));
  };
  return (
    <div class="bp-main" data-layout={layout?.place} style={{ '--grid-share': `${share}%` }}>
      <Grid workspace={workspace} table={table} />
      {layout?.place === 'beside' && <Splitter share={share} onChange={resize} />}
      {layout && (
        <div class="bp-layout">{grid?.table === table && <layout.Content key={table} workspace={workspace} />}</div>
      )}
    </div>
  );
});
