// Times both passes of the scheduler on 1,000 to 100,000 tasks, and prints the cost of a task against the smallest plan's.
// Then times edits to a live plan of 100,000 tasks, against scheduling it afresh.
// Each plan has phases of 100 tasks, about two links a task of all four types, and ten holidays a year.
import { buildSource, loadSource, median, planRows, rounded, seeded, time } from './harness.js';

const SIZES = [1_000, 10_000, 100_000];
const ROUNDS = 7;
const PHASE = 100;
const TYPES = ['FS', 'FS', 'SS', 'FF', 'FS', 'SF'];

await buildSource();
const { bookFromRows, prepareNetwork, schedule, setSchedulingMode, STANDARD_CALENDAR } = await loadSource();

const holiday = (_, month) => ({ from: '2027-01-01', repeat: { every: 'year', month: month + 1, dayOfMonth: 11 } });
const calendar = { ...STANDARD_CALENDAR, exceptions: Array.from({ length: 10 }, holiday) };

function planOf(size) {
  const random = seeded(1);
  const [tasks, links] = [[], []];
  for (let task = 0; task < size; task++) {
    const place = task % PHASE;
    const summary = task - place;
    tasks.push({ duration: 480 * (1 + random(10)), parent: place === 0 ? undefined : summary });
    if (place === 0 && task > 0) links.push({ from: PHASE * random(task / PHASE), to: task, type: 'FS', lag: 0 });
    for (let count = 0; place > 1 && count < 2; count++) {
      links.push({ from: summary + 1 + random(place - 1), to: task, type: TYPES[random(6)], lag: 480 * random(3) });
    }
  }
  return { direction: 'forward', start: Date.UTC(2027, 0, 4) / 60_000, calendars: [calendar], tasks, links };
}

// Every size does the same amount of work in a round, and the sizes take turns, so that noise hits them alike.
const plans = SIZES.map(planOf);
const best = SIZES.map(() => Infinity);
for (let round = 0; round < ROUNDS; round++) {
  plans.forEach((plan, n) => {
    const runs = SIZES.at(-1) / SIZES[n];
    const start = performance.now();
    for (let run = 0; run < runs; run++) schedule(prepareNetwork(plan));
    best[n] = Math.min(best[n], (performance.now() - start) / runs);
  });
}

console.table(
  SIZES.map((tasks, n) => ({
    tasks,
    links: plans[n].links.length,
    milliseconds: Number(best[n].toFixed(1)),
    'cost of a task, relative': Number((best[n] / tasks / (best[0] / SIZES[0])).toFixed(2)),
  })),
);

/** Each edit lasts until the last task's date can be read again. */
async function timeEdits(mode, group) {
  const size = SIZES.at(-1);
  const book = bookFromRows(planRows(size, group));
  setSchedulingMode(book, mode);
  const tasks = book.requireTable('Tasks');
  const read = () => tasks.row(size).get('Start Date');
  const whole = await time(read);
  const shareOf = async (edit) => {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) times.push(await time(() => (edit(round), read())));
    return `${rounded(median(times) / whole)} (${rounded(median(times))} ms)`;
  };
  const fill = (round) => {
    const ends = tasks.rows
      .slice(0, 1000)
      .map((row) => [row, row.get('End Date').plusDays(7 * (row.id + round)).dateOnly]);
    book.transact('fill', () => ends.forEach(([row, end]) => row.set('End Date', end)));
  };
  return {
    'afresh, ms': rounded(whole),
    'new days': await shareOf((round) => tasks.row(1).set('Days to complete', 10 + round)),
    'new link': await shareOf((round) => tasks.row(50).set('Dependent on', [40 + round])),
    '1,000 End Dates': await shareOf(fill),
  };
}

console.log('An edit, against reading and scheduling the whole plan');
console.table({
  'forward, in key results of 100 tasks': await timeEdits('forward', 100),
  'backward, the same': await timeEdits('backward', 100),
  'forward, one chain': await timeEdits('forward', SIZES.at(-1)),
});
