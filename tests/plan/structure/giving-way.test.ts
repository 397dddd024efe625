import { describe, expect, test } from 'vitest';
import { proposalOf } from '../../../src/ai/changes/proposal';
import { Finder } from '../../../src/ai/names/finder';
import { printTable } from '../../../src/cli/print';
import { FORMATS } from '../../../src/files/formats';
import { Plan } from '../../../src/index';
import { isNewerColumn, newerColumnsOf } from '../../../src/plan/newer-columns';
import { setSchedulingMode } from '../../../src/plan/scheduling/mode';
import { createColumn, deleteColumn, renameColumn } from '../../../src/plan/structure/columns';
import { deletedColumns, restoreColumn } from '../../../src/plan/structure/stock';
import { createTable } from '../../../src/plan/structure/tables';
import { CURRENT_VIEWS } from '../../../src/plan/views';
import { redefineColumn } from '../../../src/tables/writing/columns';
import { snapshot } from '../../../src/tables/snapshot';
import { openSheet } from '../../files/open-sheet';
import { cells, launchBook, makeBook, valueOf } from '../../plans';

const names = (book, table = 'tasks') => book.table(table).columns.map(({ name }) => name);
const healths = (book) => names(book).filter((name) => /^health/i.test(name));

async function calc(book, table = 'tasks') {
  let out = '';
  await printTable({ flags: new Map([['format', 'csv']]), print: async (text) => (out += text) }, book.table(table));
  return out;
}

function withOwnHealth() {
  const book = launchBook();
  createColumn(book.table('tasks'), { name: 'Health', type: 'text' });
  for (const row of book.table('tasks').rows) row.set('Health', 'Late');
  return book;
}

describe('a program’s rows', () => {
  const newer = [
    ...newerColumnsOf('tasks').map(({ name }) => ['Tasks', name]),
    ...newerColumnsOf('keyResults').map(({ name }) => ['Key Results', name]),
  ];

  test.each([...newer, ...newer.map(([table, name]) => [table, name.toLowerCase()])])(
    'keep a column of %s named %s',
    (table, name) => {
      const row = Plan.fromRows({ [table]: [{ [name]: 'Red' }] }).table(table).rows[0];
      expect(row.get(name)).toBe('Red');
      row.set(name, 'Green');
      expect(row.get(name)).toBe('Green');
    },
  );

  test('leave Days to spare reading the outlook', () => {
    const book = makeBook({
      'Key Results': [{ 'Key Result': 'Launch', 'Due Date': '2027-02-25', 'Outlook Margin': 99 }],
      Tasks: [{ Task: 'Design', 'Key Result': 'Launch', 'Days to complete': 3 }],
    });
    expect(['Outlook Margin', 'Days to spare'].flatMap((name) => cells(book, name, 'Key Results'))).toEqual([99, 7]);
  });

  test('keep a table named Health within reach of formulas', () => {
    const book = makeBook({ Tasks: [{ Task: 'Design' }], Health: [{ Name: 'A' }, { Name: 'B' }] });
    expect(valueOf(book, 'Health.Count()', book.table('tasks').rows[0])).toBe(2);
  });
});

describe('an import', () => {
  test('keeps a list’s own Health, whatever its case', async () => {
    const { column, book } = await openSheet('Task,Days,HEALTH,Health\nDesign,3,Red,Good\nBuild,2,Green,Bad');
    expect(healths(book)).toEqual(['Health (built-in)', 'HEALTH', 'Health 2']);
    expect(column('HEALTH')).toEqual(['Red', 'Green']);
  });

  test.each(['csv', 'xlsx', 'msproject'])(
    'of our own %s keeps the planner’s Health, even with our values',
    async (format) => {
      const written = await FORMATS[format].write(withOwnHealth(), {});
      const { column, book } = await openSheet(written);
      expect([healths(book), column('Health')]).toEqual([['Health (built-in)', 'Health'], Array(4).fill('Late')]);
    },
  );

  test.each(['csv', 'xlsx'])('of our own %s does not bring the built-ins back as second columns', async (format) => {
    for (const book of [launchBook(), withOwnHealth()]) {
      for (const { key } of newerColumnsOf('tasks'))
        book.transact('', () => redefineColumn(book.table('tasks').column(key), { hidden: undefined }));
      expect(String(await FORMATS.csv.write(book, {}))).toContain('Expected Finish');
      expect(names((await openSheet(await FORMATS[format].write(book, {}))).book)).toEqual(names(book));
    }
  });

  test('of what calc prints has the same columns, with or without a Health of the planner’s', async () => {
    for (const book of [launchBook(), withOwnHealth()])
      expect(names((await openSheet(await calc(book))).book)).toEqual(names(book));
  });

  test('of what calc printed before the outlook keeps the planner’s Health', async () => {
    const book = withOwnHealth();
    for (const { key } of newerColumnsOf('tasks')) deleteColumn(book.table('tasks').column(key));
    expect((await openSheet(await calc(book))).column('Health')).toEqual(Array(4).fill('Late'));
  });
});

