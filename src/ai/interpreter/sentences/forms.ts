// A question or a change is read as a whole sentence. A form is a pattern with slots: `@it` stands for any words, and
// `@way=(up|down)` for those of its group. "Give the pen test to Web" fits `give @it to @value`, and the form's meaning
// then reads each slot's words. Where it cannot, the next way to fill the slots is tried, and then the next form.
import type { Table } from '../../../tables/table';
import { Declined, MISFIT } from '../draft';
import { matchesOf, patternOf } from '../words/pattern';
import type { Reader } from '../words/reader';
import { keyedSlots } from './key-words';
import type { Scope } from './scope';

const UNSAID = { it: '', other: '', rows: '', field: '', value: '', amount: '', way: '', first: '', rest: '' };

/** Each slot's words as they were typed, or the empty text, and what reads them. */
export type Said = typeof UNSAID & { readonly scope: Scope; readonly table: Table };
export type Forms<Meaning> = Record<string, (said: Said) => Meaning>;

/** The meaning of the first form that all the words fit. If there is none, a form's reason for declining is thrown. */
export function meaningOf<Meaning>(forms: Forms<Meaning>, reader: Reader, scope: Scope): Meaning {
  const { words, table } = reader;
  const longestFirst = (_: string, at: number) =>
    words
      .map((_word, last) => [last + 1, reader.typed(at, last + 1)] as const)
      .slice(at)
      .reverse();
  const filler = { words, typed: reader.typed.bind(reader), fill: longestFirst };
  function* slotsOf(source: string): Generator<object> {
    reader.tried.add(patternOf(source));
    for (const [end, said] of matchesOf([patternOf(source).choices], filler, [0, {}]))
      if (end === words.length) yield said;
  }
  let refusal: Error | undefined;
  for (const [source, mean] of Object.entries(forms)) {
    for (const said of source.includes(' & ') ? keyedSlots(source, reader, scope) : slotsOf(source)) {
      try {
        return mean({ ...UNSAID, ...said, scope, table });
      } catch (error) {
        if (error instanceof Declined) refusal ??= error;
        else if (error !== MISFIT) throw error;
      }
    }
    if (refusal) throw refusal;
  }
  throw MISFIT;
}
