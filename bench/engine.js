// The engine beside HyperFormula on 100,000 tasks. HyperFormula gets direct cell references, its quickest form.
import assert from 'node:assert/strict';
import {
  buildSource,
  inOwnProcess,
  loadSource,
  median,
  memoryUsed,
  planRows,
  rounded,
  seeded,
  time,
} from './harness.js';

const SIZE = 100_000;
const RUNS = 3;

/** Each has our formula, the column's table, and the peer's formula for the row at `i`, which counts from 1. */
const CASES = {
  'planning formulas': { group: 100 },
  'planning formulas, one chain': { group: SIZE },
  'with a rollup per key result': {
    group: 100,
    own: ['keyResults', 'Tasks.Filter([Key Result] = thisRow).[Days to complete].Sum()'],
    peer: (i) => (i % 100 === 0 ? `=SUM(A${i - 99}:A${i})` : null),
  },
  // A formula that reads the dates has the engine keep them all.
  'with a rollup of the dates': {
    group: 100,
    own: ['keyResults', '[Due Date] - Tasks.Filter([Key Result] = thisRow).[End Date].Min()'],
    peer: (i) => (i % 100 === 0 ? `=900000-MIN(D${i - 99}:D${i})` : null),
  },
  'with a running total': {
    group: 100,
    own: ['tasks', 'thisTable.Filter([Row ID] <= thisRow.[Row ID]).[Days to complete].Sum()'],
    peer: (i) => (i > 1 ? `=A${i}+E${i - 1}` : '=A1'),
  },
};

const ENGINES = {
  async backplan(rows, { own, group }) {
    const { bookFromRows, addColumn } = await loadSource();
    return () => {
      const book = bookFromRows(rows);
      const [tasks, table] = [book.table('tasks'), own && book.table(own[0])];
      if (own) book.transact('', () => addColumn(table, { name: 'Own', type: 'formula', formula: own[1] }));
      const read = (first, count) => {
        for (let id = first; id < first + count; id++) tasks.row(id).get('End Date');
        table?.rows.forEach((row) => row.get('Own'));
      };
      read(1, SIZE);
      return {
        set: (i, days) => (tasks.row(i + 1).set('Days to complete', days), read(i - (i % group) + 1, group)),
        result: () => [tasks.row(1).get('Total days to complete'), table?.rows.at(-1).get('Own') ?? null],
      };
    };
  },
  async hyperformula({ Tasks }, { peer }) {
    const { HyperFormula } = await import('hyperformula');
    const waiting = Tasks.map(() => '');
    for (const task of Tasks) for (const id of task['Dependent on']) waiting[id - 1] += `,B${task['Row ID']}`;
    const cells = Tasks.map(({ 'Row ID': i, 'Days to complete': days }) => [
      days,
      `=A${i}+MAX(0${waiting[i - 1]})`,
      `=900000-B${i}`,
      `=C${i}+A${i}`,
      ...(peer ? [peer(i)] : []),
    ]);
    return () => {
      const sheet = HyperFormula.buildFromArray(cells, { licenseKey: 'gpl-v3', maxRows: SIZE });
      const cell = (row, col) => sheet.getCellValue({ sheet: 0, row, col });
      return {
        set: (row, days) => sheet.setCellContents({ sheet: 0, row, col: 0 }, days),
        result: () => [cell(0, 1), cell(SIZE - 1, 4)],
      };
    };
  },
};

async function measure(engine, name) {
  const { group, own } = CASES[name];
  const start = await ENGINES[engine](planRows(SIZE, group), CASES[name]);
  const before = memoryUsed();
  let plan;
  const first = await time(() => (plan = start()));
  const memory = memoryUsed() - before;
  const [random, edits] = [seeded(2), []];
  const count = group === SIZE || own?.[0] === 'tasks' ? 5 : 201;
  for (let k = 0; k < count; k++)
    edits.push(await time(() => plan.set(group === SIZE ? SIZE - 1 : random(SIZE), 20 + k)));
  return { first, memory, edit: median(edits), result: plan.result() };
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2], process.argv[3])));
else {
  await buildSource();
  const table = {};
  for (const name of Object.keys(CASES)) {
    const runs = Array.from({ length: RUNS }, () =>
      Object.keys(ENGINES).map((engine) => inOwnProcess(process.argv[1], engine, name)),
    );
    for (const [ours, peer] of runs) assert.deepEqual(ours.result, peer.result);
    const ratio = (key) => rounded(median(runs.map(([ours, peer]) => peer[key] / ours[key])));
    const own = (key) => rounded(median(runs.map(([ours]) => ours[key])));
    table[name] = {
      'first ×': ratio('first'),
      'edit ×': ratio('edit'),
      'memory ×': ratio('memory'),
      'first ms': own('first'),
      'edit ms': own('edit'),
      MB: own('memory'),
    };
  }
  console.log('Times better than HyperFormula, and our own figures');
  console.table(table);
}
