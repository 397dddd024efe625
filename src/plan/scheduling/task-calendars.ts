import type { Share, Task } from '../../schedule/types';
import type { Workbook } from '../../tables/workbook';
import { Calendar } from '../../time/calendar';
import { intersectCalendars } from '../../time/calendar-periods';
import { ROUND_THE_CLOCK } from '../../time/calendar-spec';
import type { CalendarSpec } from '../../time/calendar-spec';
import { peopleOf } from '../keys';
import type { AssignmentDetail } from './assignments';
import { calendarNamed, planCalendar } from './calendars';
import { calendarOfPerson } from './person-calendar';

type CalendarFields = Pick<Task, 'calendar' | 'ownCalendar' | 'shares'>;

/** Who works on a task: each person by their row's position. */
export type Crew = readonly (Omit<AssignmentDetail, 'units'> & { readonly person: number })[];

/** Lists the distinct calendars that tasks have asked for, and works out which a task is worked on. */
export class TaskCalendars {
  readonly specs: CalendarSpec[] = [];
  /** Whether everyone keeps the plan's calendar. */
  readonly isUniform: boolean;
  private readonly byContent = new Map<string, number>();
  private readonly known = new Map<unknown, number>();
  private readonly people: readonly CalendarSpec[];

  constructor(private readonly book: Workbook) {
    this.place(planCalendar(book).spec);
    this.people = peopleOf(book).rows.map(calendarOfPerson);
    this.isUniform = this.people.every((spec) => this.place(spec) === 0);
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
  withCrew({ calendar: own, duration }: Task, crew: Crew, minutesPerDay: number): CalendarFields {
    const shares = crew.map(({ person, part, delay }): Share => {
      const theirs = this.place(this.people[person]!);
      return { calendar: own === undefined ? theirs : this.shared(own, theirs), part, delay: delay * minutesPerDay };
    });
    const [first] = shares;
    if (shares.some(({ calendar }) => calendar !== first!.calendar)) return { calendar: own, shares };
    // Assignees who take turns, with time between them, make the task longer than its duration.
    const isDrawnOut = shares.some(({ part, delay }) => delay + part * duration > duration + 1);
    return { calendar: first?.calendar ?? own, shares: isDrawnOut ? shares : undefined };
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
