// A change is an edit as someone would say it: rows go by a name or a formula, where an edit has Row IDs. Each kind
// only finds what it names and spells the edits, so the plan's rules are those of `plan/edits/`.
import { quote } from '../../formulas/values/coerce';
import { listOf, optional } from '../../plan/edits/declaration';
import type { ValuesOf } from '../../plan/edits/declaration';
import type { Edit } from '../../plan/edits/edit';
import { DATE, FLAG, TEXT } from '../../plan/edits/fields';
import { keyResultsOf, TASK, TASKS, tasksOf } from '../../plan/keys';
import { predecessorsOf, rowsIn } from '../../plan/links';
import { finishMovedTo } from '../../plan/outlook/goals';
import { isRolledUp } from '../../plan/rolled-up';
import { outlineOf } from '../../plan/scheduling/outline';
import { settingsOf } from '../../plan/scheduling/settings';
import { RULE_TARGETS } from '../../plan/styles/colour-rules';
import { COLOURS } from '../../plan/styles/style';
import { COLUMN_TYPE_NAMES, COLUMN_TYPES } from '../../tables/column-types';
import type { Json } from '../../tables/document';
import { InputError } from '../../tables/input-error';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import { choice, described, kindsOf, ROW_CHOICE, TABLE, text } from '../fields';
import type { Fields } from '../fields';
import { ReplyFault } from '../names/faults';
import { rowName } from '../names/finder';
import type { Finder, RowChoice } from '../names/finder';
import { NEW_VALUES, valuesFor } from './cell-values';

export interface ChangeKind<F extends Fields = Fields> {
  readonly help: string;
  readonly fields: F;
  /** For the plan as it is, after the changes before this one. */
  edits(change: ValuesOf<F>, finder: Finder): Edit[];
}

const changeKind = <F extends Fields>(kind: ChangeKind<F>): ChangeKind<F> => kind;

/** The types that need no setting. A currency's code may be left out. */
const NEW_COLUMN_TYPES = COLUMN_TYPE_NAMES.filter((name) =>
  [undefined, 'currency'].includes(COLUMN_TYPES[name].setting),
);

const LINK = { ...ROW_CHOICE, after: text('The planner’s words for the task that comes first.') };

/** All rows must be asked for, so that a field left out cannot reach the whole table. */
function rowsToChange(table: Table, { name, where }: RowChoice, finder: Finder): readonly Row[] {
  if (name === undefined && !where?.trim())
    throw new ReplyFault('A change needs a name or a where. For all rows, where is "true".');
  const rows = finder.rows(table, { name, where });
  if (rows.length === 0) throw new InputError('No row fits that, so there is nothing to change.');
  return rows;
}

function linkEnds(change: RowChoice & { after: string }, finder: Finder): { tasks: readonly Row[]; after: Row } {
  const table = tasksOf(finder.book);
  const after = finder.row(change.after, table);
  const tasks = rowsToChange(table, change, finder);
  return { tasks: tasks.length > 1 ? tasks.filter((task) => task !== after) : tasks, after };
}

