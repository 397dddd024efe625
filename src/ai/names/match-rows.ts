// Finds rows from a planner's own words, so that no one has to spell a name out and a model need not be sent any.
// "The pen test" fits "Run the penetration test", since each of its words is, or begins, a word of that name.
import { editDistance, fold } from '../../formulas/language/suggest';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { stem } from './stem';

/** From the surest down. Only the rows that fit best are offered. */
export const FIT = { name: 0, allWords: 1, words: 2, stems: 3, beginnings: 4, slips: 5 };

const SMALL_WORDS = new Set(['the', 'an', 'of', 'for', 'to', 'our', 'my', 'and']);
const ROW_WORDS = new Set(['task', 'row', 'item', 'activity', 'phase', 'milestone', 'goal', 'key', 'result']);
const SHORTEST_BEGINNING = 3;
const SHORTEST_WITH_SLIP = 5;

function wordsOf(text: string): string[] {
  const plain = fold(text).replace(/['’]s\b/g, '');
  const words = plain.match(/[\p{L}\p{M}\p{N}]+(?:\.\d+)*/gu) ?? [];
  // An "a" at the end is no article: "Plan A".
  return words.filter((word, place) => !SMALL_WORDS.has(word) && (word !== 'a' || place === words.length - 1));
}

const begins = (short: string, word: string): boolean => short.length >= SHORTEST_BEGINNING && word.startsWith(short);

/** "Pentest" is "penetration test", and "signoff" is "sign off". */
function isRunTogether(typed: string, words: readonly string[]): boolean {
  return words.some(
    (next, place) => place > 0 && typed.endsWith(next) && begins(typed.slice(0, -next.length), words[place - 1]!),
  );
}

function fitOfWord(typed: string, words: readonly string[]): number {
  if (words.includes(typed)) return FIT.words;
  if (/\d/.test(typed)) return Infinity;
  const root = stem(typed);
  if (words.some((word) => word[0] === typed[0] && stem(word) === root)) return FIT.stems;
  if (words.some((word) => begins(typed, word)) || isRunTogether(typed, words)) return FIT.beginnings;
  const isSlip = (word: string): boolean =>
    word[0] === typed[0] && Math.abs(word.length - typed.length) <= 1 && editDistance(typed, word) === 1;
  return typed.length >= SHORTEST_WITH_SLIP && words.some(isSlip) ? FIT.slips : Infinity;
}

function fitOfWords(typed: readonly string[], label: string): number {
  const words = wordsOf(label);
  if (typed.join('') === words.join('')) return FIT.allWords;
  let fit = FIT.words;
  for (const word of typed) if (fit < Infinity) fit = Math.max(fit, fitOfWord(word, words));
  return fit;
}

export interface Fitting {
  readonly rows: readonly Row[];
  readonly fit: number;
}

function bestOf(table: Table, fitOf: (label: string) => number): Fitting {
  const fits = table.rows.map(({ label }) => fitOf(label));
  const fit = fits.reduce((a, b) => Math.min(a, b), Infinity);
  return { rows: fit === Infinity ? [] : table.rows.filter((_, place) => fits[place] === fit), fit };
}

/** The rows that the words fit best: none, one or several. "#12" and "task 12" are Row IDs, unless a row has that name. */
export function matchRows(words: string, table: Table): Fitting {
  const name = fold(words);
  const named = bestOf(table, (label) => (name !== '' && fold(label) === name ? FIT.name : Infinity));
  if (named.rows.length > 0) return named;
  const id = /^(?:(?:task|row) ?)?#?(\d+)$/.exec(name)?.[1];
  const row = id === undefined ? undefined : table.find(Number(id));
  if (id !== undefined) return row ? { rows: [row], fit: FIT.name } : named;
  const typed = wordsOf(words);
  // "The audit task" is "the audit", where no name has the word "task".
  for (const sought of [typed, typed.filter((word) => !ROW_WORDS.has(word))]) {
    const found = sought.length > 0 ? bestOf(table, (label) => fitOfWords(sought, label)) : named;
    if (found.rows.length > 0) return found;
  }
  return named;
}

/** The one row that the words fit, if just one does. */
export function findRow(table: Table, words: string | number): Row | undefined {
  if (typeof words === 'number') return table.find(words);
  const { rows } = matchRows(words, table);
  return rows.length === 1 ? rows[0] : undefined;
}
