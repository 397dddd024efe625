// A question or a change is read as a whole sentence. A form is a pattern with slots: `@it` stands for any words, and
// `@way=(up|down)` for those of its group. "Give the pen test to Web" fits `give @it to @value`, and the form's meaning
// then reads each slot's words. Where it cannot, the next way to fill the slots is tried, and then the next form.
import { Declined } from '../draft';
import { patternOf } from '../words/pattern';
import type { Choices } from '../words/pattern';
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

/** Each way in which the items match from a place on, with the longest slots first. */
function* fillings(items: Choices[number], reader: Reader, at: number, said: Said): Generator<[number, Said]> {
  const [item, ...rest] = items;
  if (item === undefined) yield [at, said];
  else if (typeof item !== 'string') for (const choice of item) yield* fillings([...choice, ...rest], reader, at, said);
  else if (item === reader.words[at]) yield* fillings(rest, reader, at + 1, said);
  else if (item.startsWith('@')) {
    const anyWords = reader.words.slice(at).map((_, fewer): [number, Said] => [reader.words.length - fewer, said]);
    for (const [end, inner] of item.endsWith('=') ? fillings([rest.shift()!], reader, at, said) : anyWords)
      yield* fillings(rest, reader, end, {
        ...inner,
        [item.replace(/\W/g, '')]: end > at ? reader.typed(at, end) : '',
      });
  }
}

/** The meaning of the first form that all the words fit. If there is none, a form's reason for declining is thrown. */
export function meaningOf<Context, Meaning>(forms: Forms<Context, Meaning>, reader: Reader, context: Context): Meaning {
  let refusal: Error | undefined;
  for (const [source, mean] of Object.entries(forms)) {
    reader.tried.add(patternOf(source));
    for (const [end, said] of fillings([patternOf(source).choices], reader, 0, UNSAID)) {
      try {
        if (end === reader.words.length) return mean(said, context);
      } catch (error) {
        if (error instanceof Declined) refusal ??= error;
        else if (error !== MISFIT) throw error;
      }
    }
    if (refusal) throw refusal;
  }
  throw MISFIT;
}
