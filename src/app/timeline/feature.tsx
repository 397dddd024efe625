import type { AppFeature } from '../feature';

export const TIMELINE_AND_BOARD: AppFeature = {};
