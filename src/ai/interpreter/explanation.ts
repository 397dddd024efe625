import { quote } from '../../formulas/values/coerce';
import { describeFilter, listed } from '../../plan/filters/describe';
import type { Table } from '../../tables/table';
import type { Draft } from './draft';
import type { Filtering } from './filtering';
import type { CorrectedReading } from './spelling';

export function slipsText(slips: CorrectedReading['slips']): string {
  const readings = slips.map(([typed, meant]) => `${quote(typed)} as ${quote(meant)}`);
  return `Read ${listed(readings, 'and')}.`;
}

export function filteringText({ filters, formula }: Filtering, table: Table): string {
  const demands = [
    ...filters.map((filter) => describeFilter(filter, table.column(filter.colId)!)),
    ...(formula ? [formula] : []),
  ];
  return demands.length === 0 ? 'No filters are left.' : `Showing rows where ${demands.join('; ')}.`;
}

/** A sentence for each thing that is done besides filtering. */
export function draftSentences(draft: Draft, table: Table): string[] {
  const { sort, groups, totals, pivot, search, visibility, widths, limit, before } = draft;
  const name = (key: string): string => table.column(key)!.name;
  const order = sort?.map(({ colId, sort: way }) => `${name(colId)} (${way === 'asc' ? 'ascending' : 'descending'})`);
  const totalled = totals?.map(({ colId }) => name(colId));
  const changed = (isShown: boolean): string[] =>
    [...visibility].flatMap(([column, shown]) =>
      shown === isShown && before.hidden.includes(column.key) === isShown ? column.name : [],
    );
  const shown = changed(true);
  const hidden = changed(false);
  return [
    search && `Searching all columns for ${quote(search)}.`,
    order && (order.length > 0 ? `Sorted by ${order.join(', then ')}.` : 'Back in row order.'),
    limit !== undefined && `Kept the first ${limit === 1 ? 'row' : limit}, and any that tie.`,
    groups && (groups.length > 0 ? `Grouped by ${groups.map(name).join(', then ')}.` : 'No longer grouped.'),
    pivot !== undefined && (pivot ? `Pivoted on ${listed(pivot.map(name), 'and')}.` : 'No longer a pivot table.'),
    totalled && (totalled.length > 0 ? `The view totals ${listed(totalled, 'and')}.` : 'No totals.'),
    shown.length > 0 && `Showing ${listed(shown, 'and')}.`,
    hidden.length > 0 && `Hid ${listed(hidden, 'and')}.`,
    visibility.size > 0 && shown.length + hidden.length === 0 && 'The columns are that way already.',
    ...[...widths].map(([column, width]) => `${column.name} is now ${width} pixels wide.`),
  ].filter((sentence) => typeof sentence === 'string' && sentence !== '') as string[];
}
