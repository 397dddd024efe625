import { quote } from '../../formulas/coerce';
import { exceeds, stintsByPerson } from '../../schedule/staffing';
import type { Assignment, Stint } from '../../schedule/staffing';
import { overbookings, overlaps } from '../../schedule/workload';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { formatDate } from '../../time/date-text';
import { taskName } from '../links';
import { dateAt } from '../scheduling/results';
import { isScheduled } from '../scheduling/settings';
import { hasBegun } from './levelling';
import { requireStaffedPlan } from './staffed-plan';
import type { StaffedPlan } from './staffed-plan';
import { asPercent, counted } from './wording';

/** Something that no delay mends. */
export interface Obstacle {
  readonly text: string;
  readonly task: Row;
}

const TASKS_NAMED = 4;

function whyItStays({ run, rows, input }: StaffedPlan, task: number): string {
  if (hasBegun(rows[task]!) || run.isStarted(task)) return 'has started';
  if (run.isManual(task)) return 'is manually scheduled';
  if (run.direction(task) !== input.direction)
    return `runs as ${input.direction === 'forward' ? 'late' : 'soon'} as possible`;
  const { constraint } = run.tasks[task]!;
  if (constraint && !isScheduled(rows[task]!.table.book)) return 'has a typed start';
  const isBound = constraint && constraint.rule !== (input.direction === 'forward' ? 'noEarlier' : 'noLater');
  return isBound ? 'has a constraint' : 'is linked to work that cannot move';
}

function tooLarge({ rows, people }: StaffedPlan, { task, person, units }: Assignment, locale: string): Obstacle[] {
  const { name, capacity } = people[person]!;
  if (!exceeds(units, capacity)) return [];
  const text = `${taskName(rows[task]!)} needs ${asPercent(units, locale)} of ${quote(name)}, whose capacity is ${asPercent(capacity, locale)}.`;
  return [{ text, task: rows[task]! }];
}

function firstClash(plan: StaffedPlan, person: number, stints: readonly Stint[], locale: string): Obstacle[] {
  const { name, capacity } = plan.people[person]!;
  const [first, ...later] = overbookings(plan.run, stints, capacity);
  if (!first) return [];
  const tasks = [...new Set(stints.filter((stint) => overlaps(stint, first)).map(({ assignment }) => assignment.task))];
  const reasons = tasks.slice(0, TASKS_NAMED).map((task) => `${taskName(plan.rows[task]!)} ${whyItStays(plan, task)}`);
  const day = dateAt(first[0])?.dateOnly;
  const when = `${day ? ` on ${formatDate(day, locale)}` : ''}${later.length > 0 ? ` and at ${counted(later.length, 'later time')}` : ''}`;
  return [{ text: `${quote(name)} is still overbooked${when}: ${reasons.join('; ')}.`, task: plan.rows[tasks[0]!]! }];
}

/** The tasks that need more than exists, and then each person's first overbooking that is not just that. */
export function obstaclesIn(book: Workbook): Obstacle[] {
  const plan = requireStaffedPlan(book);
  const { run, dates, capacities } = plan;
  const open = plan.assignments.filter(
    ({ task }) => run.counts(task, dates) && !run.isDone(task) && run.duration(task) > 0,
  );
  const assignments = open.map((each) => ({ ...each, units: Math.min(each.units, capacities[each.person]!) }));
  return [
    ...open.flatMap((assignment) => tooLarge(plan, assignment, book.locale)),
    ...stintsByPerson(run, dates, { ...plan, assignments }).flatMap((stints, person) =>
      firstClash(plan, person, stints, book.locale),
    ),
  ];
}
