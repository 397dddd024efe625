import { expect, test } from 'vitest';
import { describeException, describeRepeat, parseShifts, repeatsOf, spellShifts } from '../../src/time/calendar-text';
import { WallDate } from '../../src/time/date';

test.each([
  ['8:00–12:00, 13:00–17:00', '8:00–12:00, 13:00–17:00'],
  ['9-5', '9:00–17:00'],
  ['8-12; 1-5.30', '8:00–12:00, 13:00–17:30'],
  ['9am to 12 pm', '9:00–12:00'],
  ['0-6, 22-0', '0:00–6:00, 22:00–24:00'],
  ['6pm-12am', '18:00–24:00'],
  ['0-24', '0:00–24:00'],
  ['', ''],
])('the hours %s', (typed, spelled) => expect(spellShifts(parseShifts(typed))).toBe(spelled));

test.each(['22-6', '9', '9-25', '13-15, 14-16', 'all day', '9-10-11', '10:00-09:00'])('%s are no hours', (typed) => {
  expect(parseShifts(typed)).toBeUndefined();
});

test('a day offers the ways in which it can come round again', () => {
  const day = WallDate.fromIso('2027-11-25');
  expect(repeatsOf(day).map((repeat) => describeRepeat(repeat, day, 'en-GB'))).toEqual([
    'Every week on Thursday',
    'Every 2 weeks on Thursday',
    'Every month on day 25',
    'Every month on the fourth Thursday',
    'Every month on the last Thursday',
    'Every year on 25 November',
    'Every year on the fourth Thursday of November',
    'Every year on the last Thursday of November',
  ]);
  expect(describeException({ from: '2027-12-24', to: '2027-12-31', shifts: [[480, 720]] }, 'en-GB')).toBe(
    '24 Dec 2027 to 31 Dec 2027 · 8:00–12:00',
  );
});
