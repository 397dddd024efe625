import { RecordKind } from '../../tables/records';
import type { Workbook } from '../../tables/workbook';
import { WallDate } from '../../time/date';
import type { Goal } from '../outlook/goals';
import { goalsOf } from '../outlook/goals';
import { hasSetDue } from '../outlook/verdict';
import { isDone } from '../progress';
import { DATE_SCHEMA } from '../scheduling/settings';
import { countedTasks } from './counted';

/** ISO days, by `goalKey`. */
type GoalDays = { readonly [goal: string]: string | undefined };

/** How the plan stood on one day. */
export interface Point {
  readonly tasks: number;
  readonly done: number;
  /** As they were expected. */
  readonly finishes: GoalDays;
  readonly dues?: GoalDays;
}

/** By ISO day. `recorder.ts` writes them. */
export const TREND = new RecordKind<Point>('trend', {
  type: 'object',
  required: ['tasks', 'done', 'finishes'],
  properties: {
    tasks: { type: 'integer', minimum: 0 },
    done: { type: 'integer', minimum: 0 },
    finishes: { type: 'object', additionalProperties: DATE_SCHEMA },
    dues: { type: 'object', additionalProperties: DATE_SCHEMA },
  },
});

/** A plan may have thousands of key results, and a point is kept for every day. */
const MOST_GOALS = 100;

export const goalKey = ({ keyResult }: Goal): string => String(keyResult?.id ?? 'plan');

export function pointOf(book: Workbook, tasks = countedTasks(book)): Point {
  const goals = goalsOf(book)
    .filter(({ expectedFinish }) => expectedFinish)
    .slice(0, MOST_GOALS);
  const daysOf = (field: 'expectedFinish' | 'due', some = goals): GoalDays =>
    Object.fromEntries(some.flatMap((goal) => (goal[field] ? [[goalKey(goal), String(goal[field].dateOnly)]] : [])));
  return {
    tasks: tasks.length,
    done: tasks.filter(isDone).length,
    finishes: daysOf('expectedFinish'),
    dues: daysOf(
      'due',
      goals.filter((goal) => hasSetDue(goal, book)),
    ),
  };
}

export type DatedPoint = Point & { readonly date: WallDate };

/** The points that are kept, up to today and in order. */
export function keptPoints(book: Workbook): DatedPoint[] {
  return [...TREND.all(book)]
    .flatMap(([key, point]) => {
      const date = WallDate.fromIso(key);
      return date && date.day <= book.today.day ? [{ ...point, date }] : [];
    })
    .sort((a, b) => a.date.day - b.date.day);
}

/** The due dates that a goal had before its present one, in order. */
export function earlierDues(points: readonly Point[], goal: Goal): WallDate[] {
  if (!goal.due) return [];
  const days = [...points.flatMap(({ dues }) => dues?.[goalKey(goal)] ?? []), String(goal.due.dateOnly)];
  return days.slice(0, -1).flatMap((day, at) => (day === days[at + 1] ? [] : (WallDate.fromIso(day) ?? [])));
}
