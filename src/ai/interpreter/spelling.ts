import { editDistance } from '../../formulas/language/suggest';
import type { Part } from './parts';
import type { Sentence } from './sentences/sentence';
import type { Reader } from './words/reader';

const MOST_SLIPS = 3;
const MOST_GUESSES = 6;

export interface Reading {
  readonly reader: Reader;
  readonly parts: readonly Part[];
  /** Where it is a question or a change, all its words are understood. */
  readonly sentence?: Sentence | undefined;
}

export interface CorrectedReading extends Reading {
  readonly slips: readonly (readonly [typed: string, meant: string])[];
}

export function unknownPlaces({ parts, sentence }: Reading): number[] {
  return sentence ? [] : parts.flatMap(({ kind, from }) => (kind === 'unknown' ? from : []));
}

const isSwap = (a: string, b: string): boolean => a.split('').sort().join('') === b.split('').sort().join('');

/**
 * Short words are only a letter away from many others, so there only a swap or a dropped or doubled letter counts,
 * unless the word is a likely one.
 */
function isSlip(typed: string, word: string, isLikely: boolean): boolean {
  const allowed = typed.length >= 9 ? 2 : 1;
  if (typed.length < 2 || word.length < 3 || Math.abs(typed.length - word.length) > allowed) return false;
  if ((typed[0] !== word[0] && !isSwap(typed, word)) || editDistance(typed, word) > allowed) return false;
  const isDoubled = typed.replace(/(.)\1/, '$1') === word;
  const isDropped = word.length > typed.length && (word.length >= 4 || /^(how|who|why)$/.test(word));
  return typed.length >= (isLikely ? 4 : 6) || isSwap(typed, word) || isDoubled || isDropped;
}

function vocabulary({ names, tried, table }: Reader): { grammar: Set<string>; own: Set<string> } {
  const labels = table.display ? names.textsOf(table.display).slice(0, 20_000) : [];
  const inNames = labels.flatMap((text) => text.match(/\p{L}{4,}/gu) ?? []);
  return { grammar: new Set([...tried].flatMap(({ words }) => words)), own: new Set([...names.words, ...inNames]) };
}

/** The reading with its first unknown word mended, where one guess makes more of the request clear than any other. */
function mendOne(reading: CorrectedReading, read: (text: string) => Reading): CorrectedReading | undefined {
  const { reader } = reading;
  const { names } = reader;
  const { grammar, own } = vocabulary(reader);
  // "Pen" may be short for a word of a name.
  const isKnown = (word: string): boolean =>
    grammar.has(word) ||
    [...own].some((known) => known.startsWith(word) && (known === word || known.length > word.length + 2));
  const place = unknownPlaces(reading).find((at) => /^\p{L}+$/u.test(reader.words[at]!) && !isKnown(reader.words[at]!));
  if (place === undefined) return undefined;
  const { word, from, to } = reader.tokens[place]!;
  // A capital in mid-sentence marks a name: "Frida" is not "friday".
  const isName = place > 0 && /^\p{Lu}\p{Ll}/u.test(reader.typed(place));
  // One short name is often a letter away from another: "Maya" is not "May".
  const isLikely = (known: string): boolean => !isName && names.words.has(known) && !names.isAssignee(known);
  const mayBeMeant = (known: string): boolean => !isName || own.has(known) || word.length >= 7 || isSwap(word, known);
  const distance = (known: string): number => editDistance(word, known) + Math.abs(known.length - word.length) / 10;
  const guesses = [...new Set([...own, ...grammar])]
    .filter((known) => isSlip(word, known, isLikely(known)) && mayBeMeant(known))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_GUESSES)
    .map((meant) => ({
      ...read(reader.text.slice(0, from) + meant + reader.text.slice(to)),
      slips: [...reading.slips, [reader.typed(place), meant] as const],
    }))
    .sort((a, b) => unknownPlaces(a).length - unknownPlaces(b).length);
  const [best] = guesses;
  return best && unknownPlaces(best).length <= unknownPlaces(reading).length ? best : undefined;
}

/** Reads a request, mending small slips in it if that makes all of it clear. */
export function readMending(text: string, read: (text: string) => Reading): CorrectedReading {
  const asTyped: CorrectedReading = { ...read(text), slips: [] };
  let reading = asTyped;
  while (unknownPlaces(reading).length > 0 && reading.slips.length < MOST_SLIPS) {
    const mended = mendOne(reading, read);
    if (!mended) break;
    reading = mended;
  }
  return unknownPlaces(reading).length === 0 ? reading : asTyped;
}
