import { fold } from '../../../formulas/language/suggest';

/** A word, number or sign, with its place in the text. */
export interface Token {
  /** Without case and accents. */
  readonly word: string;
  readonly from: number;
  readonly to: number;
  /** For a text in quotes: what is between them. Its `word` is a quotation mark. */
  readonly quoted?: string;
}

const TOKEN = new RegExp(
  [
    String.raw`["“„«](?<double>[^"“”«»]+)["”“»]`,
    String.raw`(?<![\p{L}\p{N}])['‘](?<single>[^'‘’]+)['’](?![\p{L}\p{N}])`,
    String.raw`\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/\d\d?(?:/\d{2,4})?|\d\d?[.-]\d\d?[.-]\d{4}`,
    String.raw`\d+(?:st|nd|rd|th)\b`,
    String.raw`(?:(?<=^|[\s<>=])[-−])?(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+|(?<![\p{L}\d])(?=\.\d))(?:\.\d+)?`,
    String.raw`\p{L}[\p{L}\p{M}\p{N}]*(?:['’]\p{L}+)?`,
    String.raw`(?<=\p{L})[-_](?=[\p{L}\d])|(?<=\d)-(?=\p{L})`,
    String.raw`[<>!=]=|=[<>]|<>|&&|\|\||\S`,
  ].join('|'),
  'giu',
);

/** Each word or sign, with what else may be typed for it. */
const SPELLINGS = {
  and: '& &&',
  or: '| ||',
  '=': '==',
  '!=': '<> ≠',
  '>=': '≥ =>',
  '<=': '≤ =<',
  '-': '– —',
  ';': '. ? !',
  '{': '(',
  '}': ')',
  'can not': 'cannot',
};
const SIGNS = new Map(Object.entries(SPELLINGS).flatMap(([word, all]) => all.split(' ').map((each) => [each, word])));
const CONTRACTION = /'(s|re|d|ll|m|ve)$|(?<=^(what|who|when|how|that|let))s$/;

function wordsOf(written: string): string[] {
  const word = SIGNS.has(written) ? written : fold(written).replace('’', "'").replace('−', '-');
  const negated = /^(is|are|was|were|do|does|did|has|have|had|should|would|could|wo|ca)n'?t$/.exec(word)?.[1];
  if (negated) return [negated === 'wo' ? 'will' : negated === 'ca' ? 'can' : negated, 'not'];
  return (SIGNS.get(word) ?? word.replace(CONTRACTION, '')).split(' ').filter(Boolean);
}

/** Names are split by this too, so a request matches one however its hyphens and apostrophes are typed. */
export function tokenize(text: string): Token[] {
  return [...text.matchAll(TOKEN)].flatMap(({ 0: written, index: from, groups }): Token[] => {
    const to = from + written.length;
    const quoted = groups?.double ?? groups?.single;
    if (quoted !== undefined) return [{ word: '"', from, to, quoted }];
    const joinsWords = /^[-_]$/.test(written) && /^(\p{L}.[\p{L}\d]|\d.\p{L})$/u.test(text.slice(from - 1, to + 1));
    return joinsWords || /^['’]$/.test(written) ? [] : wordsOf(written).map((word) => ({ word, from, to }));
  });
}
