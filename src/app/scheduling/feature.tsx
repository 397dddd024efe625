import type { AppFeature } from '../feature';

export const SCHEDULING: AppFeature = {};
