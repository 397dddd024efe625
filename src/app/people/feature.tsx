import type { AppFeature } from '../feature';

export const PEOPLE: AppFeature = {};
