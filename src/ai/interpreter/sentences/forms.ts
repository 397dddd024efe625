// A question or a change is read as a whole sentence. A form is a pattern with slots: `@it` stands for any words, and
// `@way=(up|down)` for those of its group. "Give the pen test to Web" fits `give @it to @value`, and the form's meaning
// then reads each slot's words. Where it cannot, the next way to fill the slots is tried, and then the next form.
import { Declined } from '../draft';
import { matchesOf, patternOf } from '../words/pattern';
import type { Reader } from '../words/reader';

const UNSAID = { it: '', other: '', rows: '', field: '', value: '', amount: '', way: '', first: '', rest: '' };

/** Each slot's words as they were typed, or the empty text. */
export type Said = typeof UNSAID;
export type Forms<Context, Meaning> = Record<string, (said: Said, context: Context) => Meaning>;

const MISFIT = new Error('The words do not fit the form.');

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

/** The meaning of the first form that all the words fit. If there is none, a form's reason for declining is thrown. */
export function meaningOf<Context, Meaning>(forms: Forms<Context, Meaning>, reader: Reader, context: Context): Meaning {
  const { words } = reader;
  // The longest first.
  const fill = (_: string, at: number) =>
    words.slice(at).map((_word, fewer) => [words.length - fewer, reader.typed(at, words.length - fewer)] as const);
  let refusal: Error | undefined;
  for (const [source, mean] of Object.entries(forms)) {
    reader.tried.add(patternOf(source));
    for (const [end, said] of matchesOf(
      [patternOf(source).choices],
      { words, typed: reader.typed.bind(reader), fill },
      [0, UNSAID],
    )) {
      try {
        if (end === reader.words.length) return mean(said as Said, context);
      } catch (error) {
        if (error instanceof Declined) refusal ??= error;
        else if (error !== MISFIT) throw error;
      }
    }
    if (refusal) throw refusal;
  }
  throw MISFIT;
}
