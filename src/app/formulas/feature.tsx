import type { AppFeature } from '../feature';

export const FORMULAS: AppFeature = {};
