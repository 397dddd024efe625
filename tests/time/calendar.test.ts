import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Calendar } from '../../src/time/calendar';
import { intersectCalendars } from '../../src/time/calendar-periods';
import { repeatDays } from '../../src/time/calendar-repeats';
import { everyDay, minutesOf, shiftsForHours, STANDARD_CALENDAR } from '../../src/time/calendar-spec';
import { WallDate, weekdayOf } from '../../src/time/date';

const at = (iso) => WallDate.fromIso(iso).minutes;
const day = (iso) => WallDate.fromIso(iso).day;
const show = (time) => String(WallDate.fromMinutes(time));
const withExceptions = (...exceptions) => Calendar.of({ ...STANDARD_CALENDAR, exceptions });

describe('working time', () => {
  const office = Calendar.of(STANDARD_CALENDAR);

  test('skips lunch, nights and weekends, both ways', () => {
    expect(show(office.add(at('2027-03-05T16:00'), 120))).toBe('2027-03-08T09:00');
    expect(show(office.add(at('2027-03-01T08:00'), 480))).toBe('2027-03-01T17:00');
    expect(show(office.add(at('2027-03-08T17:00'), -480))).toBe('2027-03-08T08:00');
    expect(show(office.nextStart(at('2027-03-01T12:00')))).toBe('2027-03-01T13:00');
    expect(show(office.previousFinish(at('2027-03-08T08:00')))).toBe('2027-03-05T17:00');
  });

  test('reaches centuries ahead and before 1970', () => {
    expect(show(office.add(at('2027-03-01T08:00'), 2400 * 20_871))).toBe('2427-02-26T17:00');
    expect(show(office.add(at('1969-12-26T16:00'), 120))).toBe('1969-12-29T09:00');
  });

  test('a dated day beats a repeat, which beats summer hours', () => {
    const calendar = withExceptions(
      { from: '2027-07-01', to: '2027-08-31', week: [null, null, null, null, null, [[480, 720]], null] },
      { from: '2027-07-02', repeat: { every: 'week', interval: 2 } },
      { from: '2027-07-16', shifts: [[600, 660]] },
    );
    const days = ['2027-07-01', '2027-07-02', '2027-07-09', '2027-07-16', '2027-09-03'];
    expect(days.map((iso) => calendar.hoursOn(day(iso)))).toEqual([8, 0, 4, 1, 8]);
  });

  test('names the holidays that cost working time, not those on a weekend', () => {
    const calendar = withExceptions(
      { name: 'Christmas', from: '2027-12-25' },
      { name: 'Shutdown', from: '2027-12-26', to: '2027-12-31' },
    );
    expect(calendar.holidaysBetween(at('2027-12-20'), at('2028-01-10'))).toEqual([
      { name: 'Shutdown', day: day('2027-12-27') },
    ]);
  });

  test('a calendar with no working time left gives NaN', () => {
    const once = Calendar.of({ week: everyDay([]), exceptions: [{ from: '2027-03-01', shifts: [[0, 60]] }] });
    expect(show(once.add(at('2020-01-01'), 60))).toBe('2027-03-01T01:00');
    expect(once.add(at('2020-01-01'), 61)).toBeNaN();
  });

  test('any number of hours fits in a day', () => {
    expect(shiftsForHours(4.5)).toEqual([
      [480, 720],
      [780, 810],
    ]);
    for (let hours = 0; hours <= 24; hours += 0.25) expect(minutesOf(shiftsForHours(hours))).toBe(hours * 60);
  });
});

test.each([
  ['the fourth Thursday of November', { every: 'year', month: 11, nth: 4, weekdays: [4] }, '2027-11-25 2028-11-23'],
  ['the last weekday of the month', { every: 'month', nth: -1, weekdays: [1, 2, 3, 4, 5] }, '2027-01-29 2027-02-26'],
  ['the 31st, in a short month too', { every: 'month', dayOfMonth: 31 }, '2027-01-31 2027-02-28'],
  ['every third day', { every: 'day', interval: 3 }, '2027-01-06 2027-01-09'],
  ['Monday and Friday of every other week', { every: 'week', interval: 2, weekdays: [1, 5] }, '2027-01-08 2027-01-18'],
])('repeats on %s', (_, repeat, expected) => {
  const days = repeatDays({ ...repeat, count: 2 }, day('2027-01-06'));
  expect(days.map((each) => String(WallDate.fromDay(each))).join(' ')).toBe(expected);
});

describe('against a count of every hour', () => {
  const FIRST = day('2027-01-01');
  const shifts = fc
    .uniqueArray(fc.integer({ min: 0, max: 23 }), { maxLength: 6 })
    .map((hours) => hours.map((hour) => [hour * 60, hour * 60 + 60]));
  const exception = fc.tuple(fc.nat(40), fc.nat(9), shifts).map(([from, length, shifts]) => ({
    from: String(WallDate.fromDay(FIRST + from)),
    to: String(WallDate.fromDay(FIRST + from + length)),
    shifts,
  }));
  const spec = fc.record({
    week: fc.array(shifts, { minLength: 7, maxLength: 7 }),
    exceptions: fc.array(exception, { maxLength: 6 }),
  });
  const hours = Array.from({ length: 60 * 24 }, (_, hour) => (FIRST - 5) * 1440 + hour * 60);
  const works = ({ week, exceptions }, time) => {
    const today = Math.floor(time / 1440);
    const found = exceptions.find(({ from, to }) => day(from) <= today && today <= day(to));
    return (found?.shifts ?? week[weekdayOf(today)]).some(([from]) => from === time % 1440);
  };
  const expectHours = (calendar, working) => {
    expect(calendar.between(hours[0], hours.at(-1) + 60)).toBe(working.length * 60);
    const zero = calendar.countAt(hours[0]);
    expect(working.map((_, n) => calendar.startAt(zero + n * 60))).toEqual(working);
    expect(working.map((_, n) => calendar.add(hours[0], n * 60 + 60) - 60)).toEqual(working);
  };

  test('one calendar', () => {
    const check = (one) =>
      expectHours(
        Calendar.of(one),
        hours.filter((time) => works(one, time)),
      );
    fc.assert(fc.property(spec, check), { seed: 1, numRuns: 60 });
  });

  test('what two have in common', () => {
    const check = (a, b) =>
      expectHours(
        Calendar.of(intersectCalendars(a, b)),
        hours.filter((time) => works(a, time) && works(b, time)),
      );
    fc.assert(fc.property(spec, spec, check), { seed: 2, numRuns: 60 });
  });
});
