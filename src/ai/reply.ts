import type { SortKey, Total } from '../plan/filters/arrangement';
import type { ColumnFilter, FilterOf } from '../plan/filters/filter';
import type { Change } from './changes/kinds';
import type { Question } from './questions/kinds';

/** The answer to a request. A model and the built-in interpreter both give this. */
export interface Reply {
  /** False where any part of the request cannot be done. Nothing then changes. */
  readonly understood: boolean;
  /** The view that the changes are made to: `previous` is the one before the last request that changed it. */
  readonly startFrom: 'current' | 'default' | 'previous';
  readonly gridState: StateChange;
  /** These stay as they are, whatever `gridState` says of them. */
  readonly leaveAlone: readonly Feature[];
  /** What a model wants to know before it replies. Nothing else in such a reply counts. */
  readonly lookUps: readonly Question[];
  /** The engine answers these. */
  readonly questions: readonly Question[];
  /** They are only proposed. */
  readonly changes: readonly Change[];
  readonly explanation: string;
}

/** A model is not told the tasks' numbers, so it may name the task of a chain. */
export type ReplyFilter =
  ColumnFilter | (Omit<FilterOf<'chain'>, 'task'> & { readonly colId: string; readonly task: string });

/** A feature that is null stays as it is. An empty list or text clears it. */
export interface StateChange {
  readonly filter: {
    /** They replace all the filters of their columns. */
    readonly filters: readonly ReplyFilter[];
    /** Columns whose filters go. */
    readonly clear: readonly string[];
    readonly clearAll: boolean;
  } | null;
  readonly formula: string | null;
  readonly search: string | null;
  readonly sort: { readonly sortModel: readonly SortKey[] } | null;
  readonly rowGroup: { readonly groupColIds: readonly string[] } | null;
  readonly aggregation: { readonly aggregationModel: readonly Total[] } | null;
  readonly pivot: { readonly pivotMode: boolean; readonly pivotColIds: readonly string[] } | null;
  readonly columnVisibility: { readonly hide: readonly string[]; readonly show: readonly string[] } | null;
  readonly columnSizing: {
    readonly columnSizingModel: readonly { readonly colId: string; readonly width: number }[];
  } | null;
}

type Feature = keyof StateChange;

const NO_CHANGE: StateChange = {
  filter: null,
  formula: null,
  search: null,
  sort: null,
  rowGroup: null,
  aggregation: null,
  pivot: null,
  columnVisibility: null,
  columnSizing: null,
};
export const FEATURES = Object.keys(NO_CHANGE) as Feature[];
export const WIDTHS = { least: 40, most: 2000 };

/** A reply that changes only what is given, and leaves the rest alone. */
export function replyOf(
  explanation: string,
  change: Partial<StateChange> = {},
  rest: Partial<Pick<Reply, 'understood' | 'startFrom' | 'lookUps' | 'questions' | 'changes'>> = {},
): Reply {
  const gridState = { ...NO_CHANGE, ...change };
  const leaveAlone = FEATURES.filter((feature) => gridState[feature] === null);
  return {
    understood: true,
    startFrom: 'current',
    gridState,
    leaveAlone,
    lookUps: [],
    questions: [],
    changes: [],
    explanation,
    ...rest,
  };
}

/** The part of a reply's grid state that takes effect. */
export function changeOf({ gridState, leaveAlone }: Reply): StateChange {
  return { ...gridState, ...Object.fromEntries(leaveAlone.map((feature) => [feature, null])) };
}
