import { arrangementOf } from '../../plan/filters/arrangement';
import { filterKindsOf, holdingOf } from '../../plan/filters/cells';
import { filtersOf } from '../../plan/filters/grid-model';
import { settingsOf } from '../../plan/scheduling/settings';
import type { View } from '../../plan/views';
import { showCell } from '../../tables/text/cell-text';
import type { Column } from '../../tables/column';
import type { Table } from '../../tables/table';
import type { Reply } from '../reply';
import { instructionsFor } from './instructions';
import { planFacts } from './plan-facts';

export interface Message {
  readonly role: 'system' | 'user' | 'assistant';
  readonly content: string;
}

interface Exchange {
  readonly request: string;
  readonly reply: Reply;
}

const EXCHANGES_SENT = 6;
const SAMPLE = { rows: 10, characters: 120 };

/** A line about a column, for the schema. The planner's own words in it are quoted. */
export function describeColumn(column: Column): string {
  const { name, type, description } = column.spec;
  const kind = column.type.holds === 'anything' ? holdingOf(column) : type;
  const target = column.target ? ` of ${JSON.stringify(column.target.name)}` : '';
  const facts = [JSON.stringify(name), kind + target, `filters: ${filterKindsOf(column).join(' ')}`];
  if (!column.isEditable) facts.push('calculated');
  if (description) facts.push(JSON.stringify(description.slice(0, 160)));
  return facts.join(', ');
}

function sampleRows(table: Table, hidden: readonly string[]): object[] {
  const columns = table.columns.filter(({ key }) => !hidden.includes(key));
  return table.rows
    .slice(0, SAMPLE.rows)
    .map((row) =>
      Object.fromEntries(columns.map((column) => [column.name, showCell(row, column).slice(0, SAMPLE.characters)])),
    );
}

/** A request, and what it was made of. */
export interface Asked {
  readonly request: string;
  readonly table: Table;
  readonly view: View;
  readonly earlier: readonly Exchange[];
  readonly sendsRows: boolean;
}

/** Nothing that a planner or a file wrote is in the system message: it all goes as JSON in the last. */
export function promptFor({ request, table, view, earlier, sendsRows }: Asked): Message[] {
  const { book } = table;
  const { widths, hidden, ...arrangement } = arrangementOf(view, table);
  const { formula = '', search = '' } = view;
  const currentView = {
    filters: filtersOf(view, table),
    formula,
    search,
    ...arrangement,
    shown: table.columns.map(({ key }) => key).filter((key) => !hidden.includes(key)),
    widths: Object.fromEntries(widths),
  };
  const data = {
    ...planFacts(table),
    currentView,
    ...(sendsRows && { sampleRows: sampleRows(table, hidden) }),
    request,
  };
  return [
    { role: 'system', content: instructionsFor(settingsOf(book).mode, book.today) },
    ...earlier.slice(-EXCHANGES_SENT).flatMap((exchange): Message[] => [
      { role: 'user', content: JSON.stringify({ request: exchange.request }) },
      { role: 'assistant', content: JSON.stringify(exchange.reply) },
    ]),
    { role: 'user', content: JSON.stringify(data) },
  ];
}

/** Goes on after a model's answer with what Backplan has to say to it. */
export function followedBy(messages: readonly Message[], answer: string, said: object): Message[] {
  return [...messages, { role: 'assistant', content: answer }, { role: 'user', content: JSON.stringify(said) }];
}
