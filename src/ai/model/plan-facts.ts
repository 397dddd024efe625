// What a model is told of a plan without being asked: its shape, and the names of its key results and people.
import { KEY_RESULTS, keyResultsOf, PEOPLE, peopleOf, tasksOf } from '../../plan/keys';
import { settingsOf } from '../../plan/scheduling/settings';
import { emptyDocument } from '../../plan/template';
import type { Column } from '../../tables/column';
import type { Table } from '../../tables/table';
import type { Workbook } from '../../tables/workbook';

const MOST_NAMES = 60;

/** Whether a column's values may be listed. Those of a lookup into any other table, such as Tasks, are cells. */
export const mayListValues = ({ target }: Column): boolean =>
  target === undefined || target.key === KEY_RESULTS || target.key === PEOPLE;

function columnsOf(table: Table): Record<string, string> {
  const describe = (column: Column): string => {
    const { type, choices } = column.spec;
    const facts = [column.target ? `lookup of ${column.target.name}` : type];
    if (choices?.length) facts.push(choices.slice(0, MOST_NAMES).join('|'));
    if (!column.isEditable) facts.push('calculated');
    return facts.join(', ');
  };
  return Object.fromEntries(table.columns.map((column) => [column.name, describe(column)]));
}

/** The present name of each built-in table and column that has lost the one that the instructions use. */
export function renamedIn(book: Workbook): Record<string, string> {
  const renamed: Record<string, string> = {};
  for (const usual of emptyDocument().tables) {
    const table = book.table(usual.key);
    if (table && table.name !== usual.name) renamed[usual.name] = table.name;
    for (const { key, name } of usual.columns) {
      const column = table?.column(key);
      if (column && column.name !== name) renamed[`${usual.name}.${name}`] = column.name;
    }
  }
  return renamed;
}

const namesIn = ({ size, rows }: Table): string[] | string =>
  size > MOST_NAMES ? 'too many to list' : rows.map(({ label }) => label);

/** The open table's own columns are in the schema. */
export function planFacts(open: Table): object {
  const { book } = open;
  const others = new Set([...book.tables, book.values].filter((table) => table !== open));
  const { mode, start, finish, daysPerWeek } = settingsOf(book);
  return {
    openTable: open.name,
    otherTables: Object.fromEntries([...others].map((table) => [table.name, columnsOf(table)])),
    renamed: renamedIn(book),
    keyResults: namesIn(keyResultsOf(book)),
    people: namesIn(peopleOf(book)),
    hasTasks: tasksOf(book).size > 0,
    ...(mode !== 'formulas' && { planDates: { start, finish }, daysPerWeek }),
  };
}
