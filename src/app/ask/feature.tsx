import type { AppFeature } from '../feature';

export const ASK: AppFeature = {};