const KINDS = {
  set: changeKind({
    help: 'Sets cells in some rows of any table: renames a row, assigns, records progress, moves a due date.',
    fields: { table: TABLE, ...ROW_CHOICE, cells: NEW_VALUES },
    edits(change, finder) {
      const table = finder.table(change.table);
      const meant = table === finder.book.values ? table.rows : rowsToChange(table, change, finder);
      const cellsOf = new Map<Row, Record<string, Json>>();
      for (const cell of change.cells) {
        const column = finder.column(table, cell.column);
        if (!column.isEditable) throw new ReplyFault(`${column.name} cannot be edited, as it is calculated.`);
        const rows = meant.length > 1 ? meant.filter((row) => !isRolledUp(row, column)) : meant;
        const values = valuesFor(cell, column, rows, finder);
        for (const [place, row] of rows.entries())
          cellsOf.set(row, { ...cellsOf.get(row), [column.name]: values[place]! });
      }
      return [...cellsOf].map(([row, cells]) => ({ op: 'set', table: table.name, row: row.id, cells }));
    },
  }),
  add: changeKind({
    help: 'Adds one row to any table. Later changes can name it.',
    fields: {
      table: TABLE,
      cells: NEW_VALUES,
      waitsFor: optional(described(listOf(TEXT), 'For a task: the names of the tasks that must be done first.')),
      below: optional(text('The row that it goes below in the list, only where the planner says. Else it is last.')),
    },
    edits({ waitsFor = [], below, ...change }, finder) {
      const table = finder.table(change.table);
      if (waitsFor.length > 0 && table.key !== TASKS) throw new ReplyFault('Only a task can wait for another.');
      const before = waitsFor.map((words) => finder.row(words, table));
      const cells: Record<string, Json> = {};
      // A task belongs where the work that it follows does.
      const goal = before[0] && below === undefined ? table.column(TASK.keyResult) : undefined;
      if (goal?.isEditable) cells[goal.name] = rowsIn(before[0]!, goal.key).map(({ id }) => id);
      const follows = before.length > 0 && outlineOf(finder.book).hasSummaries ? before[0] : undefined;
      const above = below === undefined ? follows : finder.row(below, table);
      for (const cell of change.cells) {
        const column = finder.column(table, cell.column);
        cells[column.name] = valuesFor(cell, column, [null], finder)[0]!;
      }
      const links = before.map(({ id }): Edit => ({ op: 'link', task: table.nextRowId, after: id }));
      return [{ op: 'add', table: table.name, ...(above && { after: above.id }), cells }, ...links];
    },
  }),
  delete: changeKind({
    help: 'Deletes rows of any table, with their subtasks and every link to them.',
    fields: { table: TABLE, ...ROW_CHOICE },
    edits(change, finder) {
      const table = finder.table(change.table);
      return [{ op: 'delete', table: table.name, rows: rowsToChange(table, change, finder).map(({ id }) => id) }];
    },
  }),
  link: changeKind({
    help: 'Has some tasks wait for another, beside what they wait for already.',
    fields: {
      ...LINK,
      type: optional(choice(['FS', 'SS', 'FF', 'SF'], 'Only where the planner asks for one.')),
      lag: optional(text('Such as 2d, only where the planner asks for one.')),
    },
    edits({ type, lag, ...change }, finder) {
      const { tasks, after } = linkEnds(change, finder);
      const detail = { ...(type && { type }), ...(lag && { lag }) };
      return tasks.map(({ id }) => ({ op: 'link', task: id, after: after.id, ...detail }));
    },
  }),
  unlink: changeKind({
    help: 'Has some tasks no longer wait for another.',
    fields: LINK,
    edits(change, finder) {
      const { tasks, after } = linkEnds(change, finder);
      const linked = tasks.filter((task) => predecessorsOf(task).includes(after));
      const who = tasks.length === 1 ? `${rowName(tasks[0]!)} does not wait` : 'None of those tasks waits';
      if (linked.length === 0) throw new InputError(`${who} for ${rowName(after)}.`);
      return linked.map(({ id }) => ({ op: 'unlink', task: id, after: after.id }));
    },
  }),
  addColumn: changeKind({
    help: 'Adds a column.',
    fields: {
      table: TABLE,
      name: text('The new column’s name.'),
      type: optional(choice(NEW_COLUMN_TYPES)),
      formula: optional(text('Left out for a column to type in.')),
    },
    edits({ name, type, formula, ...change }, finder) {
      const table = finder.table(change.table);
      const parts = { ...(type && { type }), ...(formula && { formula: finder.formula(formula, table).text }) };
      return [{ op: 'addColumn', table: table.name, name, ...parts }];
    },
  }),
  deleteColumn: changeKind({
    help: 'Deletes a column, with its cells.',
    fields: { table: TABLE, column: text('A column’s name.') },
    edits(change, finder) {
      const table = finder.table(change.table);
      return [{ op: 'deleteColumn', table: table.name, column: finder.column(table, change.column).name }];
    },
  }),
  rename: changeKind({
    help: 'Renames a column or, with no column, a table. To rename a row, set its name.',
    fields: { table: TABLE, column: optional(text('A column’s name.')), to: text('The new name.') },
    edits({ column, to, ...change }, finder) {
      const table = finder.table(change.table);
      const named = column === undefined ? {} : { column: finder.column(table, column).name };
      return [{ op: 'rename', table: table.name, ...named, name: to }];
    },
  }),
  colourRule: changeKind({
    help: 'Adds a rule that colours the rows for which a formula is true, now and later.',
    fields: {
      table: TABLE,
      where: text('A true/false formula.'),
      colour: optional(choice(COLOURS)),
      bold: optional(FLAG),
      target: optional(choice(RULE_TARGETS, 'The whole row by default. A bar is on the timeline.')),
      column: optional(text('For the target cell: that column’s name.')),
    },
    edits({ where, colour, bold, column, target = column ? 'cell' : 'row', ...change }, finder) {
      const table = finder.table(change.table);
      const look = { ...(colour && { colour }), ...(bold && { bold }), ...(column && { column }) };
      return [{ op: 'colourRule', table: table.name, formula: finder.formula(where, table).text, target, ...look }];
    },
  }),
  planDates: changeKind({
    help: 'Moves the start or the finish of a whole plan that is on working days. A key result’s date is set instead.',
    fields: { start: optional(DATE), finish: optional(DATE) },
    edits({ start, finish }, { book }) {
      const { mode } = settingsOf(book);
      if (mode === 'formulas')
        throw new ReplyFault(`This plan counts back from the due dates in ${quote(keyResultsOf(book).name)}.`);
      if (start && mode === 'backward')
        throw new ReplyFault('This plan counts back from its finish, so it has no start.');
      return [{ op: 'settings', ...(start && { start }), ...(finish && finishMovedTo(book, finish)) }];
    },
  }),
};

type Kinds = typeof KINDS;
export type Change = { [Op in keyof Kinds]: { readonly op: Op } & ValuesOf<Kinds[Op]['fields']> }[keyof Kinds];

export const CHANGE_KINDS: Readonly<Record<Change['op'], ChangeKind>> = KINDS;
export const CHANGE = kindsOf<Change>('op', KINDS);
