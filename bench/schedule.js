// Times both passes of the scheduler on 1,000 to 100,000 tasks, and prints the cost of a task against the smallest plan's.
// Each plan has phases of 100 tasks, about two links a task of all four types, and ten holidays a year.
import { buildSource, loadSource, seeded } from './harness.js';

const SIZES = [1_000, 10_000, 100_000];
const ROUNDS = 7;
const PHASE = 100;
const TYPES = ['FS', 'FS', 'SS', 'FF', 'FS', 'SF'];

await buildSource();
const { prepareNetwork, schedule, STANDARD_CALENDAR } = await loadSource();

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
