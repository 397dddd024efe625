import type { Share, Task } from '../../schedule/types';
import { entriesOf } from '../../tables/document';
import type { LookupEntry } from '../../tables/document';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { Calendar } from '../../time/calendar';
import { intersectCalendars } from '../../time/calendar-periods';
import { ROUND_THE_CLOCK } from '../../time/calendar-spec';
import type { CalendarSpec } from '../../time/calendar-spec';
import { PEOPLE, peopleOf, TASK, tasksOf } from '../keys';
import { assignmentsOf } from './assignments';
import { calendarNamed, planCalendar } from './calendars';
import { calendarOfPerson } from './person-calendar';

type CalendarFields = Pick<Task, 'calendar' | 'ownCalendar' | 'shares'>;

/** Lists the distinct calendars of one run of the scheduler, and works out which a task is worked on. */
export class TaskCalendars {
  readonly specs: CalendarSpec[] = [];
  /** Whether everyone keeps the plan's calendar, and joins each task at its start. */
  readonly isUniform: boolean;
  private readonly byContent = new Map<string, number>();
  private readonly known = new Map<unknown, number>();

  constructor(
    private readonly book: Workbook,
    private readonly minutesPerDay: number,
  ) {
    this.place(planCalendar(book).spec);
    const assignees = tasksOf(book).column(TASK.assignee);
    const joinsLate = (entry: LookupEntry): boolean => typeof entry === 'object' && entry.delay !== undefined;
    this.isUniform =
      peopleOf(book).rows.every((person) => this.ofPerson(person) === 0) &&
      !(assignees?.hasInput && tasksOf(book).rows.some((task) => entriesOf(assignees.stored(task)).some(joinsLate)));
  }

  /** The place of the calendar that a cell names. */
  named(name: unknown): number | undefined {
    const spec = name === null ? undefined : calendarNamed(this.book, name);
    return spec && this.place(spec);
  }

  get roundTheClock(): number {
    return this.place(ROUND_THE_CLOCK);
  }

  /** Each assignee works while both they and the task's own calendar do. */
  withAssignees(task: Row, { calendar: own, duration }: Task): CalendarFields {
    const shares = assignmentsOf(task)
      .filter(({ person, part }) => person.table.key === PEOPLE && part > 0)
      .map(({ person, part, delay }): Share => {
        const calendar = own === undefined ? this.ofPerson(person) : this.shared(own, this.ofPerson(person));
        return { calendar, part, delay: delay * this.minutesPerDay };
      });
    const [first] = shares;
    if (shares.some(({ calendar }) => calendar !== first!.calendar)) return { calendar: own, shares };
    // Assignees who take turns, with time between them, make the task longer than its duration.
    const isDrawnOut = shares.some(({ part, delay }) => delay + part * duration > duration + 1);
    return { calendar: first?.calendar ?? own, shares: isDrawnOut ? shares : undefined };
  }

  private ofPerson(person: Row): number {
    return this.remembered(person, () => this.place(calendarOfPerson(person)));
  }

  /** Where the two never meet, the task's own holds. */
  private shared(own: number, theirs: number): number {
    return this.remembered(`${own} ${theirs}`, () => {
      const spec = own === theirs ? this.specs[own]! : intersectCalendars(this.specs[own]!, this.specs[theirs]!);
      return Calendar.of(spec).minutesPerWeek > 0 ? this.place(spec) : own;
    });
  }

  private place(spec: CalendarSpec): number {
    return this.remembered(spec, () => {
      const content = JSON.stringify([spec.week, spec.exceptions]);
      if (!this.byContent.has(content)) this.byContent.set(content, this.specs.push(spec) - 1);
      return this.byContent.get(content)!;
    });
  }

  private remembered(key: unknown, find: () => number): number {
    if (!this.known.has(key)) this.known.set(key, find());
    return this.known.get(key)!;
  }
}
