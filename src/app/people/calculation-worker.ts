// Levels and forecasts a copy of the plan away from the page, which stays live and can end this at any moment.
import { ForecastRequest } from '../../plan/people/forecast';
import { levellingInput } from '../../plan/people/levelling';
import { levellingOutcome } from '../../plan/people/levelling-outcome';
import type { Obstacle } from '../../plan/people/obstacles';
import { openDocument } from '../../plan/template';
import { forecast } from '../../schedule/forecast/forecast';
import { level, usualBudget } from '../../schedule/levelling/level';
import { InputError } from '../../tables/input-error';
import type { Workbook } from '../../tables/workbook';
import { WallDate } from '../../time/date';
import { packDifference } from './calculation';
import type { Calculation, Remark, Reply, Results } from './calculation';

/** The rest of the progress bar stands for working out what moves. */
const SEARCH_SHARE = 0.85;

const reply = (message: Reply<unknown>): void => postMessage(message);

let told = 0;
function tellProgress(progress: number): void {
  if (progress - told >= 0.01) reply({ progress: (told = progress) });
}

const remarkOf = ({ text, task }: Obstacle): Remark => ({ text, id: task.id });

function levelPlan(book: Workbook, schedules: number | undefined): Results['level'] {
  const input = levellingInput(book);
  const budget = schedules ?? usualBudget(input.input.tasks.length);
  const { delays, generated } = level(input, { schedules: budget }, (share) => tellProgress(SEARCH_SHARE * share));
  const { difference, obstacles, lateness } = levellingOutcome(book, delays);
  const remarks = { obstacles: obstacles.map(remarkOf), lateness: lateness.map(remarkOf) };
  return { delays, budget, generated, difference: packDifference(difference), ...remarks };
}

function forecastPlan(book: Workbook): Results['forecast'] {
  const request = new ForecastRequest(book);
  const result = forecast(request.input, {}, tellProgress);
  return { runs: result.runs, assumptions: request.assumptions, outlooks: request.read(result) };
}

addEventListener('message', ({ data }: MessageEvent<Calculation>) => {
  const book = openDocument(data.document, { locale: data.locale, clock: () => WallDate.fromDay(data.day)! });
  try {
    reply({ result: data.kind === 'level' ? levelPlan(book, data.schedules) : forecastPlan(book) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ refusal: error.message });
  }
});
