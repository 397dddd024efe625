import { ChartGantt, Kanban } from 'lucide-preact';
import { readSettings } from '../../board/settings';
import { TASKS } from '../../plan/keys';
import { onDemand } from '../../ui/on-demand';
import type { AppFeature } from '../feature';
import { timelineCommands, TimelineLayout } from './timeline-layout';

export const TIMELINE_AND_BOARD: AppFeature = {
  planCommands: timelineCommands,
  layouts: [
    {
      id: 'timeline',
      label: 'Timeline',
      icon: ChartGantt,
      place: 'beside',
      fits: ({ key }) => key === TASKS,
      Content: TimelineLayout,
    },
    {
      id: 'board',
      label: 'Board',
      icon: Kanban,
      place: 'instead',
      fits: (table) => readSettings(undefined, table).columns !== undefined,
      Content: onDemand(async () => (await import('./board-layout')).BoardLayout),
    },
  ],
};
