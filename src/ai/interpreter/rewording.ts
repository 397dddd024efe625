// A second try at a filter or a sort that no rule could read as it was typed. Its words are put in the grammar's order,
// and then those that carry no meaning are left out, one at a time, where that helps. So "leave the ones that take us
// over a week out" is read as "hide the ones that take over a week". Unless all of it is then clear, it stays as typed.
import { columnsOf } from './condition';
import { has, partsOf } from './parts';
import type { Part } from './parts';
import type { Reading } from './spelling';
import { Reader } from './words/reader';

/** None of these denies, compares, counts or gives an order. */
const LIGHT_WORDS = new Set(
  `that which is are be been being have has get gets got do does will would their its they we our own
  in on at of for to into as up down back already still currently yet really simply further please
  planned scheduled supposed meant whole entire particular specific belong belongs sit sits sitting fall falls falling
  lie lies come comes coming go goes stand stands appear appears looking seem seems bring pull works lined busy
  responsible list view screen grid pile queue pipeline area bits pieces lot way whichever across flagged
  cluttering there together`.split(/\s+/),
);

const END = String.raw`(?: (?:of |from |in |to |on |into )?(?:the|this|my) (?:view|list|grid|screen|sight|way))?(?=\W*$|,)`;
const REORDERINGS: readonly (readonly [RegExp, string])[] = [
  [new RegExp(`\\b(?:take|leave|get|filter|keep|cut|strip) (?!\\d)(.+) (?:out|off|away)${END}`, 'i'), 'hide $1'],
  [new RegExp(`\\b(?:put|bring|add) (.+) back(?: in)?${END}`, 'i'), 'bring back $1'],
  [
    /\b(?:has|have|having|with|lists?) (.+) (?:as|among) (?:\w+ ){0,3}(?:predecessor|dependenc|prerequisite)\w*/i,
    'depends on $1',
  ],
  [
    /\b(?:can(?:no|['’])?t) (?:start|begin) (?:until|till|before) (.+) (?:is|are) (?:done|finished|completed?)\b/i,
    'depends on $1',
  ],
  [/\b((?:is|are|not|already|yet) (?:finish|start))(?=\W*$)/i, '$1ed'],
  [/\b(?:needs?|requires?) (.+?) (?:to be )?(?:done|finished|completed|to finish) first/i, 'depends on $1'],
  [/\b(\w+) (?:tasks|items|ones|things|jobs) (?:that |which )?(\w+ (?:the )?(?:\w+est|first|last))\b/i, '$1 $2'],
];

/** A filter would be no answer to these. */
const QUESTION = /^(how|when|why|who|is|are|will|does|do|has|have|did|should)$/;

const unknownIn = ({ parts }: Reading): Part[] => parts.filter(({ kind }) => kind === 'unknown');

/** The small words matter in "task 3 goes to Legal", "blocked ones back to done" and "what Legal is waiting on". */
function needsEveryWord({ reader, parts }: Reading): boolean {
  const tests = parts.filter((part) => part.kind === 'test');
  const naming = [reader.table.display, reader.names.role('id')];
  const isOfTask = tests.some(({ condition }) => naming.includes(columnsOf(condition)[0]));
  const isLedTo = ({ from }: Part): boolean =>
    parts.some(({ kind, to }) => kind === 'unknown' && to === from && /^(to|into|as)$/.test(reader.words[to - 1]!));
  const isCutShort =
    /^(to|on|for)$/.test(reader.words.findLast((word) => word !== ';')!) && !reader.words.includes('responsible');
  return isCutShort || (tests.length > 1 && (isOfTask || tests.slice(1).some(isLedTo)));
}

export function readRewording(reader: Reader): Reading {
  const { subject, verb } = reader;
  const read = (text: string): Reading => {
    const other = Object.assign(new Reader(text, reader.names, reader.tried), { subject, verb });
    return { reader: other, parts: partsOf(other) };
  };
  const asTyped = { reader, parts: partsOf(reader) };
  if (!has(asTyped.parts, 'unknown', 'place') || QUESTION.test(reader.words[0] ?? '')) return asTyped;
  let wording = read(REORDERINGS.reduce((text, [order, usual]) => text.replace(order, usual), reader.text));
  if (has(wording.parts, 'unknown') && needsEveryWord(wording)) return asTyped;
  for (let [first] = unknownIn(wording); first; [first] = unknownIn(wording)) {
    const { text, tokens } = wording.reader;
    const [best] = tokens
      .slice(Math.max(first.from - 1, 0), first.from + 4)
      .filter(({ word }) => LIGHT_WORDS.has(word))
      .map(({ from, to }) => read(text.slice(0, from) + text.slice(to)))
      .sort((a, b) => unknownIn(a).length - unknownIn(b).length);
    if (!best || unknownIn(best).length >= unknownIn(wording).length) return asTyped;
    wording = best;
  }
  return has(wording.parts, 'test', 'step', 'all') ? wording : asTyped;
}
