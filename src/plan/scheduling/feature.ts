import type { PlanFeature } from '../feature';

export const SCHEDULING: PlanFeature = {};
