import type { AppFeature } from '../feature';

export const FILTERING: AppFeature = {};
