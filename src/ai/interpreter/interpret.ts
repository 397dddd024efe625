import { untracked } from 'mobx';
import { quote } from '../../formulas/coerce';
import { arrangementOf } from '../../plan/filters/arrangement';
import { daysIn, holdingOf, numbersIn } from '../../plan/filters/cells';
import { listed } from '../../plan/filters/describe';
import { filtersOf, withFilters } from '../../plan/filters/grid-model';
import { matchingRows } from '../../plan/filters/rows';
import type { View } from '../../plan/views';
import { sameJson } from '../../tables/changes';
import type { Json } from '../../tables/document';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { replyOf } from '../reply';
import type { Reply, StateChange } from '../reply';
import { columnsOf, dayIs, numberIs } from './condition';
import type { Condition } from './condition';
import { Declined } from './draft';
import type { Draft } from './draft';
import { draftSentences, filteringText } from './explanation';
import { filteringOf, viewTerms } from './filtering';
import type { Filtering } from './filtering';
import { bearingOf, followUp, withSameComparison } from './follow-up';
import { formulaText } from './formula-text';
import { conditionOf } from './logic';
import { Names } from './names';
import { partsOf } from './parts';
import { Reader } from './reader';
import { readMending, unknownPlaces } from './spelling';
import type { Mended } from './spelling';

const LONGEST_REQUEST = 400;

function rowsWhere(terms: readonly Condition[], table: Table, search?: string): readonly Row[] {
  const { filters, formula } = filteringOf(terms);
  return matchingRows(withFilters({ table: table.key, formula, search }, table, filters), table);
}

/** Names the runs of words that no rule could read. */
function refuseUnknown(reading: Mended): void {
  const { reader, parts } = reading;
  const runs: [from: number, to: number][] = [];
  for (const place of unknownPlaces(reading)) {
    if (runs.at(-1)?.[1] === place) runs.at(-1)![1]++;
    else runs.push([place, place + 1]);
  }
  const pieces = runs.slice(0, 3).map(([from, to]) => quote(reader.typed(from, to)));
  if (pieces.length > 0)
    throw new Declined(`I did not understand ${listed(pieces, 'or')}. ${reader.doubt ?? ''}`.trim());
  const vague = parts.find(({ kind }) => kind === 'vague');
  const measures = parts.some(
    (part) => part.kind === 'test' && columnsOf(part.condition).includes(reader.names.role('duration')!),
  );
  if (vague && !measures) throw new Declined(`Say how ${reader.words[vague.from]}, as in “over 5 days”.`);
  const last = parts.findLastIndex(({ kind }) => kind === 'step');
  const waiting =
    parts.find(({ kind }, place) => ['sort', 'group', 'edit'].includes(kind) && place > last) ??
    (last < 0 ? parts.find(({ kind }) => kind === 'place') : undefined);
  if (waiting)
    throw new Declined(`I did not understand what ${quote(reader.typed(waiting.from, waiting.to))} should do here.`);
}

/** "The 3 longest" as a bound on the sorted column, so that rows which tie stay together. */
function limitTerm({ sort, before, limit = 1, terms }: Draft, table: Table): Condition[] {
  const [key] = sort ?? before.sort;
  const column = key && table.column(key.colId);
  const holding = column && holdingOf(column);
  if (!column || (holding !== 'number' && holding !== 'date') || !Number.isInteger(limit) || limit < 1)
    throw new Declined('Say which number or date makes a row one of the first, as in “the 5 longest”.');
  const values = rowsWhere(terms, table).flatMap((row) => (holding === 'date' ? daysIn : numbersIn)(row, column));
  const bound = values
    .sort((a, b) => (key.sort === 'asc' ? a - b : b - a))
    .slice(0, limit)
    .at(-1);
  const test = key.sort === 'asc' ? 'lessThanOrEqual' : 'greaterThanOrEqual';
  return bound === undefined ? [] : [(holding === 'date' ? dayIs : numberIs)(column, test, bound)];
}

/** Names only the columns whose filters differ. */
function filterChange({ filters, formula }: Filtering, view: View, table: Table): Partial<StateChange> {
  const old = filtersOf(view, table);
  const of = (all: typeof filters, key: string): Json => all.filter(({ colId }) => colId === key) as unknown as Json;
  const changed = table.columns.map(({ key }) => key).filter((key) => !sameJson(of(old, key), of(filters, key)));
  const added = filters.filter(({ colId }) => changed.includes(colId));
  const clear = changed.filter((key) => !added.some(({ colId }) => colId === key));
  return {
    filter: changed.length > 0 ? { filters: added, clear, clearAll: false } : null,
    formula: formula === (view.formula ?? '') ? null : formula,
  };
}

function arrangementChange({ sort, groups, totals, pivot, visibility, widths, search }: Draft): Partial<StateChange> {
  const keys = (isShown: boolean): string[] =>
    [...visibility].flatMap(([{ key }, shown]) => (shown === isShown ? key : []));
  const sizes = [...widths].map(([{ key }, width]) => ({ colId: key, width }));
  return {
    search: search ?? null,
    sort: sort ? { sortModel: sort } : null,
    rowGroup: groups ? { groupColIds: groups } : null,
    aggregation: totals ? { aggregationModel: totals } : null,
    pivot: pivot === undefined ? null : { pivotMode: pivot !== false, pivotColIds: pivot || [] },
    columnVisibility: visibility.size > 0 ? { hide: keys(false), show: keys(true) } : null,
    columnSizing: sizes.length > 0 ? { columnSizingModel: sizes } : null,
  };
}

