import type { ValuesOf } from '../../plan/edits/declaration';
import { kindsOf } from '../fields';
import type { Finder } from '../names/finder';
import { FORMULA, LIST } from './cells';
import type { Answer, Forecaster, QuestionKind } from './declaration';
import { FIGURE } from './figure/figure';
import { FORECAST, forecastHere, STATUS } from './forecast';
import { OUTLOOK } from './outlook';
import { OVERBOOKED } from './people';
import { WHAT_IF } from './what-if';
import { WHY } from './why';

const KINDS = {
  figure: FIGURE,
  formula: FORMULA,
  list: LIST,
  outlook: OUTLOOK,
  why: WHY,
  whatIf: WHAT_IF,
  overbooked: OVERBOOKED,
  forecast: FORECAST,
  status: STATUS,
};

type Kinds = typeof KINDS;
export type Question<Kind extends keyof Kinds = keyof Kinds> = {
  [Each in Kind]: { readonly kind: Each } & ValuesOf<Kinds[Each]['fields']>;
}[Kind];

export const QUESTION_KINDS: Readonly<Record<Question['kind'], QuestionKind>> = KINDS;
export const QUESTION = kindsOf<Question>('kind', KINDS);

/** The question must meet its schema. Rejects with an `InputError` where it cannot be answered. */
export async function answerTo(
  { kind, ...fields }: Question,
  finder: Finder,
  forecast: Forecaster = () => forecastHere(finder.book),
): Promise<Answer> {
  return QUESTION_KINDS[kind].answer(fields, finder, forecast);
}
