import type { ColumnSpec } from '../tables/document';
import type { RecordKind } from '../tables/records';
import type { ColumnBehaviour, Rules } from '../tables/rules';
import type { BuiltInTable } from './keys';

type ByTable<T> = { readonly [table in BuiltInTable]?: T };

/** What one part of the planner adds to every plan. */
export interface PlanFeature {
  /** They follow the columns of the features before it. */
  readonly columns?: ByTable<readonly ColumnSpec[]>;
  /** By column key. A hook replaces the same hook of an earlier feature, and leaves the column's others alone. */
  readonly behaviours?: ByTable<Readonly<Record<string, ColumnBehaviour>>>;
  readonly records?: readonly RecordKind<unknown>[];
  readonly dayLengths?: Rules['dayLengths'];
}