function proposal(
  { edits = [], newColumn, terms }: Draft,
  asked: Condition | undefined,
  { parts }: Mended,
  table: Table,
): Reply {
  if (newColumn && !asked)
    return replyOf(`This would add the column ${newColumn.name}: ${newColumn.formula}.`, {}, { newColumn });
  const isOfThose = parts.some(({ kind }) => kind === 'those');
  if (newColumn || (!asked && !isOfThose && !parts.some(({ kind }) => kind === 'all')))
    throw new Declined('Say which rows to change.');
  const where = formulaText({ kind: 'all', parts: [...(isOfThose ? terms : []), ...(asked ? [asked] : [])] });
  const sets = edits.map(({ colId, value }) => `${table.column(colId)!.name} to ${value}`);
  const explanation = `This would set ${listed(sets, 'and')} ${where === 'true' ? 'in every row' : `where ${where}`}.`;
  return replyOf(explanation, {}, { edits: edits.map((edit) => ({ ...edit, where })) });
}

function replyTo(reading: Mended, draft: Draft, view: View, table: Table): Reply {
  const { parts, slips, reader } = reading;
  const earlier = draft.terms;
  const probe = (condition: Condition): boolean => rowsWhere([condition], table).length > 0;
  const asked = conditionOf(parts, probe);
  for (const part of parts) if (part.kind === 'step') part.step(draft);
  if (draft.edits || draft.newColumn) return proposal(draft, asked, reading, table);
  const [has, hasSteps] = [
    (kind: string): boolean => parts.some((part) => part.kind === kind),
    parts.some(({ kind }) => kind === 'step'),
  ];
  if (has('edit') && !/^make$/.test(reader.words[parts.find(({ kind }) => kind === 'edit')!.from]!) && !asked)
    throw new Declined('I did not understand what to change.');
  if (draft.startFrom === 'previous') {
    if (asked || parts.filter(({ kind }) => kind === 'step').length > 1)
      throw new Declined('Undo first, then ask for the rest.');
    return replyOf('Back to the view before the last request.', {}, { startFrom: 'previous' });
  }
  const isVariation = (has('about') || has('instead')) && !reader.words.includes('exactly');
  if (asked)
    draft.terms = followUp(
      draft.terms,
      isVariation ? withSameComparison(draft.terms, asked) : asked,
      bearingOf(parts),
      reader.words[0] === 'and',
      probe,
    );
  else if (has('all') && (!hasSteps || has('verb')) && !has('those')) [draft.terms, draft.search] = [[], ''];
  else if (!hasSteps && !has('noun')) throw new Declined('I found nothing to filter, sort or group by in that.');
  if (draft.limit !== undefined) draft.terms = [...draft.terms, ...limitTerm(draft, table)];

  const isReset = draft.startFrom === 'default';
  const filtering = draft.terms === earlier ? undefined : filteringOf(draft.terms);
  const sentences = [
    ...(slips.length > 0
      ? [
          `Read ${listed(
            slips.map(([typed, meant]) => `${quote(typed)} as ${quote(meant)}`),
            'and',
          )}.`,
        ]
      : []),
    ...(isReset ? ['The view is reset.'] : []),
    ...(filtering && (asked || !isReset) ? [filteringText(filtering, table)] : []),
    ...draftSentences(draft, table, () => rowsWhere(draft.terms, table, draft.search ?? view.search)),
  ];
  const change = {
    ...arrangementChange(draft),
    ...(filtering && filterChange(filtering, isReset ? { table: table.key } : view, table)),
  };
  return replyOf(sentences.join(' ') || 'The view stays as it is.', change, { startFrom: draft.startFrom });
}

function interpretOrDecline(request: string, table: Table, view: View): Reply {
  if (request.length > LONGEST_REQUEST)
    throw new Declined(`The request is over ${LONGEST_REQUEST} characters long. Ask for one thing at a time.`);
  const before = arrangementOf(view, table);
  const names = new Names(table, before.hidden);
  const terms = viewTerms(view, table);
  // "What about April?" goes on with the one number or date that is filtered.
  const measured = [...new Set(terms.flatMap(columnsOf))].filter((column) =>
    ['number', 'date'].includes(names.holding(column)),
  );
  const reading = readMending(request, (text) => {
    const reader = new Reader(text, names);
    reader.subject = measured.length === 1 ? measured[0] : undefined;
    if (before.groups.length > 0 && before.sort.length === 0 && reader.sees('[and] then by')) reader.verb = 'group';
    return { reader, parts: partsOf(reader) };
  });
  refuseUnknown(reading);
  return replyTo(
    reading,
    { before, terms, startFrom: 'current', visibility: new Map(), widths: new Map() },
    view,
    table,
  );
}

/** Answers a request without a model. Unless every word of it is understood, the reply changes nothing and says why. */
export function interpret(request: string, table: Table, view: View): Reply {
  try {
    return untracked(() => interpretOrDecline(request, table, view));
  } catch (error) {
    if (!(error instanceof Declined)) throw error;
    return replyOf(error.message, {}, { understood: false });
  }
}
