import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { run } from '../../src/cli/run';

const folder = mkdtempSync(join(tmpdir(), 'backplan-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function backplan(...words) {
  let [out, errors] = ['', ''];
  const code = await run(words, { print: async (text) => void (out += text), warn: (line) => (errors += `${line}\n`) });
  return { code, out, errors };
}

const PLAN = file(
  'plan.csv',
  'Row ID,Task,Key Result,Due Date,Days to complete,Dependent on\n1,Design,Launch,2027-03-20,3,\n2,=Build,Launch,2027-03-20,2,1',
);

describe('calc', () => {
  test('prints JSON with dates, blanks and Row IDs as documented', async () => {
    const { code, out, errors } = await backplan('calc', PLAN, '--format', 'json');
    expect([code, errors]).toEqual([0, '']);
    expect(JSON.parse(out)).toMatchObject([
      { 'Row ID': 1, 'Key Result': 'Launch', 'Dependent on': [], 'Start Date': '2027-03-15', Status: null, WBS: '1' },
      { Task: '=Build', 'Dependent on': [1] },
    ]);
  });

  test('warns that links lose their types and lags, and the way that it names keeps them', async () => {
    const typed = file('typed.csv', 'ID,Task,Days,Predecessors\n1,Dig,3,\n2,Sow,2,1SS+1d');
    const { out, errors } = await backplan('calc', typed, '--format', 'json');
    expect(JSON.parse(out)[1]['Dependent on']).toEqual([1]);
    expect(errors).toMatch(/without types and lags: Row ID 2 has 1SS\+1d\..*backplan convert FILE tasks\.csv/);
    await backplan('convert', typed, join(folder, 'tasks.csv'));
    expect(readFileSync(join(folder, 'tasks.csv'), 'utf8')).toContain('1SS+1d');
  });

  test('warns on standard error of a formula that is surely not meant, in a plan or typed', async () => {
    const saved = join(folder, 'warned.backplan.json');
    await backplan('convert', PLAN, saved);
    const plan = JSON.parse(readFileSync(saved, 'utf8'));
    plan.tables[0].columns.push({ key: 'c_all', name: 'All', type: 'formula', formula: '=SUM([Days to complete])' });
    const { code, out, errors } = await backplan('eval', file('all.backplan.json', JSON.stringify(plan)), '2^3^2');
    expect([code, out]).toEqual([0, '512\n']);
    expect(errors).toMatch(
      /^warning: In All in Tasks: .*Write Tasks.\[Days to complete\] .*\nwarning: .*\(2\^3\)\^2 in Excel/,
    );
  });

  test('prints an aligned table, or CSV, of any table', async () => {
    expect((await backplan('calc', PLAN, '--table', 'key results')).out).toMatch(
      /^Key Result {2}Due Date .*\n-{10} {2}-{10} .*\nLaunch {6}2027-03-20/,
    );
    expect((await backplan('calc', PLAN, '--format=csv')).out).toContain("\n2,'=Build,Launch,2,1,");
    expect((await backplan('calc', PLAN, '--table', 'People', '--format', 'json')).out).toBe('[]\n');
  });

  test('keeps a file’s control characters from the terminal', async () => {
    expect((await backplan('calc', file('escape.csv', `Task,Days\nA\x1b[2J${'a'.repeat(99)},1`))).out).not.toContain(
      '\x1b',
    );
  });

  test('warns of an open date order, and takes the flag', async () => {
    const path = file('open.csv', 'Task,Due\nDig,03/04/2027');
    expect((await backplan('calc', path)).errors).toContain(
      '"03/04/2027" was read as 2027-03-04. Use --date-order dmy for 2027-04-03',
    );
    expect(await backplan('eval', path, 'Tasks.First().[Target date]', '--date-order', 'dmy')).toEqual({
      code: 0,
      out: '2027-04-03\n',
      errors: '',
    });
  });

  test('names a column that it did not use, and takes the answer', async () => {
    const path = file('spans.csv', 'Task,Span,Kick-off\nDig,2,2027-03-01\nSow,3,2027-03-08');
    expect((await backplan('calc', path)).errors).toContain('add --map "Span=Days to complete"');
    const map = ['--map', 'Span=Days to complete', '--map', 'Kick-off=Start Date'];
    expect((await backplan('eval', path, 'Tasks.Last().[End Date].DateOnly()', ...map)).out).toBe('2027-03-10\n');
    expect(await backplan('calc', path, '--map', 'Span')).toMatchObject({ code: 2 });
  });
});

describe('eval', () => {
  test('takes a formula that starts with a minus, and a date for today', async () => {
    expect((await backplan('eval', PLAN, '-2^2')).out).toBe('-4\n');
    expect((await backplan('eval', PLAN, 'Today()', '--today', '2030-01-02', '--format', 'json')).out).toBe(
      '"2030-01-02"\n',
    );
  });

  test('prints Dependent on as Row IDs, and any other row as its name', async () => {
    const json = async (formula) => JSON.parse((await backplan('eval', PLAN, formula, '--format', 'json')).out);
    expect(await json('Tasks.Nth(2).[Dependent on]')).toEqual([1]);
    expect(await json('Tasks.Nth(2).[Dependent on].First()')).toBe(await json('Tasks.First().Task'));
  });

  test('prints an error, and exits with 1', async () => {
    const { code, out } = await backplan('eval', PLAN, 'Nope', '--format', 'json');
    expect([code, JSON.parse(out).error]).toEqual([1, 'name']);
  });
});

test.each(['backplan.json', 'csv', 'xlsx'])('convert writes a %s file that calculates the same', async (extension) => {
  const path = join(folder, `out.${extension}`);
  expect((await backplan('convert', PLAN, path)).code).toBe(0);
  expect((await backplan('calc', path)).out).toBe((await backplan('calc', PLAN)).out);
});

test('two plans of one name share no calendar events, and an edited plan keeps its own', async () => {
  const uidsOf = async (path) => {
    await backplan('convert', path, join(folder, 'events.ics'));
    return readFileSync(join(folder, 'events.ics'), 'utf8').match(/^UID:.*/gm);
  };
  const text = readFileSync(PLAN, 'utf8');
  const first = await uidsOf(file('twin.csv', text));
  expect(new Set([...first, ...(await uidsOf(file('twin.txt', text)))]).size).toBe(6);
  expect(await uidsOf(file('twin.csv', text.replace('Design', 'Draw')))).toEqual(first);
});

test('a refused conversion leaves the old file as it was', async () => {
  const path = file('kept.ics', 'old');
  expect((await backplan('convert', file('undated.csv', 'Task\nDig'), path)).code).toBe(1);
  expect([readFileSync(path, 'utf8'), readdirSync(folder).filter((name) => name.endsWith('.tmp'))]).toEqual([
    'old',
    [],
  ]);
});

test.each([
  [[], 2, 'a command is needed'],
  [['clac'], 2, 'Did you mean calc?'],
  [['calc'], 2, 'calc needs FILE'],
  [['calc', PLAN, 'extra'], 2, '"extra" is one too many'],
  [['calc', PLAN, '--fromat', 'json'], 2, 'Did you mean --format?'],
  [['calc', PLAN, '--format', 'yaml'], 2, '--format takes one of table, csv, json, not "yaml"'],
  [['calc', PLAN, '--today', '2027-02-30'], 2, '--today takes a date'],
  [['serve', '--port', '70000'], 2, '--port takes a whole number'],
  [['convert', PLAN, 'out.doc'], 2, 'names no format that can be written'],
  [['convert', PLAN, join(folder, 'out.xlsm')], 2, 'names no format that can be written'],
  [['convert', PLAN, join(folder, 'out.ics'), '--table', 'People'], 2, '--table applies only to a .csv'],
  [['calc', join(folder, 'none.csv')], 1, 'there is no such file'],
  [['calc', folder], 1, 'it is a folder'],
  [['calc', PLAN, '--table', 'Task'], 1, 'Did you mean “Tasks”?'],
  [['calc', file('cut.json', '{"format": "backplan", ')], 1, 'it stops before its end'],
])('wrong use %# names its cause and prints no result', async (words, code, message) => {
  expect(await backplan(...words)).toEqual({ code, out: '', errors: expect.stringContaining(message) });
});

test('help and the version go to standard output', async () => {
  expect((await backplan('--help')).out).toContain('backplan convert IN OUT');
  expect((await backplan('serve', '--help')).out).toContain('--no-open');
  expect((await backplan('--version')).out).toMatch(/^\d+\.\d+\.\d+\n$/);
});
