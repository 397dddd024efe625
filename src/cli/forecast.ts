import { ForecastRequest } from '../plan/people/forecast';
import { counted } from '../plan/people/wording';
import { forecast } from '../schedule/forecast/forecast';
import { MOST_SEED } from '../schedule/random';
import { wholeNumberFlag } from './command';
import type { Call } from './command';
import { openPlan } from './open-plan';
import { printRows } from './print';

const HEADERS = ['Key Result', 'Due Date', 'Chance', 'P50', 'P80', 'P95', 'Start by', 'Most often critical'];
const TASKS_LISTED = 5;

export async function forecastPlan(call: Call): Promise<void> {
  const runs = wholeNumberFlag(call, 'runs', 1, 1e6);
  const seed = wholeNumberFlag(call, 'seed', 0, MOST_SEED);
  const request = new ForecastRequest(await openPlan(call));
  const result = forecast(request.input, { runs, seed });
  call.warn(`${counted(result.runs, 'run')}. ${request.assumptions}`);
  const rows = request
    .read(result)
    .map(({ name, due, chance, p50, p80, p95, startBy, critical }) => [
      name,
      due?.toString() ?? null,
      chance === undefined ? null : Number(chance.toFixed(4)),
      ...[p50, p80, p95, startBy].map((date) => date?.toString() ?? null),
      critical.slice(0, TASKS_LISTED).map(({ task }) => task.label || `#${task.id}`),
    ]);
  await printRows(call, HEADERS, rows);
}
