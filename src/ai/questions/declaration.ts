// A kind of question is one declaration: its fields, and how the engine answers it. The schema of a reply, a model's
// look-ups and the MCP tools all come from that. Whoever asks supplies no figure.
import type { ValuesOf } from '../../plan/edits/declaration';
import type { Edit } from '../../plan/edits/edit';
import type { KeyResultOutlook } from '../../plan/people/forecast';
import type { ChartSpec } from '../../plan/report/chart-spec';
import type { Json } from '../../tables/document';
import type { Row } from '../../tables/row';
import type { Proposal } from '../changes/proposal';
import type { Fields } from '../fields';
import type { Finder } from '../names/finder';

export interface Answer {
  /** Whole sentences, which name what was counted. */
  readonly text: string;
  /** Spelt as the command line's JSON spells it. */
  readonly value?: Json;
  /** How it was worked out. */
  readonly working?: string;
  /** The rows that it rests on, or its groups, each with its own figure. */
  readonly lines?: readonly AnswerLine[];
  /** The edit that keeps it as a column or a named value. */
  readonly asColumn?: Edit<'addColumn'>;
  /** A chart that shows the same, over the tasks that meet `where`. */
  readonly asChart?: { readonly chart: ChartSpec; readonly where: string };
  /** For a what-if. */
  readonly proposal?: Proposal;
}

export interface AnswerLine {
  readonly label: string;
  readonly text: string;
  readonly row?: Row;
}

export interface Forecasted {
  readonly runs: number;
  readonly assumptions: string;
  readonly outlooks: readonly KeyResultOutlook[];
}

/** The page forecasts in a worker. */
export type Forecaster = () => Promise<Forecasted>;

export interface QuestionKind<F extends Fields = Fields> {
  readonly help: string;
  readonly fields: F;
  /** Changes nothing. Throws an `InputError` where it cannot tell. */
  answer(question: ValuesOf<F>, finder: Finder, forecast: Forecaster): Answer | Promise<Answer>;
}

export const questionKind = <F extends Fields>(kind: QuestionKind<F>): QuestionKind<F> => kind;
