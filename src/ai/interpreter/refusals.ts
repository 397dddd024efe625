import { quote } from '../../formulas/values/coerce';
import { listed } from '../../plan/filters/describe';
import { columnsOf } from './condition';
import type { Condition } from './condition';
import { Declined } from './draft';
import { termsOf } from './filtering';
import { has } from './parts';
import { unknownPlaces } from './spelling';
import type { Reading } from './spelling';
import { Reader } from './words/reader';

/** Orders to change the plan. Some would also pass for a filter: "complete the floor plan". */
const ORDERS =
  '(complete|close|block|finish|start) (the|task|row|#)|(add|create|insert) (a|an|another|new)|set|change|update|move|delete|delay|postpone|push|rename|unblock|mark|assign|reassign|unassign|extend|shorten|link|unlink|colour|color';

function refuseOrder(reading: Reading): void {
  const { names, table, text } = reading.reader;
  const reader = new Reader(text, names);
  reader.take('[please] [(can|could) you] [please]');
  const [verb] = reading.parts.filter(({ to }) => to > reader.at);
  // "Complete the audit" may be a task's name, "Mark" a person, and "set the width" is for the view.
  const isNamed =
    verb?.kind === 'test' && [table.display, names.role('assignee')].includes(columnsOf(verb.condition)[0]);
  const isRead =
    unknownPlaces(reading).length === 0 && (isNamed || verb?.kind === 'instead' || has(reading.parts, 'step'));
  if (reader.sees(ORDERS) && !isRead)
    throw new Declined(
      'I cannot make that change. Name the row and what it should be, as in “set the days of task 3 to 5” or “assign task 3 to Sam”.',
    );
}

/** Names the runs of words that no rule could read. */
function refuseUnknown(reading: Reading): void {
  const { reader } = reading;
  const runs: [from: number, to: number][] = [];
  for (const place of unknownPlaces(reading)) {
    if (runs.at(-1)?.[1] === place) runs.at(-1)![1]++;
    else runs.push([place, place + 1]);
  }
  const unread = runs.map(([from, to]) => reader.typed(from, to));
  // A question's opening is unread only because the rest made no question.
  const pieces = unread
    .filter((words) => !/^(when|why|how( much| long| far)?( of)?)$/i.test(words))
    .slice(0, 3)
    .map((words) => quote(words));
  const isQuestion = /^(how|when|why|who|is|are|will|does)$/.test(reader.words[0] ?? '');
  const hint = reader.doubt ?? (isQuestion ? 'You can ask “when does task 3 start?” or “are we on track?”.' : '');
  const what = pieces.length > 0 ? listed(pieces, 'or') : 'that question';
  if (unread.length > 0) throw new Declined(`I did not understand ${what}. ${hint}`.trim());
}

/** Words such as "long" and "sort" wait for more. */
function refuseUnfinished({ reader, parts }: Reading): void {
  if (/^\s*[-!]\p{L}/u.test(reader.text)) throw new Declined('To leave rows out, say “not” or “hide”.');
  const vague = parts.find(({ kind }) => kind === 'vague');
  const measures = parts.some(
    (part) => part.kind === 'test' && columnsOf(part.condition).includes(reader.names.role('duration')!),
  );
  if (vague && !measures) throw new Declined(`Say how ${reader.words[vague.from]}, as in “over 5 days”.`);
  const last = parts.findLastIndex(({ kind }) => kind === 'step');
  // "First" and "last" close a superlative, and "done last" has none.
  const hasSuperlative = parts.some(
    ({ kind, from, to }) =>
      kind === 'step' && reader.words.slice(from, to).some((word) => /est$|^(most|least)$/.test(word)),
  );
  const waiting =
    parts.find(({ kind }, place) => ['sort', 'group'].includes(kind) && place > last) ??
    (hasSuperlative ? undefined : parts.find(({ kind }) => kind === 'place'));
  if (waiting)
    throw new Declined(`I did not understand what ${quote(reader.typed(waiting.from, waiting.to))} should do here.`);
}

/** Throws `Declined` unless every word of the request has its part to play. */
export function refuseUnclear(reading: Reading): void {
  refuseOrder(reading);
  refuseUnknown(reading);
  refuseUnfinished(reading);
}

/** "Medium-high priority" would show no rows, as a cell holds one of the two. */
export function refuseContradiction(asked: Condition): void {
  const columns = termsOf(asked).flatMap((term) => (term.kind === 'values' && !term.isNot ? term.column : []));
  const twice = columns.find((column, place) => !column.spec.lookup?.many && columns.indexOf(column) < place);
  if (twice) throw new Declined(`A row has only one ${twice.name}. Join its values with “or”.`);
}

/** The rows that meet both halves of "is Ann blocked?" would pass for a yes. */
export function refuseYesOrNo({ reader, parts }: Reading): void {
  const isAsked = /^(is|are|was|were|does|do|did|will)$/.test(reader.words[0] ?? '') && parts[0]?.kind === 'filler';
  const tests = parts.filter(({ kind }) => kind === 'test');
  if (isAsked && tests.length > 1 && !has(parts, 'unknown', 'verb', 'step', 'and', 'or'))
    throw new Declined('I cannot say yes or no to that. Ask which tasks it holds for, or how many.');
}
