import type { Workbook } from '../../tables/workbook';
import type { WallDate } from '../../time/date';
import { keyResultsOf } from '../keys';
import type { Health } from '../outlook/columns';
import type { Goal } from '../outlook/goals';
import { isLongOver } from '../outlook/long-over';
import { assumptionOf, describeGoal, hasSetDue, missedAmong, verdictOf } from '../outlook/verdict';
import type { KeyResultOutlook } from '../people/forecast';
import { isDone } from '../progress';
import { spanOf } from './spans';
import type { Span } from './spans';
import { earlierDues, goalKey, keptPoints } from './trend';

export const KEY_RESULTS_SHOWN = 20;

export interface KeyResultLine {
  /** Its key in a point's `finishes`. */
  readonly key: string;
  readonly name: string;
  readonly health: Health | null;
  /** Such as "5 working days late, expected 19 Mar". Null in a plan that ended long ago. */
  readonly verdict: string | null;
  /** What its days to spare take for granted, where that is not what is planned. */
  readonly assumption: string | null;
  /** One of its tasks does, which its Health does not show. */
  readonly missesConstraint: boolean;
  readonly due: WallDate | null;
  /** What it is judged against where nobody has set a due date. */
  readonly plannedFinish: WallDate | null;
  /** In the order in which it had them. */
  readonly earlierDues: readonly WallDate[];
  readonly expectedFinish: WallDate | null;
  readonly daysToSpare: number | null;
  /** Of meeting the due date, from 0 to 1. Null once it is done, or with no forecast. */
  readonly chance: number | null;
  readonly tasks: number;
  readonly done: number;
  readonly span: Span | null;
}

/** The forecast lists the key results in row order, and then perhaps the whole plan. */
function chanceOf(book: Workbook, { keyResult }: Goal, forecast: readonly KeyResultOutlook[]): number | null {
  return forecast[keyResult?.position ?? keyResultsOf(book).size]?.chance ?? null;
}

/** Worst first. */
export function keyResultLines(book: Workbook, forecast: readonly KeyResultOutlook[] = []): KeyResultLine[] {
  const isOver = isLongOver(book);
  // Today's point may be waiting to be written again.
  const points = keptPoints(book).filter(({ date }) => date.day < book.today.day);
  return verdictOf(book).goals.map((goal) => {
    const { tasks } = goal;
    const isFinished = tasks.length > 0 && tasks.every(isDone);
    const isJudged = isFinished || !isOver;
    const health = isJudged ? (goal.health ?? null) : null;
    const [date, isDue] = [goal.due?.dateOnly ?? null, hasSetDue(goal, book)];
    return {
      key: goalKey(goal),
      name: goal.name,
      health,
      verdict: isJudged ? describeGoal(goal, book) : null,
      assumption: isJudged ? (assumptionOf(goal, book) ?? null) : null,
      missesConstraint: isJudged && missedAmong(book, tasks).length > 0,
      due: isDue ? date : null,
      plannedFinish: isDue ? null : date,
      earlierDues: isDue ? earlierDues(points, goal) : [],
      expectedFinish: isJudged ? (goal.expectedFinish?.dateOnly ?? null) : null,
      daysToSpare: isJudged ? (goal.daysToSpare ?? null) : null,
      chance: isFinished || isOver || !health ? null : chanceOf(book, goal, forecast),
      tasks: tasks.length,
      done: tasks.filter(isDone).length,
      span: spanOf(goal.name, health, tasks) ?? null,
    };
  });
}
