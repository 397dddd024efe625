import { peopleOf } from '../../plan/keys';
import { calendarNamed, namedCalendars } from '../../plan/scheduling/calendars';
import { PERSON_CALENDAR } from '../../plan/scheduling/columns';
import { calendarOfPerson } from '../../plan/scheduling/person-calendar';
import { sameJson } from '../../tables/changes';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { repeatDays } from '../../time/calendar-repeats';
import type { CalendarException, CalendarSpec, Repeat, Shift } from '../../time/calendar-spec';
import { dayNumber, MINUTES_PER_DAY, partsOf, WallDate, weekdayOf } from '../../time/date';
import { MONTH_ITEMS } from './codes';
import { element } from './xml';
import type { Content, Markup } from './xml';

/** The last day that Microsoft Project knows. */
const LAST_DAY = dayNumber(2149, 12, 31);

type Fields = Record<string, Content>;

const clock = (minute: number): string => `${String(WallDate.fromMinutes(minute % MINUTES_PER_DAY)).slice(11)}:00`;

function hours(shifts: readonly Shift[] = []): Fields {
  const times = shifts.map(([from, to]) => element('WorkingTime', { FromTime: clock(from), ToTime: clock(to) }));
  return { DayWorking: shifts.length > 0, WorkingTimes: times };
}

function weekDays(week: readonly (readonly Shift[] | null)[]): Markup[] {
  return week.flatMap((shifts, day) => (shifts ? [element('WeekDay', { DayType: day + 1, ...hours(shifts) })] : []));
}

const period = (from: number, to: number): Markup[] => [
  element('TimePeriod', { FromDate: WallDate.fromDay(from), ToDate: WallDate.fromDay(to, MINUTES_PER_DAY - 1) }),
];

/** Undefined for a rule that the format has no words for. */
function repeatFields({ every, interval = 1, nth, ...repeat }: Repeat, first: number): Fields | undefined {
  const weekdays = repeat.weekdays?.toSorted((a, b) => a - b) ?? [weekdayOf(first)];
  if (every === 'day') return { Type: 7, Period: interval };
  if (every === 'week')
    return { Type: 6, Period: interval, DaysOfWeek: weekdays.reduce((mask, day) => mask | (1 << day), 0) };
  const item = MONTH_ITEMS.findIndex((days) => sameJson(days, weekdays));
  if ((every === 'year' && interval > 1) || (nth && (item < 0 || nth > 4))) return undefined;
  const { month, day } = partsOf(first);
  return {
    Type: (every === 'year' ? 2 : 4) + (nth ? 1 : 0),
    Period: every === 'month' ? interval : undefined,
    MonthItem: nth ? item : undefined,
    MonthPosition: nth ? (nth < 0 ? 4 : nth - 1) : undefined,
    Month: every === 'year' ? (repeat.month ?? month) - 1 : undefined,
    MonthDay: nth ? undefined : (repeat.dayOfMonth ?? day),
  };
}

function exceptionElements({ name, from, to, shifts, repeat }: CalendarException): Markup[] {
  const [first, last] = [from, to ?? ''].map((iso) => WallDate.fromIso(iso)?.day);
  const write = (start: number, end: number, count: number, rule: Fields = { Type: 1 }): Markup =>
    element('Exception', {
      EnteredByOccurrences: 0,
      _period: period(start, end),
      Occurrences: count,
      Name: name,
      ...rule,
      ...hours(shifts),
    });
  if (first === undefined) return [];
  if (!repeat) return [write(first, last ?? first, (last ?? first) - first + 1)];
  const days = repeatDays(repeat, first, Math.min(last ?? LAST_DAY, LAST_DAY));
  const rule = repeatFields(repeat, first);
  return rule && days.length > 0
    ? [write(first, days.at(-1)!, days.length, rule)]
    : days.map((day) => write(day, day, 1));
}

function calendarElement(
  uid: number,
  name: string,
  spec: CalendarSpec,
  base?: { uid: number; spec: CalendarSpec },
): Markup {
  const inherited = new Set(base?.spec.exceptions);
  const exceptions = spec.exceptions.filter((exception) => !inherited.has(exception));
  const workWeeks = exceptions.flatMap(({ name, from, to = from, week }) => {
    const [first, last] = [from, to].map((iso) => WallDate.fromIso(iso)?.day);
    if (!week || first === undefined || last === undefined) return [];
    return element('WorkWeek', { _period: period(first, last), Name: name, WeekDays: weekDays(week) });
  });
  return element('Calendar', {
    UID: uid,
    Name: name,
    IsBaseCalendar: !base,
    BaseCalendarUID: base?.uid ?? -1,
    WeekDays: weekDays(spec.week.map((shifts, day) => (sameJson(shifts, base?.spec.week[day]) ? null : shifts))),
    Exceptions: exceptions.filter(({ week }) => !week).flatMap(exceptionElements),
    WorkWeeks: workWeeks,
  });
}

/** The plan's calendar has the UID 1. Each named one is written whole, and each person's as what differs from theirs. */
export function writeCalendars(book: Workbook): { elements: Markup[]; uidOf: Map<unknown, number> } {
  const named = new Map(
    [...namedCalendars(book).keys()].map((name, place) => [name, { uid: place + 1, spec: calendarNamed(book, name)! }]),
  );
  const uidOf = new Map<string | Row, number>([...named].map(([name, { uid }]) => [name, uid]));
  const elements = [...named].map(([name, { uid, spec }]) => calendarElement(uid, name, spec));
  for (const person of peopleOf(book).rows) {
    const base = named.get(person.value(PERSON_CALENDAR.key) as string) ?? [...named.values()][0];
    uidOf.set(person, elements.length + 1);
    elements.push(calendarElement(elements.length + 1, person.label, calendarOfPerson(person), base));
  }
  return { elements, uidOf };
}
