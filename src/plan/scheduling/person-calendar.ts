import type { Row } from '../../tables/row';
import type { CalendarSpec } from '../../time/calendar-spec';
import { calendarNamed, planCalendar } from './calendars';
import { PERSON_CALENDAR } from './columns';

/** When a person works. The scheduler asks once for each person in each run. */
export function calendarOfPerson(person: Row): CalendarSpec {
  const { book } = person.table;
  return calendarNamed(book, person.value(PERSON_CALENDAR.key)) ?? planCalendar(book).spec;
}
