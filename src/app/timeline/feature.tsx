import { ChartGantt } from 'lucide-preact';
import { TASKS } from '../../plan/keys';
import type { AppFeature } from '../feature';
import { TimelineLayout } from './timeline-layout';

export const TIMELINE_AND_BOARD: AppFeature = {
  layouts: [
    {
      id: 'timeline',
      label: 'Timeline',
      icon: ChartGantt,
      place: 'beside',
      fits: ({ key }) => key === TASKS,
      Content: TimelineLayout,
    },
  ],
};
