// What passes between the page and the worker that reads a file. All of it is plain data.
import type { Remark } from '../../files/report';
import type { DateOrder } from '../../files/sheets/text/date-text';
import type { Mapping } from '../../files/sheets/layout/uses';
import type { Doubt } from '../../files/sheets/meaning/doubts';
import type { PlanDocument } from '../../tables/document';

export interface Choices {
  readonly encoding?: string;
  readonly project?: string;
  readonly mapping?: Partial<Mapping>;
}

export interface ReadRequest extends Choices {
  readonly file: File;
}

export interface OrderQuestion {
  readonly columns: readonly string[];
  readonly example: string;
  readonly readings: readonly { readonly order: DateOrder; readonly day: number }[];
}

export interface SheetPreview {
  readonly mapping: Mapping;
  readonly sheetNames: readonly string[];
  /** Set where it had to be guessed or was chosen. */
  readonly encoding?: string;
  /** The rows that could be the header. */
  readonly topRows: readonly { readonly index: number; readonly label: string }[];
  readonly headers: readonly string[];
  /** The columns that have a header or a value. The others only space a sheet out. */
  readonly shown: readonly number[];
  readonly firstRows: readonly (readonly string[])[];
  readonly doubts: readonly Doubt[];
  readonly question?: OrderQuestion;
}

export interface Reading {
  readonly document: PlanDocument;
  readonly remarks: readonly Remark[];
  readonly preview?: SheetPreview;
  /** The names of the file's projects, where it has several. */
  readonly projects?: readonly string[];
}

export type Progress = { readonly step: string; readonly share: number };
export type Reply = { readonly progress: Progress } | { readonly reading: Reading } | { readonly refusal: string };
