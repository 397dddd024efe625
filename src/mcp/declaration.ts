import type { Fields } from '../ai/fields';
import type { ValuesOf } from '../plan/edits/declaration';
import type { Edit } from '../plan/edits/edit';
import type { Workbook } from '../tables/workbook';

/** It is sent as JSON, so whatever a planner wrote is inside a string. */
export type Result = Readonly<Record<string, unknown>>;

export interface ToolCall {
  readonly name: string;
  readonly input: Readonly<Record<string, unknown>>;
}

export interface Tool<F extends Fields = Fields> {
  readonly help: string;
  readonly fields: F;
}

export interface ReadingTool<F extends Fields = Fields> extends Tool<F> {
  /** Changes nothing. Throws an `InputError` where it cannot tell. */
  read(input: ValuesOf<F>, book: Workbook): Result | Promise<Result>;
}

export interface WritingTool<F extends Fields = Fields> extends Tool<F> {
  /** Only spells the edits, for the plan as it is now. */
  edits(input: ValuesOf<F>, book: Workbook): readonly Edit[];
}

export const readingTool = <F extends Fields>(tool: ReadingTool<F>): ReadingTool<F> => tool;
export const writingTool = <F extends Fields>(tool: WritingTool<F>): WritingTool<F> => tool;
