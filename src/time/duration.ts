export type DurationUnit = 'minute' | 'hour' | 'day' | 'week' | 'month';

export interface Duration {
  readonly amount: number;
  readonly unit: DurationUnit;
  /** Elapsed time runs through nights and days off: `3ed` is 72 hours. */
  readonly elapsed: boolean;
}

/** How long a plan's days, weeks and months are. */
export interface DayLengths {
  readonly minutesPerDay: number;
  readonly daysPerWeek: number;
  readonly daysPerMonth: number;
}

export const WORKING_DAYS: DayLengths = { minutesPerDay: 480, daysPerWeek: 5, daysPerMonth: 20 };
/** Where every day counts, two weeks are 14 days, but four hours are still half a day's work. */
export const CALENDAR_DAYS: DayLengths = { minutesPerDay: 480, daysPerWeek: 7, daysPerMonth: 30 };
const ELAPSED_DAYS: DayLengths = { ...CALENDAR_DAYS, minutesPerDay: 1440 };

const SPELLINGS: readonly (readonly [DurationUnit, RegExp])[] = [
  ['day', /^(d|dys?|days?)?$/],
  ['hour', /^(h|hrs?|hours?)$/],
  ['week', /^(w|wks?|weeks?)$/],
  ['minute', /^(m|mins?|minutes?)$/],
  ['month', /^(mos?|mons?|months?)$/],
];

/** Reads `3`, `3d`, `1.5 weeks`, `1,5w`, `-4h` and `2ed`. A bare number is days. */
export function parseDuration(text: string): Duration | undefined {
  const [, number, elapsed, word = ''] =
    /^([+-]? ?(?:\d+(?:[.,]\d*)?|[.,]\d+)) ?(elapsed ?|e(?=[a-z]))?([a-z]*)\??$/.exec(
      text.trim().toLowerCase().replace(/\s+/g, ' '),
    ) ?? [];
  const unit = SPELLINGS.find(([, spelling]) => spelling.test(word))?.[0];
  const amount = Number(number?.replace(' ', '').replace(',', '.'));
  return unit && Number.isFinite(amount) ? { amount, unit, elapsed: elapsed !== undefined } : undefined;
}

/** The duration in days. An elapsed duration counts days of 24 hours. */
export function toDays({ amount, unit, elapsed }: Duration, lengths: DayLengths): number {
  const { minutesPerDay, daysPerWeek, daysPerMonth } = elapsed ? ELAPSED_DAYS : lengths;
  if (unit === 'minute') return amount / minutesPerDay;
  if (unit === 'hour') return (amount * 60) / minutesPerDay;
  return amount * { day: 1, week: daysPerWeek, month: daysPerMonth }[unit];
}
