// A model sees no figure unless it looked one up, and may still get that wrong. The engine gives every figure beside its
// words, so a sentence of its own that holds a number or a date is not shown at all.

const NUMBERS =
  'zero|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\\w+teen(th)?|(twen|thir|for|fif|six|seven|eigh|nine)t(y|ieth)|hundreds?|thousands?|millions?|dozens?|half|twice|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth';
const SPANS =
  '(an?|one|next|last|this) (working )?(hour|day|week|month|quarter|year|task)|fortnight|tomorrow|yesterday';
const MONTHS =
  'jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|june?|july?|aug(ust)?|sept?(ember)?|oct(ober)?|nov(ember)?|dec(ember)?';
const FIGURE = new RegExp(
  String.raw`\p{N}|\b(${NUMBERS}|${SPANS}|${MONTHS}|(mon|tues|wednes|thurs|fri|satur|sun)day)s?\b`,
  'iu',
);
/** Without its capital, it is a verb. */
const MAY = /\sMay\b|-May\b/;

export const holdsFigure = (text: string): boolean => FIGURE.test(text) || MAY.test(text);

/** The sentences of a model's explanation that may be shown as its words, and whether any were left out. */
export function shownWords(explanation: string): { text: string; isCut: boolean } {
  const sentences = explanation.split(/(?<=[.!?])\s+|\n+/).filter((sentence) => sentence.trim() !== '');
  const kept = sentences.filter((sentence) => !holdsFigure(sentence));
  return { text: kept.join(' ').trim(), isCut: kept.length < sentences.length };
}
