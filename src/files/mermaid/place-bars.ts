// Where Mermaid draws each bar. Times are minutes as in `WallDate.minutes`, and a bar's end is the moment after it.
import { MINUTES_PER_DAY, WallDate } from '../../time/date';
import { quoted } from '../report';
import { lineError } from './chart';
import type { Bar, Chart } from './chart';
import type { DaysOff } from './days-off';

const LENGTH = /^(\d+(?:\.\d+)?)(ms|[smhdwMy])$/;
const MINUTES = new Map(Object.entries({ ms: 1 / 60_000, s: 1 / 60, m: 1, h: 60 }));

export interface Placed {
  readonly start: number;
  readonly end: number;
  /** The bars that it follows. */
  readonly after: readonly Bar[];
}

export interface Reading {
  readonly chart: Chart;
  readonly daysOff: DaysOff;
  readonly today: WallDate;
  readDate(this: void, text: string): WallDate | undefined;
  report(this: void, message: string, bar: Bar): void;
}

const idsAfter = (word: string, text = ''): string[] | undefined => {
  const [first, ...ids] = text.split(/\s+/);
  return first === word && ids.length > 0 ? ids : undefined;
};

export function placeBars({ chart, daysOff, today, readDate, report }: Reading): Map<Bar, Placed> {
  const byId = new Map(chart.bars.map((bar) => [bar.id, bar]));
  for (const bar of chart.bars)
    if (bar.id !== undefined && byId.get(bar.id) !== bar)
      report(
        `The id ${quoted(bar.id)} is used again further down. As in Mermaid, it names only the last task that has it`,
        bar,
      );
  const above = new Map(chart.bars.map((bar, at) => [bar, chart.bars[at - 1]]));
  const starts = new Map<Bar, number>();
  const placed = new Map<Bar, Placed>();

  const named = (ids: readonly string[], bar: Bar): Bar[] => {
    if (ids.some((id) => !byId.has(id))) report('An id that no task has was passed over', bar);
    return [...new Set(ids.flatMap((id) => byId.get(id) ?? []))];
  };
  const predecessorsOf = (bar: Bar): Bar[] =>
    bar.start === undefined ? [above.get(bar) ?? []].flat() : named(idsAfter('after', bar.start) ?? [], bar);

  const dateIn = (bar: Bar, text: string): WallDate | undefined => {
    const date = readDate(text);
    const [, month, day, year] = /^(\d\d?)[-/](\d\d?)[-/](\d{4})$/.exec(text) ?? [];
    if (date || !year) return date;
    report('A date that is not in the chart’s dateFormat was read with the month first, as Mermaid reads a start', bar);
    return WallDate.fromParts(Number(year), Number(month), Number(day));
  };

  const startOf = (bar: Bar, after: readonly Bar[]): number => {
    if (after.length > 0) return after.reduce((latest, each) => Math.max(latest, placed.get(each)!.end), -Infinity);
    if (bar.start === undefined || idsAfter('after', bar.start)) {
      report('A task with nothing to start from starts today', bar);
      return today.minutes;
    }
    const date = dateIn(bar, bar.start);
    if (!date)
      throw lineError(bar.line, `${quoted(bar.start)} is not a date in the format ${quoted(chart.dateFormat)}.`);
    return date.minutes;
  };

  /** Mermaid counts only whole days, months and years. */
  const minutesOf = (bar: Bar, start: number, amount: number, unit: string): number => {
    if (MINUTES.has(unit)) return amount * MINUTES.get(unit)!;
    const count = unit === 'w' ? amount * 7 : amount;
    if (!Number.isInteger(count)) report('A length with a fraction was made whole, as Mermaid draws it', bar);
    if (unit === 'd' || unit === 'w') return Math.round(count) * MINUTES_PER_DAY;
    return (
      (WallDate.fromMinutes(start)?.plusMonths(Math.trunc(count) * (unit === 'y' ? 12 : 1))?.minutes ?? NaN) - start
    );
  };

  const endOf = (bar: Bar, start: number, until: readonly Bar[]): number => {
    if (until.length > 0) {
      report('A task that lasts "until" another keeps the length that it has now', bar);
      return until.reduce((first, each) => Math.min(first, starts.get(each)!), Infinity);
    }
    const date = dateIn(bar, bar.end);
    if (date) {
      const end = date.minutes + (chart.inclusiveEndDates ? MINUTES_PER_DAY : 0);
      if (!/^\d{4}-\d\d-\d\d$/.test(bar.end) && end > start && daysOff.endOf(start, end - start) > end)
        report('An end date was kept as written, although Mermaid adds the excluded days to it', bar);
      if (end > start && daysOff.calendar.between(end - 1, end) === 0)
        report('A task that ends on an excluded day now ends with the last working day before that', bar);
      return end;
    }
    const [, amount, unit] = LENGTH.exec(bar.end) ?? [];
    if (!unit) {
      report('An end that is no date, length or known id was left out, so the task takes no time', bar);
      return start;
    }
    const minutes = minutesOf(bar, start, Number(amount), unit);
    return WallDate.fromMinutes(start + minutes) ? daysOff.endOf(start, minutes) : NaN;
  };

  // A bar may name one further down, so each waits on a stack until those that it needs are placed.
  const stack = chart.bars.toReversed();
  const waited = new Set<Bar>();
  const waitFor = (bar: Bar, needed: readonly Bar[]): void => {
    if (waited.has(bar)) throw lineError(bar.line, `${quoted(bar.name)} waits for itself, through "after" or "until".`);
    waited.add(bar);
    for (const each of needed) stack.push(each);
  };
  const startBar = (bar: Bar): boolean => {
    const after = predecessorsOf(bar);
    const needed = after.filter((each) => !placed.has(each));
    if (needed.length > 0) waitFor(bar, needed);
    else starts.set(bar, startOf(bar, after));
    if (needed.length === 0) waited.delete(bar);
    return needed.length === 0;
  };
  for (let bar = stack.at(-1); bar; bar = stack.at(-1)) {
    if (placed.has(bar)) {
      stack.pop();
      continue;
    }
    if (!starts.has(bar) && !startBar(bar)) continue;
    const until = named(idsAfter('until', bar.end) ?? [], bar);
    const needed = until.filter((each) => !starts.has(each));
    if (needed.length > 0) {
      waitFor(bar, needed);
      continue;
    }
    const start = starts.get(bar)!;
    const end = endOf(bar, start, until);
    if (!WallDate.fromMinutes(end)) throw lineError(bar.line, `${quoted(bar.name)} ends after the year 9999.`);
    if (end < start) report('A task that ends before it starts takes no time', bar);
    placed.set(bar, { start, end: Math.max(start, end), after: predecessorsOf(bar) });
  }
  return placed;
}
