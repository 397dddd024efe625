import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { run } from '../../src/cli/run';

const folder = mkdtempSync(join(tmpdir(), 'backplan-people-'));
afterAll(() => rmSync(folder, { recursive: true }));
const PLAN = join(folder, 'plan.csv');
writeFileSync(
  PLAN,
  `Task,Key Result,Due Date,Days to complete,Dependent on,Assignee,Best case,Worst case
Design,Launch,2027-03-20,3,,Ana,3,3
Build,Launch,2027-03-20,2,Design,Bo[200%],2,2
Press,Launch,2027-03-20,4,,Ana,4,4`,
);

async function backplan(command, ...flags) {
  let [out, errors] = ['', ''];
  const output = { print: async (text) => void (out += text), warn: (line) => (errors += `${line}\n`) };
  const code = await run([command, PLAN, '--format', 'json', '--today', '2027-03-01', ...flags], output);
  return { code, rows: out && JSON.parse(out), errors };
}

test('level prints the levelled tasks, and says what it tried and what it cannot mend', async () => {
  const { code, rows, errors } = await backplan('level', '--schedules', '40');
  expect(code).toBe(0);
  expect(rows.map((row) => row['Start Date'])).toEqual(['2027-03-13', '2027-03-18', '2027-03-16']);
  expect(errors).toMatch(/Generated 40 schedules.*\n.Build. needs 200% of .Bo./);
});

test('forecast prints each key result, and states its spread', async () => {
  const { rows, errors } = await backplan('forecast', '--runs', '20');
  const dates = { P50: '2027-03-06', P80: '2027-03-06', P95: '2027-03-06', 'Start by': '2027-03-15' };
  expect(rows).toEqual([
    {
      'Key Result': 'Launch',
      'Due Date': '2027-03-20',
      Chance: 1,
      ...dates,
      'Most often critical': ['Design', 'Build'],
    },
  ]);
  expect(errors).toMatch(/20 runs.*20% shorter to 50% longer/);
});

test.each([
  ['level', '--schedules=0'],
  ['forecast', '--runs=many'],
  ['forecast', '--seed=1.5'],
])('%s %s is wrong usage', async (command, flag) => {
  expect(await backplan(command, flag)).toMatchObject({
    code: 2,
    errors: expect.stringContaining('takes a whole number'),
  });
});
