import { significant } from '../../../formulas/values/lists';
import type { Reader } from './reader';

const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const MULTIPLES = { 100: 'hundred', 1000: 'k|thousand|grand', 1_000_000: 'million|mn' };

export const SPANS = {
  minute: 'minute|minutes|mins',
  hour: 'h|hr|hrs|hour|hours',
  day: '[working|work|business|calendar|full|whole] (d|day|days)|workday|workdays',
  week: '[working|work|full|whole] (w|wk|wks|week|weeks)',
  fortnight: 'fortnight|fortnights',
  month: 'mo|month|months',
  year: 'yr|yrs|year|years',
};
export const ANY_SPAN = Object.values(SPANS).join('|');
export type Span = keyof typeof SPANS;

/** The index of the next word in this list, if it is there. */
export function takeAmong(reader: Reader, words: readonly string[]): number | undefined {
  const place = words.indexOf(reader.word);
  return reader.take(words.join('|')) ? place : undefined;
}

function readPlain(reader: Reader): number | undefined {
  // In much of the world "5.000" is five thousand.
  if (/^[1-9]\d*\.\d\d0$/.test(reader.word)) return undefined;
  if (/^-?[\d,.]*\d$/.test(reader.word)) {
    const number = Number(reader.word.replaceAll(',', ''));
    reader.at++;
    return Number.isFinite(number) ? number : undefined;
  }
  const tens = takeAmong(reader, TENS);
  if (tens === undefined) return takeAmong(reader, SMALL);
  return (tens + 2) * 10 + (takeAmong(reader, SMALL.slice(0, 10)) ?? 0);
}

/** "12", "1,200.5", "5k", "twenty five"; and before a span of time "a", "half a" and "a couple of". */
export function readNumber(reader: Reader): number | undefined {
  const vague = reader.attempt(() => {
    const amount = reader.pickNumber({ 1: 'a|an|[a] single', 0.5: 'half [a|an]|a half', 2: '[a] couple [of]' });
    return reader.sees(`${ANY_SPAN}|hundred|thousand|million`) ? amount : undefined;
  });
  const number = vague ?? reader.attempt(readPlain);
  if (number === undefined) return undefined;
  const half = reader.take('and a half') ? 0.5 : 0;
  return significant((number + half) * (reader.pickNumber(MULTIPLES) ?? 1));
}

/** The multiple that the word before the reader's place stands for: 1000 after "5k". */
export function lastMultiple(reader: Reader): number {
  const word = reader.previous;
  return Number(Object.entries(MULTIPLES).find(([, words]) => words.split('|').includes(word))?.[0] ?? 1);
}

export interface Amount {
  readonly number: number;
  readonly unit: Span | 'percent' | 'money' | undefined;
}

/** A number with its unit, if it has one. */
export function readAmount(reader: Reader): Amount | undefined {
  const isMoney = reader.take('$|€|£|¥|usd|eur|gbp');
  const number = readNumber(reader);
  if (number === undefined) return undefined;
  const unit = reader.pick({
    ...SPANS,
    percent: '%|percent|per cent|pct',
    money: '$|€|£|dollars|euros|pounds|usd|eur|gbp',
  });
  return { number, unit: isMoney ? 'money' : unit };
}
