import { optional } from '../../plan/edits/declaration';
import { keyResultsOf } from '../../plan/keys';
import { goalsOf } from '../../plan/outlook/goals';
import type { Goal } from '../../plan/outlook/goals';
import { assumptionOf } from '../../plan/outlook/verdict';
import { shortDate } from '../../plan/outlook/words';
import { ForecastRequest } from '../../plan/people/forecast';
import type { KeyResultOutlook } from '../../plan/people/forecast';
import { chanceText } from '../../plan/people/wording';
import { dateOf } from '../../plan/edits/kinds/tasks';
import { DATE } from '../../plan/edits/fields';
import { reportOf } from '../../plan/report/report';
import { reportText } from '../../plan/report/text';
import { forecast } from '../../schedule/forecast/forecast';
import { InputError } from '../../tables/input-error';
import type { Workbook } from '../../tables/workbook';
import type { WallDate } from '../../time/date';
import { described, text } from '../fields';
import { questionKind } from './declaration';
import type { Forecasted } from './declaration';
import { someOf } from './figure/figure';

/** On this thread. */
export function forecastHere(book: Workbook): Promise<Forecasted> {
  const request = new ForecastRequest(book);
  const result = forecast(request.input, {});
  return Promise.resolve({ runs: result.runs, assumptions: request.assumptions, outlooks: request.read(result) });
}

function chanceBy({ days, chance }: KeyResultOutlook, by: WallDate | undefined): number | undefined {
  return by ? days.filter((day) => day <= by.day).length / days.length : chance;
}

function outlookText(outlook: KeyResultOutlook, by: WallDate | undefined, book: Workbook): string {
  const [chance, date] = [chanceBy(outlook, by), by ?? outlook.due];
  const odds =
    chance === undefined || !date
      ? 'no due date'
      : `${chanceText(chance, book.locale).toLowerCase()} chance of finishing by ${shortDate(date, book)}`;
  return `${odds}; half the runs finish by ${shortDate(outlook.p50!, book)}, and 80% by ${shortDate(outlook.p80!, book)}`;
}

export const FORECAST = questionKind({
  help: 'Gives the chance that each key result meets its due date, and its likely finish, from a Monte Carlo forecast.',
  fields: {
    name: optional(text('The planner’s words for one key result.')),
    by: optional(described(DATE, 'A date that the planner asks about, in place of the due date.')),
  },
  async answer(question, finder, run) {
    const { book } = finder;
    const asked = question.name === undefined ? undefined : finder.row(question.name, keyResultsOf(book));
    const by = question.by === undefined ? undefined : dateOf(question.by);
    const { runs, assumptions, outlooks } = await run();
    const meant = outlooks.filter(({ days }, place) => days.length > 0 && (!asked || place === asked.position));
    if (meant.length === 0) throw new InputError(`There is no forecast, as no task of it has dates. ${assumptions}`);
    const lines = meant.map((outlook) => ({ label: outlook.name, text: outlookText(outlook, by, book) }));
    const waits = (goal: Goal): boolean =>
      (!asked || goal.keyResult === asked) && assumptionOf(goal, book) !== undefined;
    const caution = goalsOf(book).some(waits)
      ? ' That is if the work left is done as soon as it can be, which is sooner than planned.'
      : '';
    const chances = meant.map((outlook) => [outlook.name, chanceBy(outlook, by) ?? null] as const);
    return {
      text: `${someOf(
        lines.map((line) => `${line.label}: ${line.text}`),
        '. ',
      )}.${caution}`,
      value: chances.length === 1 ? chances[0]![1] : Object.fromEntries(chances),
      working: `From ${runs.toLocaleString(book.locale)} runs of the forecast. ${assumptions}`,
      lines,
    };
  },
});

export const STATUS = questionKind({
  help: 'Writes a status update from the report: the verdict, key results, changes, and what is late, blocked and next.',
  fields: {},
  async answer(_, { book }, run) {
    // A plan that cannot be forecast still has a report, with no chances in it.
    const outlooks = await Promise.resolve()
      .then(run)
      .then(
        (result) => result.outlooks,
        (error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error)),
      );
    return {
      text: reportText(reportOf(book, { forecast: outlooks }), book, 'email').trim(),
      working: 'From the report.',
    };
  },
});
