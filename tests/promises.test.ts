import 'fake-indexeddb/auto';
import { readdirSync, readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { describe, expect, test } from 'vitest';
import { PlanStore } from '../src/app/storage/plan-store';
import { COMMANDS, SHARED_FLAGS } from '../src/cli/commands';
import { readFile } from '../src/files/formats';
import { readPlanFile } from '../src/files/plan-file';
import { VERSION } from '../src/files/plan-file-writer';
import { unpackPlan } from '../src/files/share/link';
import { matchingRows } from '../src/plan/filters/rows';
import { planName } from '../src/plan/name';
import { allNotes } from '../src/plan/notes';
import { openDocument } from '../src/plan/template';
import { SAVED_VIEWS } from '../src/plan/views';
import { WallDate } from '../src/time/date';
import { cells, TODAY } from './plans';

/** What users rely on. These lists may grow and the fixtures may gain folders, but nothing here is ever changed. */

const open = (document) => openDocument(document, { clock: () => WallDate.fromIso(TODAY) });

async function fromStorage(name, { entry, versions, steps }) {
  const db = await openDB(name, 1, {
    upgrade: (made) => ['plans', 'versions', 'steps'].forEach((store) => made.createObjectStore(store)),
  });
  await db.put('plans', entry, entry.id);
  await db.put('versions', versions[0], [entry.id, 0]);
  for (const [i, step] of steps.entries()) await db.put('steps', step, [entry.id, i + 1]);
  db.close();
  const stored = await new PlanStore(name).load(entry.id);
  const book = open(stored.document);
  book.transact('', () => book.changeAll(stored.steps.flat()), 'elsewhere');
  return book;
}

const formats = readdirSync('tests/fixtures').filter((name) => name.startsWith('format-'));

test('every format version has its fixtures', () => expect(formats).toHaveLength(VERSION));

describe.each(formats)('a plan stored in %s', (format) => {
  const fixture = (name) => readFileSync(`tests/fixtures/${format}/${name}`);
  const fromFile = (name) => async () => open((await readFile(name, fixture(name))).document);

  test.each([
    ['file', fromFile('plan.backplan.json')],
    ['shared page', fromFile('page.html')],
    [
      'link',
      async () => open(readPlanFile(await unpackPlan(String(fixture('link.txt')).trim().replace('#plan=', '')))),
    ],
    ['browser’s storage', () => fromStorage(format, JSON.parse(String(fixture('storage.json'))))],
  ])('opens whole from a %s', async (_, read) => {
    const book = await read();
    for (const [column, values] of Object.entries(JSON.parse(String(fixture('values.json')))))
      expect(cells(book, column), column).toEqual(values);
    expect(planName(book)).toBe('Refit the library');
    expect(allNotes(book).map(({ row, note }) => [row.id, note.text, note.type])).toEqual([[3, 'Two\nlines', 'risk']]);
    const [view] = SAVED_VIEWS.all(book).values();
    const lengths = matchingRows(view, book.table('tasks')).map((row) => row.get('Days to complete'));
    expect(lengths).toEqual(cells(book, 'Days to complete').filter((days) => days > 3 && days < 8));
  });
});

test('the commands and their flags', () => {
  const own = [...COMMANDS].map(([name, { operands, flags }]) => [name, ...operands, ...Object.keys(flags)].join(' '));
  expect(own).toEqual([
    'serve [FILE] port no-open',
    'calc FILE table',
    'eval FILE FORMULA',
    'convert IN OUT table edition read-only report',
    'level FILE schedules seed',
    'forecast FILE runs seed',
    'report FILE since',
    'mcp FILE write',
    'team data database port host url trust-proxy edition plan-memory plan-time oidc-issuer oidc-client oidc-label',
    'token EMAIL data database',
    'reset-password EMAIL data database url',
    'backup OUT data database',
    'restore BACKUP data database',
  ]);
  expect(Object.keys(SHARED_FLAGS)).toEqual([
    'format',
    'today',
    'scheduling',
    'date-order',
    'encoding',
    'sheet',
    'map',
    'project',
  ]);
});

const typesIn = (source) => source.match(/(?<=^export type \{[^}]*)\w+/gm).join(' ');

/** All that a program can reach on an object by name, less what every object or class has. */
function membersOf(object) {
  const names = [];
  for (let part = object; ![Object.prototype, Function.prototype].includes(part); part = Object.getPrototypeOf(part))
    names.push(...Object.getOwnPropertyNames(part));
  const usual = typeof object === 'function' ? ['length', 'name', 'prototype'] : ['constructor'];
  return names
    .filter((name) => !usual.includes(name))
    .sort()
    .join(' ');
}

test('the package’s entries, and what they export', async () => {
  const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect([Object.keys(exports), Object.keys(bin)]).toEqual([['.', './app'], ['backplan']]);
  const [library, app] = [await import('../src/index'), readFileSync('src/app/index.ts', 'utf8')];
  expect(Object.keys(library)).toEqual(['Plan']);
  expect(typesIn(readFileSync('src/index.ts', 'utf8'))).toBe(
    'Edit CellError CellInput CellValue PlanColumn PlanConnection PlanDate PlanForecast PlanJson PlanNote PlanRow PlanStep PlanTable TravellingEdit',
  );
  expect([typesIn(app), app.match(/(?<=^export function )\w+/gm)]).toEqual([
    'AskResult MenuItem Mounted MountOptions PlanSelection PlanView ZoomPreset',
    ['mount'],
  ]);
  const plan = library.Plan.fromRows({ Tasks: [{}] });
  expect([library.Plan, plan, plan.table('Tasks'), plan.table('Tasks').row(1)].map(membersOf)).toEqual([
    'connect fromJSON fromRows open',
    'apply canRedo canUndo evaluate export forecast level notes onChange redo scheduling table tables toJSON undo',
    'columns name row rows',
    'get getFormula getWorkingHours id set toJSON toString',
  ]);
});

test('the edits that have a public spelling', () => {
  const promised = [
    'set add delete move duplicate link unlink indent',
    'outdent checkIn addColumn changeColumn rename moveColumn deleteColumn setChoices',
    'resetColumn nameRowsBy addTable moveTable deleteTable settings addCalendar saveCalendar',
    'renameCalendar deleteCalendar saveBaseline clearBaseline clearLevelling setSpread renamePlan note',
  ];
  const published = readFileSync('src/library/edit-type.ts', 'utf8').match(/(?<=op: ')\w+/g);
  expect(published).toEqual(expect.arrayContaining(promised.join(' ').split(' ')));
});

test('what mount takes and gives', () => {
  const source = readFileSync('src/app/embedding/types.ts', 'utf8');
  const fieldsOf = (name) =>
    source
      .split(`interface ${name} {`)[1]
      .split('\n}')[0]
      .match(/(?<=^ {2}(readonly )?)\w+(?=[?:(])/gm)
      .join(' ');
  expect(['MountOptions', 'Mounted', 'PlanView', 'PlanSelection', 'MenuItem'].map(fieldsOf)).toEqual([
    'plan readOnly locale theme licenseKey zoomPresets planMenu cellMenu beforeEdit onSelect',
    'plan ask visibleRows getView setView destroy',
    'table layout search formula state',
    'table rows column',
    'label disabled run',
  ]);
});
