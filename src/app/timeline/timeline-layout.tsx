import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { TableGrid } from '../../grid/table-grid';
import { TASK } from '../../plan/keys';
import type { Row } from '../../tables/row';
import type { TimelineHost } from '../../timeline/host';
import { TimelineView } from '../../timeline/screen/timeline-view';
import { Timeline } from '../../timeline/timeline';
import type { PartProps } from '../feature';
import type { Workspace } from '../workspace';
import { zoomLevelsOf } from './presets';
import { selectRow } from './select-row';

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
    attempt: (title, edit) => workspace.attempt(title, edit),
  };
}

/** The timeline that showed last. The next one carries on at the same place, as after a visit to another table. */
class LastTimeline {
  timeline: Timeline | undefined;
}

export function TimelineLayout({ workspace }: PartProps): JSX.Element {
  const grid = workspace.grid!;
  const timeline = useMemo(() => {
    const last = workspace.state(LastTimeline);
    return (last.timeline = new Timeline(hostOf(workspace, grid), last.timeline));
  }, [workspace, grid]);
  return <TimelineView timeline={timeline} />;
}
