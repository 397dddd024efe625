import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readHolidays } from '../../src/files/ics-holidays';
import { Calendar } from '../../src/time/calendar';
import { ROUND_THE_CLOCK } from '../../src/time/calendar-spec';
import { WallDate } from '../../src/time/date';

const ics = (...events) =>
  ['BEGIN:VCALENDAR', ...events.flatMap((lines) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT']), 'END:VCALENDAR'].join(
    '\r\n',
  );

function daysOff(text) {
  const calendar = Calendar.of({ ...ROUND_THE_CLOCK, exceptions: readHolidays(text).holidays });
  const first = WallDate.fromIso('2027-01-01').day;
  const days = Array.from({ length: 731 }, (_, n) => first + n).filter((day) => calendar.hoursOn(day) === 0);
  return days.map((day) => String(WallDate.fromDay(day))).join(' ');
}

test.each([
  [['DTSTART;VALUE=DATE:20271224', 'DTEND;VALUE=DATE:20271227'], '2027-12-24 2027-12-25 2027-12-26'],
  [['DTSTART;TZID="A:B":20270501T000000', 'DTEND:20270501T235900'], '2027-05-01'],
  [['DTSTART:20200101', 'RRULE:FREQ=YEARLY'], '2027-01-01 2028-01-01'],
  [['DTSTART:20200525', 'DURATION:P1D', 'RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=-1MO'], '2027-05-31 2028-05-29'],
  [['DTSTART:20270105', 'RRULE:FREQ=WEEKLY;COUNT=3', 'EXDATE:20270112'], '2027-01-05 2027-01-19'],
  [
    ['DTSTART:20271225', 'DURATION:P2D', 'RRULE:FREQ=YEARLY;UNTIL=20280101T000000Z', 'RDATE:20280704'],
    '2027-12-25 2027-12-26 2028-07-04 2028-07-05',
  ],
  [['DTSTART:20270105', 'STATUS:CANCELLED'], ''],
])('%j', (lines, expected) => expect(daysOff(ics(lines))).toBe(expected));

test('names are unfolded and unescaped, and what is left out is said', () => {
  const text = ics(
    ['SUMMARY:New Year\\, obs', ' erved', 'DTSTART:20270101', 'BEGIN:VALARM', 'SUMMARY:Ring', 'END:VALARM'],
    ['SUMMARY:Lunch', 'DTSTART:20270102T120000', 'DTEND:20270102T130000'],
    ['SUMMARY:Odd', 'DTSTART:20270103', 'RRULE:FREQ=YEARLY;BYWEEKNO=3'],
  );
  expect(readHolidays(text)).toEqual({
    holidays: [{ name: 'New Year, observed', from: '2027-01-01' }],
    skipped: ['"Lunch": it is not a whole day', '"Odd": it repeats by a rule that cannot be followed here'],
  });
  expect(() => readHolidays('Task,Days')).toThrow('not an iCalendar file');
});

test('any mix of lines gives holidays that a calendar can hold', () => {
  const part = fc.constantFrom(
    'FREQ=DAILY',
    'FREQ=MONTHLY',
    'FREQ=YEARLY',
    'INTERVAL=0',
    'BYDAY=9MO',
    'BYDAY=5FR',
    'BYDAY=',
    'COUNT=2',
    'BYMONTHDAY=-1',
    'UNTIL=x',
    '=',
  );
  const line = fc.oneof(
    fc.constantFrom(
      'DTSTART:20270230',
      'DTSTART:99991231',
      'DTSTART:20270101',
      'DURATION:P99999999W',
      'DTEND:00010101',
      'END:VEVENT',
      'BEGIN:VEVENT',
      ':',
    ),
    fc.array(part, { maxLength: 3 }).map((parts) => `RRULE:${parts.join(';')}`),
  );
  const check = (lines) => {
    for (const { from } of readHolidays(ics(lines)).holidays) expect(WallDate.fromIso(from)).toBeDefined();
  };
  fc.assert(fc.property(fc.array(line, { maxLength: 5 }), check), { seed: 8, numRuns: 500 });
});
