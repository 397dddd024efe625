import type { AppFeature } from '../feature';

export const FILES: AppFeature = {};
