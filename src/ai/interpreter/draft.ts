import { arrangementOf } from '../../plan/filters/arrangement';
import type { Arrangement, SortKey, Total } from '../../plan/filters/arrangement';
import type { View } from '../../plan/views';
import type { Column } from '../../tables/column';
import type { Table } from '../../tables/table';
import type { Reply } from '../reply';
import type { Condition } from './condition';

/** The request cannot be met as it stands. The message says why. */
export class Declined extends Error {}

/** What a request has asked for so far. A feature that is undefined stays as it is. */
export interface Draft {
  /** How the view is arranged before the request, or after its "reset". */
  before: Arrangement;
  startFrom: Reply['startFrom'];
  /** The conditions that rows must already meet. */
  terms: readonly Condition[];
  search?: string;
  sort?: readonly SortKey[];
  /** Keeps the first rows by the sort. */
  limit?: number;
  groups?: readonly string[];
  totals?: readonly Total[];
  pivot?: readonly string[] | false;
  readonly visibility: Map<Column, boolean>;
  readonly widths: Map<Column, number>;
}

export function draftOf(table: Table, view: View = { table: table.key }, terms: Draft['terms'] = []): Draft {
  return { before: arrangementOf(view, table), terms, startFrom: 'current', visibility: new Map(), widths: new Map() };
}

/** One thing to do besides filtering. */
export type Step = (draft: Draft) => void;

export const MISFIT = new Error('The words do not fit the form.');

/** Gives up on this way of reading the sentence, unless there is a value. */
export function need<T>(value: T | undefined | false | ''): T {
  if (value === undefined || value === false || value === '') throw MISFIT;
  return value;
}

export function ifFits<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error !== MISFIT) throw error;
    return undefined;
  }
}
