// How the cost of each stage grows from 10,000 to 100,000 tasks, where 10 is linear; and a plan of 1,000,000.
import { buildSource, inOwnProcess, loadSource, memoryUsed, planRows, rounded, time } from './harness.js';

const readAll = (book, name) => book.table('tasks').rows.forEach((row) => row.get(name));

function csvOf({ Tasks }) {
  const lines = Tasks.map((task) => [...Object.values(task), '2030-01-01'].join(','));
  return new TextEncoder().encode([[...Object.keys(Tasks[0]), 'Due Date'].join(','), ...lines].join('\n'));
}

/** Each prepares its input, untimed, and returns the work. What the work gives is kept, and counted as its memory. */
function stages({ bookFromRows, readFile, FORMATS, addColumn, setSchedulingMode }, rows) {
  const calculated = (book = bookFromRows(rows)) => (readAll(book, 'End Date'), book);
  const writing =
    (format) =>
    (book = calculated()) =>
    () =>
      FORMATS[format].write(book, {});
  const ownFormula =
    (formula) =>
    (book = calculated()) =>
    () => {
      book.transact('', () => addColumn(book.table('tasks'), { name: 'Own', type: 'formula', formula }));
      return (readAll(book, 'Own'), book);
    };
  return {
    'import CSV':
      (bytes = csvOf(rows)) =>
      () =>
        readFile('plan.csv', bytes),
    calculate: () => () => calculated(),
    'rollup per key result': ownFormula('Tasks.Filter([Key Result] = thisRow.[Key Result]).[Days to complete].Sum()'),
    'running total': ownFormula('thisTable.Filter([Row ID] <= thisRow.[Row ID]).[Days to complete].Sum()'),
    schedule:
      (book = bookFromRows(rows)) =>
      () => (book.transact('', () => setSchedulingMode(book, 'forward')), calculated(book)),
    'save a file': writing('plan'),
    'export CSV': writing('csv'),
    'export XLSX': writing('xlsx'),
  };
}

if (process.argv[2]) {
  const [stage, size] = [process.argv[2], Number(process.argv[3])];
  const source = await loadSource();
  // A first, small run keeps loading and compiling out of the figures, which would flatter the growth.
  const warmUp = stages(source, planRows(5000))[stage]();
  const rows = planRows(size);
  const work = stages(source, rows)[stage]();
  // Whatever was freed during the work would be taken off its memory, so all that came before stays.
  const kept = [warmUp, await warmUp(), rows, work];
  await new Promise((resolve) => setTimeout(resolve, 100));
  const before = memoryUsed();
  const ms = await time(async () => kept.push(await work()));
  console.log(JSON.stringify({ ms, memory: memoryUsed() - before, kept: kept.length }));
} else {
  await buildSource();
  const best = (stage, size) =>
    [1, 2, 3].map(() => inOwnProcess(process.argv[1], stage, size)).sort((a, b) => a.ms - b.ms)[0];
  const table = {};
  for (const stage of Object.keys(stages({}, {}))) {
    const [small, large] = [best(stage, 10_000), best(stage, 100_000)];
    table[stage] = {
      'time ×': rounded(large.ms / small.ms),
      'memory ×': rounded(large.memory / small.memory),
      ms: rounded(large.ms),
      MB: rounded(large.memory),
    };
  }
  console.log('Growth from 10,000 to 100,000 tasks, and the figures at 100,000');
  console.table(table);
  const million = inOwnProcess(process.argv[1], 'calculate', 1_000_000);
  console.log(`1,000,000 tasks calculate in ${rounded(million.ms / 1000)} s and ${rounded(million.memory)} MB`);
}
