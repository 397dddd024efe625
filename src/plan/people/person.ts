import type { Row } from '../../tables/row';
import { Calendar } from '../../time/calendar';
import type { WallDate } from '../../time/date';
import { PEOPLE } from '../keys';
import { assignmentsOf } from '../scheduling/assignments';
import type { Assignment } from '../scheduling/assignments';
import { calendarOfPerson } from '../scheduling/person-calendar';
import { CAPACITY } from './columns';

/** A row of People, as it was when this was made. */
export class Person {
  /** The very calendar that the scheduler works their tasks on. */
  readonly calendar: Calendar;
  /** 1 is one person, full time. */
  readonly capacity: number;

  constructor(readonly row: Row) {
    const capacity = row.value(CAPACITY.key);
    this.calendar = Calendar.of(calendarOfPerson(row));
    this.capacity = typeof capacity === 'number' && capacity >= 0 ? capacity : 1;
  }

  get name(): string {
    return this.row.label || `#${this.row.id}`;
  }

  /** The hours of that weekday, or none on a day off or a holiday. */
  getWorkingHours(date: WallDate): number {
    return this.calendar.hoursOn(date.day);
  }
}

/** The assignments that take some of a person's time. */
export function workersOf(task: Row): Assignment[] {
  return assignmentsOf(task).filter(({ person, units, part }) => person.table.key === PEOPLE && units * part > 0);
}
