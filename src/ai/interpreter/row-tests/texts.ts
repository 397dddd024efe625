import { editDistance, fold } from '../../../formulas/language/suggest';
import type { TextTest } from '../../../plan/filters/filter';
import type { Column } from '../../../tables/column';
import { all, any, not, textIs } from '../condition';
import type { Condition } from '../condition';
import type { Reader } from '../words/reader';
import { SMALL_WORDS } from '../words/synonyms';
import { singular, stem } from '../../names/stem';

const CONTAINS = 'contains|contain|containing|mentions|mention|mentioning|matches|match|matching|says|saying';
const SEARCHES = {
  contains: `${CONTAINS}|includes|include|including|has|have|having|with|like|~`,
  startsWith: '(starts|start|starting|begins|begin|beginning) with',
  endsWith: '(ends|end|ending) (with|in)',
  equals: 'exactly|equals|equal to',
};
const WORD = '[the] (word|words|text|phrase|term|string|letter|letters|keyword)';
const LONGEST_TEXT = 16;

const isWord = (word: string): boolean => /^[\p{L}\p{N}]/u.test(word);

function holdsWord(text: string, sought: string): boolean {
  for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + 1))
    if (!isWord(text.charAt(at - 1)) && !isWord(text.charAt(at + sought.length))) return true;
  return false;
}

/** Reads the longest run of words that some cell contains, as typed. The run does not end on a word such as "the". */
export function readKnownText(reader: Reader, texts: readonly string[], isWhole = false): string | undefined {
  const start = reader.at;
  let holding = texts;
  let end = start;
  for (let next = start + 1; next <= Math.min(reader.words.length, start + LONGEST_TEXT); next++) {
    const sought = fold(reader.typed(start, next));
    holding = holding.filter((text) => text.includes(sought));
    if (holding.length === 0) break;
    const last = reader.words[next - 1]!;
    const canEnd = (isWord(last) && !SMALL_WORDS.has(last)) || holding.includes(sought);
    if (canEnd && ((!isWhole && next === start + 1) || holding.some((text) => holdsWord(text, sought)))) end = next;
  }
  reader.at = end;
  return end > start ? reader.typed(start, end) : undefined;
}

/** "Reviews" and "testing" find "Review" and "Test". */
function readOtherForm(reader: Reader, texts: readonly string[]): string | undefined {
  const { word } = reader;
  reader.at++;
  const forms = [singular(word), stem(word), `${stem(word)}e`, word.replace(/ing$/, '')];
  if (texts.some((text) => holdsWord(text, `${word}s`))) return word;
  return forms.find((form) => form !== word && form.length > 2 && texts.some((text) => holdsWord(text, form)));
}

/** A text to look for. A single word that no cell has is taken too, unless it looks like a slip. */
function readSought(reader: Reader, column: Column, mustBeKnown: boolean, test: TextTest): string | undefined {
  if (!reader.take(WORD) && test === 'contains' && reader.tokens[reader.at + 1]) reader.take('the|a|an');
  const { quoted } = reader.tokens[reader.at] ?? {};
  if (quoted?.trim()) return reader.takeAs(quoted);
  if (reader.isAtEnd) return undefined;
  const texts = reader.names.textsOf(column);
  const known = reader.longest([() => readKnownText(reader, texts), () => readOtherForm(reader, texts)]);
  const { word } = reader;
  if (known !== undefined || mustBeKnown || !isWord(word)) return known;
  if (SMALL_WORDS.has(word) && word.length > 1 && reader.at < reader.words.length - 1) return undefined;
  const isNear = (other: string): boolean => other[0] === word[0] && editDistance(other, word) === 1;
  const isSlip = word.length > 4 && texts.some((text) => text.split(' ').some(isNear));
  return isSlip ? undefined : reader.typed(reader.at++);
}

function readTexts(reader: Reader, column: Column, test: TextTest, mustBeKnown: boolean): Condition | undefined {
  const isBoth = reader.take('both');
  reader.take('either');
  const start = reader.at;
  const next = (): string | undefined => {
    const isFirst = reader.at === start;
    const text = readSought(reader, column, mustBeKnown || !isFirst, test);
    // In "contains page or Design tasks", the second word begins a new thought.
    const isName = (): boolean => reader.names.values.matches(reader.words, reader.at - 1).length > 0;
    return !isFirst && text && reader.sees(reader.names.rows) && isName() ? undefined : text;
  };
  const texts = reader.list(next, ', [or]|or|and|nor');
  if (!texts) return undefined;
  const isAnd = isBoth || (texts.length > 1 && reader.words.slice(start, reader.at).includes('and'));
  return (isAnd && test === 'contains' ? all : any)(texts.map((text) => textIs(column, test, text)));
}

