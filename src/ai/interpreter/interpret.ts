import { untracked } from 'mobx';
import { quote } from '../../formulas/values/coerce';
import { listed } from '../../plan/filters/describe';
import type { View } from '../../plan/views';
import type { Table } from '../../tables/table';
import type { Question } from '../questions/kinds';
import { replyOf } from '../reply';
import type { Reply } from '../reply';
import { arrangementChange, filterChange } from './changes';
import { rewordingsOf } from './chatter';
import { all, columnsOf, formula } from './condition';
import type { Condition } from './condition';
import { Declined, draftOf } from './draft';
import type { Draft } from './draft';
import { draftSentences, filteringText, slipsText } from './explanation';
import { filteringOf, probeOf, rowsWhere, viewTerms } from './filtering';
import { bearingOf, followUp, withSameComparison } from './follow-up';
import { nameOf, rowsText } from './formula-text';
import { withLimit } from './limit';
import { conditionOf } from './logic';
import type { Probe } from './logic';
import { has, partsOf, saysThose } from './parts';
import { refuseContradiction, refuseUnclear, refuseYesOrNo } from './refusals';
import { readRewording } from './rewording';
import { choiceOf, Scope } from './sentences/scope';
import { isAsking, sentenceOf } from './sentences/sentence';
import { slipNote } from './slipped';
import { readMending } from './spelling';
import type { Reading } from './spelling';
import { Names } from './words/names';
import { Reader } from './words/reader';

const LONGEST_REQUEST = 400;
const GOES_ON = /^(group|pivot|sort|and|then|now|also|add|with|show)$/;

const declined = (reason: string): Reply => replyOf(reason, {}, { understood: false });

/** Sets what the request asks of rows beside what the view already does. */
function settleTerms({ parts, reader }: Reading, draft: Draft, asked: Condition | undefined, probe: Probe): void {
  const hasSteps = has(parts, 'step');
  // "Budget per person" is a new question, where "group by person and total the budget" goes on with the view.
  const isNewTotal = draft.terms.length > 0 && draft.totals?.length && !GOES_ON.test(reader.words[0] ?? '');
  if (asked) {
    const isVariation = has(parts, 'about', 'instead') && !reader.words.includes('exactly');
    const meant = isVariation ? withSameComparison(draft.terms, asked) : asked;
    const bearing = bearingOf(parts, reader.words);
    draft.terms = followUp(draft.terms, meant, bearing, reader.words, probe);
    if (bearing === 'afresh') draft.search ??= '';
  } else if ((isNewTotal || (has(parts, 'all') && (!hasSteps || has(parts, 'verb')))) && !has(parts, 'those')) {
    draft.terms = [];
    draft.search = '';
  } else if (!hasSteps && !has(parts, 'noun'))
    throw new Declined('I found nothing to filter, sort or group by in that.');
  if (draft.limit !== undefined)
    draft.terms = withLimit(draft, reader.table, has(parts, 'those') || asked !== undefined);
}

/** A figure for each total that the view is asked for, or for "the longest task", over the rows that it shows. */
function figuresOf(
  { totals = [], groups = [], sort = [], limit }: Draft,
  shown: () => Condition,
  table: Table,
): Question[] {
  const [by] = groups.map((key) => ({ by: table.column(key)!.name }));
  const of = (key: string) =>
    ({ kind: 'figure', ...choiceOf({ table, condition: shown() }), of: nameOf(table.column(key)!) }) as const;
  if (limit === 1 && sort[0])
    return [{ ...of(sort[0].colId), total: 'each', pick: sort[0].sort === 'asc' ? 'least' : 'most' }];
  return totals.map(({ colId, aggFunc }) => ({ ...of(colId), total: aggFunc as 'sum', ...by }));
}

function shownBy(terms: readonly Condition[], table: Table, search = ''): Condition {
  return search.trim() ? formula(rowsText(rowsWhere(terms, table, search))) : all(terms);
}

