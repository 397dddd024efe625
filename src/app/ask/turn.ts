import type { Proposal } from '../../ai/changes/proposal';
import type { SeveralFit } from '../../ai/names/faults';
import type { Picked } from '../../ai/names/finder';
import type { Answer } from '../../ai/questions/declaration';
import type { Reply } from '../../ai/reply';
import type { View } from '../../plan/views';
import type { Table } from '../../tables/table';
import type { AskResult } from '../embedding/types';

/** The parts of a view that a request can change. */
export type Look = Pick<View, 'grid' | 'formula' | 'search'>;

/** One request, and what came of it. */
export interface Turn {
  readonly id: number;
  readonly request: string;
  readonly table: Table;
  /** Undefined for the built-in interpreter. */
  readonly model: string | undefined;
  readonly state: 'waiting' | 'answered' | 'declined' | 'failed' | 'cancelled' | 'reverted';
  /** Backplan's own words, with every figure calculated. */
  readonly text: string;
  /** What the model said of its reply, less any sentence with a figure. */
  readonly modelWords?: { readonly text: string; readonly isCut: boolean };
  readonly reply?: Reply;
  readonly answers?: readonly Answer[];
  /** How many times the plan had been edited when it was answered. */
  readonly answeredAt?: number;
  /** Where the reply changed the view: how it was, and what it then showed. */
  readonly before?: Look;
  readonly result?: { readonly chips: readonly string[]; readonly count: string };
  /** Changes to the plan that wait for the planner's word. */
  readonly proposal?: Proposal;
  readonly isApplied?: boolean;
  /** A name that fits several rows, and the rows that were picked for earlier ones. */
  readonly choice?: { readonly unclear: SeveralFit; readonly picked: Picked };
  /** What a model's look-up found, while it waits for the planner's word to be sent. */
  readonly consent?: { readonly found: string; readonly decide: (isAllowed: boolean) => void };
  /** The bodies that went to a model. */
  readonly sent: readonly string[];
}

export function answerText({ state, text, model, consent, choice }: Turn): string {
  if (consent) return `${model} asks to see some of the plan’s cells.`;
  if (state === 'waiting') return model === undefined ? 'Reading…' : `Asking ${model}…`;
  return (state === 'declined' || state === 'failed') && !choice ? `${text} Nothing has changed.` : text;
}

export function modelWordsText({ modelWords, state }: Turn): string {
  if (!modelWords || state === 'reverted') return '';
  const said = modelWords.text && `The model’s own words: “${modelWords.text}”`;
  return [said, modelWords.isCut && 'Words of the model that held a figure are not shown.'].filter(Boolean).join(' ');
}

/** A turn as a program gets it. */
export function resultOf(turn: Turn | undefined): AskResult {
  if (!turn) return { kind: 'declined', text: 'There was no request.' };
  const { state, proposal, answers = [] } = turn;
  const text = `${answerText(turn)} ${modelWordsText(turn)}`.trim();
  if (state !== 'answered') return { kind: 'declined', text };
  const value = answers[0]?.value === undefined ? {} : { value: answers[0].value };
  if (proposal) return { kind: 'proposal', text, ...value, edits: proposal.edits as AskResult['edits'] };
  return { kind: answers.length > 0 ? 'answer' : 'view', text, ...value };
}
