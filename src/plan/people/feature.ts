import type { PlanFeature } from '../feature';

export const PEOPLE_AND_EFFORT: PlanFeature = {};
