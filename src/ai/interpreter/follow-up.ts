import { all, any, columnsOf, not } from './condition';
import type { Condition } from './condition';
import { termsOf } from './filtering';
import { formulaText } from './formula-text';
import type { Probe } from './logic';
import { has } from './parts';
import type { Part } from './parts';

/** How a request's conditions combine with those that the view already has. */
type FollowUpKind = 'plain' | 'narrowing' | 'widening' | 'instead' | 'afresh';
type Terms = readonly Condition[];

/** "What is blocked?" is of the whole plan, where "which are blocked?" goes on from the rows that show. */
const NEW_QUESTION = /^(what(?! about| if)|who|whose|anything|which(?! (is|are|ones?|have|has)\b))\b/;

export function bearingOf(parts: readonly Part[], words: readonly string[]): FollowUpKind {
  const kinds = parts.map(({ kind }) => kind).filter((kind) => kind !== 'filler' && kind !== 'verb');
  const opening = kinds.slice(0, kinds.indexOf('test'));
  if (kinds.includes('instead') && !kinds.includes('also')) return 'instead';
  if (NEW_QUESTION.test(words.join(' ')) && !has(parts, 'those', 'also')) return 'afresh';
  if (opening.includes('except') && !opening.slice(0, opening.indexOf('except')).includes('all')) return 'narrowing';
  const isAlso = opening.includes('also') || kinds.slice(kinds.lastIndexOf('test')).includes('also');
  const isOfThose = opening.includes('those') && (!isAlso || kinds.indexOf('those') < kinds.indexOf('also'));
  if (kinds.includes('only') || opening.includes('not')) return 'narrowing';
  if (opening[0] === 'or' || (isAlso && !(isOfThose && opening.includes('also')))) return 'widening';
  if (isOfThose || kinds.includes('those') || opening[0] === 'and') return 'narrowing';
  return opening.includes('all') ? 'afresh' : 'plain';
}

/** After "over 5 days", "make it 8" and "what about 8 days?" keep the "over". */
export function withSameComparison(earlier: readonly Condition[], asked: Condition): Condition {
  const [old, another] = earlier.filter((term) => overlap(term, asked));
  const fits = asked.kind === 'number' && asked.test === 'equals' && old?.kind === 'number' && /Than/.test(old.test);
  return fits && !another ? { ...asked, test: old.test } : asked;
}

const overlap = (a: Condition, b: Condition): boolean => columnsOf(a).some((column) => columnsOf(b).includes(column));

/**
 * The view's conditions once a request's have joined them. Those on other columns stay. One on the same column is
 * replaced, unless the request narrows it ("only those under 8 days") or widens it ("also Legal").
 */
export function followUp(
  earlier: Terms,
  asked: Condition,
  said: FollowUpKind,
  words: readonly string[],
  probe: Probe,
): Terms {
  const same = earlier.filter((term) => overlap(term, asked));
  // After "hide done", "show done again" brings those rows back.
  const wasHidden = same.length > 0 && same.every((term) => /!=|^Not\(/.test(formulaText(term)));
  const bearing = said === 'plain' && wasHidden && words.includes('again') ? 'widening' : said;
  const others = earlier.filter((term) => !overlap(term, asked));
  if (bearing === 'afresh' || earlier.length === 0 || (bearing === 'instead' && same.length === 0))
    return [...termsOf(asked)];
  const isWithin = columnsOf(asked).every((column) => columnsOf(all(same)).includes(column));
  const widened = isWithin ? [...others, any([all(same), asked])] : [any([all(earlier), asked])];
  // "Under 10 days too", after "over 5 days", would take in every row if it widened.
  const isOtherBound = same.length > 0 && [...same, asked].every((term) => 'test' in term && /Than/.test(term.test));
  if (bearing === 'widening' && isOtherBound && probe(all([...same, asked])) && !probe(not(any([all(same), asked]))))
    return [...earlier, asked];
  if (bearing === 'widening') return [...termsOf(all(widened))];
  if (bearing === 'narrowing' && same.length > 0) {
    if (probe(all([...same, asked]))) return [...earlier, ...termsOf(asked)];
    // No task is both, so "and Legal" after "Design" adds to it, and "only Legal" replaces it.
    if (words[0] === 'and' && isWithin) return [...termsOf(all(widened))];
  }
  return [...others, ...termsOf(asked)];
}
