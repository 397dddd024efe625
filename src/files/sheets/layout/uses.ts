import type { DurationUnit } from '../../../time/duration';
import { ALIASES, type Role } from '../text/aliases';
import type { DateOrder } from '../text/date-text';

/** What a column is read as: a role, a column of its own, or nothing. */
export type Use = Role | 'other' | 'skip';

export const USE_LABELS: Readonly<Record<string, string>> = {
  other: 'Its own column',
  skip: 'Leave out',
  ...Object.fromEntries(Object.entries(ALIASES).map(([role, { label }]) => [role, label])),
};

/** Roles that several columns can have at once. */
export const SHARED_ROLES: ReadonlySet<Use> = new Set(['predecessors', 'successors', 'assignee', 'other', 'skip']);

export const DATE_USES: readonly Use[] = ['start', 'end', 'due', 'target', 'actualStart', 'actualFinish'];

export const SCHEDULE_USES: readonly Use[] = ['duration', 'start', 'end', 'due', 'predecessors', 'successors'];

/** The header row of a list that has none. */
export const NO_HEADER = -1;

/** Where a list lies in time, if it counts in periods or writes no years. */
export interface Timeline {
  /** What its bare numbers count. Only lengths can count hours or minutes. */
  readonly unit?: DurationUnit;
  /** A day of its first period, in ISO form. */
  readonly start?: string;
  readonly year?: number;
}

/** In the preview, and before the `=` of `--map`. */
export const TIMELINE_LABELS: Readonly<Record<keyof Timeline, string>> = {
  unit: 'Counted in',
  start: 'Counted from',
  year: 'Year',
};

/** How a workbook is read. It is a plain value, so that the planner can correct any part. */
export interface Mapping {
  readonly sheet: number;
  /** The index of the header's last line among the sheet's rows, or NO_HEADER. */
  readonly headerRow: number;
  readonly uses: readonly Use[];
  readonly dateOrder?: DateOrder;
  readonly timeline?: Timeline;
  /** The first and last column of the chart that gave the dates. It is found, and cannot be chosen. */
  readonly chart?: readonly [first: number, last: number];
}