describe('a planner who takes the name', () => {
  test('for a new column gets it, is told, and formulas keep reading the built-in', () => {
    const book = launchBook();
    createColumn(book.table('keyResults'), {
      name: 'Fine',
      type: 'formula',
      formula: 'Tasks.CountIf(Health = "On track")',
    });
    const before = snapshot(book);
    const notices = [];
    book.onCommit((commit) => notices.push(...commit.notices));
    createColumn(book.table('tasks'), {
      name: 'Health',
      type: 'formula',
      formula: 'If(Health = "Late", "Red", "Green")',
    });
    expect([cells(book, 'Health')[0], cells(book, 'Fine', 'Key Results')]).toEqual(['Green', [4]]);
    expect(notices).toEqual(['The built-in column “Health” of Tasks is now “Health (built-in)”.']);
    book.undo();
    expect(snapshot(book)).toEqual(before);
  });

  test('in a rename, or through Ask, gets it', () => {
    const book = launchBook();
    const tasks = book.table('tasks');
    renameColumn(createColumn(tasks, { name: 'RAG', type: 'text' }), 'health');
    const change = { op: 'addColumn', table: 'Tasks', name: 'Expected Start', type: 'text', formula: '"soon"' };
    proposalOf([change], new Finder(book)).preview.apply();
    expect([healths(book), cells(book, 'Expected Start')[0]]).toEqual([['Health (built-in)', 'health'], 'soon']);
  });

  test('for a named value or a table can use it in every formula', () => {
    const book = launchBook();
    createColumn(book.values, { name: 'Health', type: 'formula', formula: '42' });
    createTable(book, 'Expected Finish');
    for (const table of ['tasks', 'keyResults'])
      expect(valueOf(book, 'List(Health, [Expected Finish].Count())', book.table(table).rows[0])).toEqual([42, 0]);
  });

  test('is refused while the built-in shows, or has a name of their own choosing', () => {
    const book = launchBook();
    const tasks = book.table('tasks');
    const columnVisibility = { hiddenColIds: [], shownColIds: ['health'] };
    book.transact('', () => CURRENT_VIEWS.set(book, 'tasks', { table: 'tasks', grid: { columnVisibility } }));
    renameColumn(tasks.column('expectedStart'), 'Likely');
    for (const name of ['Health', 'Likely', 'Status'])
      expect(() => createColumn(tasks, { name, type: 'text' })).toThrow(`already a column named “${name}”`);
  });

  test('can still bring a deleted built-in back', () => {
    const book = withOwnHealth();
    deleteColumn(book.table('tasks').column('health'));
    restoreColumn(book, deletedColumns(book.table('tasks'))[0]);
    expect(healths(book)).toEqual(['Health (built-in)', 'Health']);
  });
});

describe('the newer built-ins come last', () => {
  const headers = (csv) => String(csv).trim().split(/\r?\n/)[0].split(',');

  test('in what calc prints, after the planner’s columns and those that scheduling adds', async () => {
    const book = launchBook();
    setSchedulingMode(book, 'forward');
    for (const key of ['tasks', 'keyResults']) {
      createColumn(book.table(key), { name: 'Mine', type: 'text' });
      const older = book.table(key).columns.filter((column) => !isNewerColumn(key, column.key));
      expect(headers(await calc(book, key))).toEqual([...older, ...newerColumnsOf(key)].map(({ name }) => name));
    }
  });

  test('in an export', async () => {
    const book = launchBook();
    const table = book.table('keyResults');
    createColumn(table, { name: 'Mine', type: 'text' });
    expect(headers(await FORMATS.csv.write(book, { table })).slice(-3)).toEqual(['Mine', 'Expected Finish', 'Health']);
  });
});
