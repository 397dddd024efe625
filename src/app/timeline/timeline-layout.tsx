import { Printer } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { TableGrid } from '../../grid/table-grid';
import { TASK, TASKS } from '../../plan/keys';
import type { Row } from '../../tables/row';
import type { TimelineHost } from '../../timeline/host';
import { TimelineFoot } from '../../timeline/screen/foot';
import { TimelineView } from '../../timeline/screen/timeline-view';
import { Timeline } from '../../timeline/timeline';
import type { Command } from '../../ui/command';
import { onDemand } from '../../ui/on-demand';
import type { PartProps } from '../feature';
import type { Workspace } from '../workspace';
import { zoomLevelsOf } from './presets';
import { selectRow } from './select-row';
import './timeline-layout.css';

const ExportDialog = onDemand(async () => (await import('../../timeline/export/export-dialog')).ExportDialog);

/** The timeline that showed last. The next one carries on at the same place, as after a visit to another table. */
class LastTimeline {
  timeline: Timeline | undefined;
}

function showExport(workspace: Workspace): void {
  const timeline = workspace.state(LastTimeline).timeline!;
  workspace.messages.open((close) => <ExportDialog timeline={timeline} onClose={close} />);
}

/** For the Plan menu, while the timeline shows. */
export function timelineCommands(workspace: Workspace): Command[] {
  const isShowing = workspace.table.key === TASKS && (workspace.view.layout ?? 'timeline') === 'timeline';
  const label = 'Export or print the timeline…';
  return isShowing ? [{ label, icon: Printer, shortcut: 'Ctrl+P', run: () => showExport(workspace) }] : [];
}

function hostOf(workspace: Workspace, grid: TableGrid): TimelineHost {
  const { table, layout } = grid;
  const select = (task: Row): void => selectRow(workspace, grid, task, table.column(TASK.start));
  return {
    book: table.book,
    layout,
    zoomLevels: zoomLevelsOf(workspace.page),
    get saved() {
      return workspace.viewOf(table).timeline;
    },
    get selected() {
      return workspace.table === table ? workspace.focusedRow : undefined;
    },
    get ghosts() {
      return workspace.ghosts;
    },
    save: (timeline) => workspace.changeView({ timeline }, table),
    select,
    showDetails(task) {
      select(task);
      workspace.showPanel('details');
    },
    showExport: () => showExport(workspace),
    attempt: (title, edit) => workspace.attempt(title, edit),
  };
}

export function TimelineLayout({ workspace }: PartProps): JSX.Element {
  const grid = workspace.grid!;
  const timeline = useMemo(() => {
    const last = workspace.state(LastTimeline);
    return (last.timeline = new Timeline(hostOf(workspace, grid), last.timeline));
  }, [workspace, grid]);
  return (
    <>
      <TimelineView timeline={timeline} />
      <TimelineFoot timeline={timeline} />
    </>
  );
}
