import type { Reply } from '../../reply';
import { ifFits } from '../draft';
import { changesIn } from './changes';
import { FIGURE_QUESTIONS } from './figures';
import { meaningOf } from './forms';
import { OUTLOOK_QUESTIONS } from './outlook';
import type { Scope } from './scope';

export type Sentence = Partial<Pick<Reply, 'questions' | 'changes'>>;

const QUESTIONS = { ...OUTLOOK_QUESTIONS, ...FIGURE_QUESTIONS };
const IN_ORDER = Object.fromEntries(Object.entries(QUESTIONS).filter(([form]) => !form.includes(' & ')));
const QUESTION =
  /^(how|when|why|who|whose|where|is|are|am|do|does|did|has|have|will|can)\b|^what.*\b(day|date|status|block|hold|wait)/i;
const MOST_WORDS = 45;
const GREETING =
  '[hi|hey|hello|ok|okay|so|right|oh|actually|also|fyi|btw|quick (question|one)|question|update :] [,|:|-]';
const POLITE = `${GREETING} [please|pls] [(can|could|would) (you|u|we)|will you] [please|pls] [just]`;
const ORDERING = `${POLITE} [(i|we) [would] (want|need|like|have) [you] to|let [us]|go ahead and|we should|looks like|i think]`;
const ASKING = `${POLITE} [(tell|show|give|remind) (me|us)|(can|could) i (get|have)|let me know|do (you|we) know|i [would] (want|need|like) [to know]|any idea|check] [,|:]`;
const THANKS = /(\W+(please|pls|thanks|thank you|thx|ta|cheers))*[\s.?!]*$/i;
const STILL =
  /,? (yet|already|again|now|right now|at the moment|currently|so far|overall|exactly|roughly|in total|altogether|then)$/i;

/** With a question mark, only "can you …?" and its like ask for a change. "The pen test is done?" asks whether it is. */
export const isAsking = (text: string): boolean =>
  text.includes('?') && !/\b(can|could|would|will) (you|u|we)\b|\bplease\b/i.test(text);

/** The request as a question or a change, where it is one. */
export function sentenceOf(scope: Scope): Sentence | undefined {
  const { text, words } = scope.open;
  if (words.length > MOST_WORDS) return undefined;
  const after = (opening: string): string => {
    const reader = scope.reader(text);
    reader.take(opening);
    return reader.isAtEnd ? '' : reader.typed(reader.at, words.length).replace(THANKS, '');
  };
  const asked = after(ASKING).replace(
    /^(if|whether|is it true that|do you think) (?!.*,)(.+?) (is|are|has|will) /i,
    '$3 $2 ',
  );
  // "Late in the beta" is a filter, although it has the key words of "is the beta late?".
  const isQuestion =
    QUESTION.test(asked) || (isAsking(text) && (/^all /i.test(asked) || scope.namesIn(asked)[0]?.from === 0));
  const isOther = /^(make|set|get|have|put)\b/i.test(asked) || ifFits(() => scope.rows(text, scope.open.table, true));
  const forms = isQuestion || !isOther ? QUESTIONS : IN_ORDER;
  const ask = (said: string): Sentence | undefined =>
    ifFits(() => ({ questions: meaningOf(forms, scope.reader(said), scope) }));
  const question = ask(after(GREETING)) ?? ask(asked) ?? ask(asked.replace(STILL, ''));
  const order = after(ORDERING);
  if (question || isAsking(text)) return question ?? ask(`is ${asked}`);
  return /^(wh\w+|how|is|are|does|do|did|has|should)\b/i.test(order) || /^(can|could) we (start|finish)/i.test(text)
    ? undefined
    : ifFits(() => ({ changes: changesIn(order, scope) }));
}