function viewReply(reading: Reading, draft: Draft, view: View, table: Table): Reply {
  refuseUnclear(reading);
  const { parts } = reading;
  const earlier = draft.terms;
  const asked = conditionOf(parts, probeOf(table));
  if (asked) refuseContradiction(asked);
  const steps = parts.flatMap((part) => (part.kind === 'step' ? part.step : []));
  for (const step of steps) step(draft);
  if (draft.startFrom === 'previous') {
    if (asked || steps.length > 1) throw new Declined('Undo first, then ask for the rest.');
    return replyOf('Back to the view before the last request.', {}, { startFrom: 'previous' });
  }
  settleTerms(reading, draft, asked, probeOf(table));

  const isReset = draft.startFrom === 'default';
  const filtering = filteringOf(draft.terms);
  const filters = filterChange(filtering, isReset ? { table: table.key } : view, table);
  const isFiltered = draft.terms !== earlier || (earlier.length === 0 && viewTerms(view, table).length > 0);
  const sentences = [
    ...(isReset ? ['The view is reset.'] : []),
    ...(isFiltered && (asked || !isReset) ? [filteringText(filtering, table)] : []),
    ...(asked ? slipNote(draft.terms, reading.reader.names) : []),
    ...draftSentences(draft, table),
  ];
  const isOfEarlier = draft.totals?.length && draft.terms === earlier && earlier.length > 0;
  if (isOfEarlier)
    sentences.unshift(`This counts only the rows that were already filtered. ${filteringText(filtering, table)}`);
  const change = { ...arrangementChange(draft), ...(isFiltered && filters) };
  const questions = figuresOf(draft, () => shownBy(draft.terms, table, draft.search ?? view.search), table);
  return replyOf(sentences.join(' ') || 'The view stays as it is.', change, { startFrom: draft.startFrom, questions });
}

/** A question that also reads as a filter shows its rows. Unless it says "those", the earlier filters go. */
function sentenceReply({ sentence, ...reading }: Reading, view: View, table: Table): Reply {
  const [question] = sentence?.questions ?? [];
  const isOfRows = question?.kind === 'figure' && question.table === table.name && !question.called;
  const isOfThose = saysThose(reading.parts, reading.reader);
  const draft = isOfThose ? draftOf(table, view, viewTerms(view, table)) : { ...draftOf(table, view), search: '' };
  try {
    if (isOfRows && question.total !== 'share') return { ...viewReply(reading, draft, view, table), ...sentence };
  } catch (error) {
    if (!(error instanceof Declined)) throw error;
  }
  return replyOf('', {}, sentence);
}

function interpretOrDecline(request: string, table: Table, view: View): Reply {
  const draft = draftOf(table, view, viewTerms(view, table));
  const { before, terms } = draft;
  const names = new Names(table, before.hidden);
  // "What about April?" goes on with the one number or date that is filtered.
  const measured = [...new Set(terms.flatMap(columnsOf))].filter(names.holds('number', 'date'));
  const { slips, ...reading } = readMending(request, (text) => {
    const reader = new Reader(text, names);
    reader.subject = measured.length === 1 ? measured[0] : undefined;
    if (before.groups.length > 0 && before.sort.length === 0 && reader.sees('[and] then by')) reader.verb = 'group';
    const isArranging = reader.sees('(group|pivot|sort) by');
    const sentence = isArranging ? undefined : sentenceOf(new Scope(reader, () => shownBy(terms, table, view.search)));
    return sentence ? { reader, parts: partsOf(reader), sentence } : readRewording(reader);
  });
  if (!reading.sentence) refuseYesOrNo(reading);
  const reply = reading.sentence ? sentenceReply(reading, view, table) : viewReply(reading, draft, view, table);
  return slips.length > 0 ? { ...reply, explanation: `${slipsText(slips)} ${reply.explanation}`.trim() } : reply;
}

function replyTo(request: string, table: Table, view: View): Reply {
  try {
    return interpretOrDecline(request, table, view);
  } catch (error) {
    if (!(error instanceof Declined)) throw error;
    return declined(error.message);
  }
}

function withoutChatter(request: string, table: Table, view: View): Reply | undefined {
  const scope = new Scope(new Reader(request, new Names(table)), () => all([]));
  for (const { text, passed, mustChange } of rewordingsOf(request, scope)) {
    const reply = replyTo(text, table, view);
    const isMistaken = reply.changes.length > 0 ? isAsking(request) : mustChange;
    if (!reply.understood || isMistaken) continue;
    const pieces = passed.map((words) => quote(words.replace(/[,.?!]+$/, '')));
    const note = pieces.length > 0 ? `Passed over ${listed(pieces, 'and')}.` : '';
    return { ...reply, explanation: `${note} ${reply.explanation}`.trim() };
  }
  return undefined;
}

/** Answers a request without a model. Unless all but its chatter is understood, the reply changes nothing and says why. */
export function interpret(request: string, table: Table, view: View): Reply {
  if (request.length > LONGEST_REQUEST)
    return declined(`The request is over ${LONGEST_REQUEST} characters long. Ask for one thing at a time.`);
  return untracked(() => {
    const asTyped = replyTo(request, table, view);
    return asTyped.understood ? asTyped : (withoutChatter(request, table, view) ?? asTyped);
  });
}