/** What follows the name of a text column: "contains cafe". */
export function readTextTest(reader: Reader, column: Column): Condition | undefined {
  const test = reader.pick(SEARCHES);
  // "The task with the most..." is no search, so after these words a text must be one that a cell has.
  const isWeak = /^(has|have|having|with)$/.test(reader.previous) && test === 'contains' && !reader.sees(WORD);
  const condition = test && readTexts(reader, column, test, isWeak);
  reader.take('in (it|them)');
  return condition;
}

/** "Is Build the API": a whole name or else, where cells hold the words, a part of one. */
export function readWholeText(reader: Reader, column: Column): Condition | undefined {
  const texts = reader.names.textsOf(column);
  const { quoted } = reader.tokens[reader.at] ?? {};
  const text = quoted?.trim() ? reader.takeAs(quoted) : readKnownText(reader, texts, true);
  return text === undefined ? undefined : textIs(column, texts.includes(fold(text)) ? 'equals' : 'contains', text);
}

/** "With billing in the name". */
function readTextInColumn(reader: Reader): Condition | undefined {
  const lead = reader.pick({ with: `with|having|has|have|${CONTAINS}`, without: 'without|with no' });
  if (reader.sees(reader.names.rows)) return undefined;
  const start = reader.at;
  const IN = '[somewhere|anywhere] in [the|its|their]';
  return reader.longest(
    Array.from({ length: 8 }, (_, extra) => () => {
      const end = (reader.at = start + extra + 1);
      const column = reader.take(IN) ? reader.column(reader.names.holds('text')) : undefined;
      const isInIt = !column && lead && reader.words[end] === 'in' && reader.take('it|them');
      const named = isInIt ? reader.table.display : column;
      const after = reader.at;
      reader.at = start;
      const condition = named && readTexts(reader, named, 'contains', false);
      if (!condition || reader.at !== end) return undefined;
      reader.at = after;
      return lead === 'without' ? not(condition) : condition;
    }),
  );
}

/** A search of the rows' names that does not name their column: "mentioning billing", "starting with Build". */
export function readNameSearch(reader: Reader): Condition | undefined {
  const { display } = reader.table;
  if (!display) return undefined;
  const texts = (test: TextTest, mustBeKnown: boolean) => () => readTexts(reader, display, test, mustBeKnown);
  const rules = {
    [`${CONTAINS}|named|called|titled|[with|having|has|have|including|include|includes] ${WORD}`]: texts(
      'contains',
      false,
    ),
    'about|regarding|concerning|(related|relating) to|to do with|involving|referring to|dealing with': texts(
      'contains',
      true,
    ),
    [SEARCHES.startsWith]: texts('startsWith', false),
    '(ends|end|ending) with': texts('endsWith', false),
  };
  const searched = (): Condition | undefined => {
    const condition = reader.after('search [for]|look (for|up)', texts('contains', true));
    return reader.isBefore(';|,') ? condition : undefined;
  };
  return reader.longest([readTextInColumn, () => reader.afterAny(rules), searched]);
}

/**
 * Words from the rows' names, standing alone: "billing tasks". They must be all of a name or end their phrase, or
 * "review the blocked tasks" would look for "review".
 */
export function readNameWords(reader: Reader): Condition | undefined {
  const { display } = reader.table;
  if (!display) return undefined;
  // After one of these comes a verb: "who should I hire?"
  if (/^(i|we|you|should|can|could|will|must|to|please)$/.test(reader.previous)) return undefined;
  const isLed = reader.take('(for|on|with) [the]');
  const { quoted } = reader.tokens[reader.at] ?? {};
  const texts = reader.names.textsOf(display);
  const found = (text: string): Condition => textIs(display, 'contains', text);
  if (quoted?.trim()) return found(reader.takeAs(quoted));
  if (SMALL_WORDS.has(reader.word) || !/^\p{L}../u.test(reader.word)) return undefined;
  const text = reader.longest([() => readKnownText(reader, texts, true), () => readOtherForm(reader, texts)]);
  if (text === undefined) return undefined;
  const isWholeName = texts.includes(fold(text));
  // "With a budget" asks about a column, even where a task is named "Approve the budget".
  if (isLed && !isWholeName && reader.words.includes('with')) return undefined;
  reader.take('related');
  const endsPhrase = reader.isBefore(
    `${reader.names.rows}|${reader.names.row}|or|and|,|;|only|please|sorted|grouped|ordered`,
  );
  return isWholeName || endsPhrase ? found(text) : undefined;
}
