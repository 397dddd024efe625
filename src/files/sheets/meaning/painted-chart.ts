// Reads the dates of a list from a chart that is painted in its cells, with marks or with colours:
//
//            Week 1   Week 2   Week 3
//   Dig      x        x                  runs from Monday of week 1 to Friday of week 2
import { dayNumber, partsOf, weekdayOf } from '../../../time/date';
import { quoted, type Remark } from '../../report';
import { isFilled, meansNothing, type Sheet } from '../cells/sheet';
import { labelsOf, scalesIn, startOfLabel, type Run } from '../layout/chart-scale';
import { spreadRow } from '../layout/merges';
import type { TaskRows } from '../layout/task-rows';
import type { TextColumn } from '../layout/text-columns';
import type { Mapping } from '../layout/uses';
import { splitDateRange } from '../text/date-text';
import { parsePeriods, unitInLabel, type Periods, type PeriodUnit } from '../text/periods';
import { toCheck } from '../text/remarks';
import { readDateColumns } from './date-columns';
import { isoOf, monthSlot, slotFrom, type Slot } from './period-dates';
import { isDate } from './samples';
import { firstBreak, withSlipsMended } from './scale-slips';
import { describeShadedDays } from './shaded-weekends';
import type { TimelineReading } from './timeline';

const FEWEST_COLUMNS = 3;
const MOST_TASKS = 2000;
const COLUMNS_TRIED = 100;

interface Scale {
  readonly row: number;
  readonly first: number;
  readonly labels: readonly string[];
  /** The rows over the tasks, with merged cells spread. */
  readonly lines: readonly (readonly string[])[];
}

/** The longest run of days, weeks or months in the lines over the first task. */
function findScale(sheet: Sheet, { uses }: Mapping, firstTask: number): Scale | undefined {
  const tops = [4, 3, 2, 1].map((above) => firstTask - above).filter((row) => row >= 0);
  const lines = tops.map((row) => spreadRow(sheet, row).map((cell) => cell.trim()));
  const isOpen = (at: number): boolean => at > uses.indexOf('task') && ['other', 'skip'].includes(uses[at] ?? 'other');
  const scales = lines.flatMap((line, above) => {
    const labels = labelsOf(line.map((cell, at) => (isOpen(at) ? cell : '')));
    return scalesIn(labels, FEWEST_COLUMNS).map(([first, last]) => ({
      row: tops[above]!,
      first,
      labels: labels.slice(first, last + 1),
      lines,
    }));
  });
  const steps = ({ labels }: Scale): number => labels.filter((label, at) => label !== labels[at - 1]).length;
  return scales.filter((scale) => steps(scale) > 1).sort((a, b) => steps(b) - steps(a))[0];
}

/** A month's name, or the date of its first day, which is how a workbook keeps one that is typed. */
function monthIn(cell = ''): Periods | undefined {
  const periods = parsePeriods(cell.replace(/^(\d{4}-\d\d)-01$/, '$1'));
  return periods?.unit === 'month' && periods.isOfCalendar ? periods : undefined;
}

/** The months that stand over the scale, each reaching to the next. Years follow on from the first, and never go back. */
function monthsOver({ first, labels, lines }: Scale, timeline: TimelineReading): Slot[] | undefined {
  const opening = (cells: readonly string[]): string | undefined =>
    cells.slice(first, first + Math.min(labels.length, 5)).find(monthIn);
  const line = lines.find(opening)?.with(first, opening(lines.find(opening)!)!);
  if (!line) return undefined;
  const written = lines.map((cells) => cells[first]).find((cell) => /^(19|20)\d\d$/.test(cell ?? ''));
  let [year, month] = [monthIn(line[first])?.year ?? (written ? Number(written) : timeline.year()), 0];
  return labels.map((_, at) => {
    const named = monthIn(line[first + at]);
    if (named) [year, month] = [Math.max(named.year ?? 0, year + Number(named.from < month)), named.from];
    return monthSlot(year, month);
  });
}

function slotsOfDates({ first, row, labels }: Scale, timeline: TimelineReading, remarks: Remark[]): Slot[] {
  const ranges = labels.map((label) => splitDateRange(label) ?? [label]);
  const column = { index: 0, header: '', cells: ranges.flat() };
  const { dates } = readDateColumns([column], { year: () => timeline.year(), usualOrder: 'dmy' });
  const dayOf = (text = ''): number | undefined => dates.get(0)!.get(text)?.day;
  const written = ranges.map(([from]) => dayOf(from) ?? NaN);
  const days = withSlipsMended(written);
  const report = (at: number, fault: string): void => {
    const message = `${quoted(labels[at]!)} ${fault}.`;
    remarks.push({ kind: 'problem', row: row + 1, column: `Column ${first + at + 1}`, message });
  };
  for (const [at, day] of days.entries())
    if (!Object.is(day, written[at]) && written[at] !== written[at - 1])
      report(at, `does not fit the dates beside it, and was read as ${isoOf(day)}`);
  const broken = firstBreak(days);
  if (broken >= 0) report(broken, 'puts the chart’s dates out of order, so the dates of its bars may be wrong');
  return slotsOfDays(days).map(([from, to], at) => [
    from,
    (from === written[at] ? dayOf(ranges[at]![1]) : undefined) ?? to,
  ]);
}

/** Each column lasts as long as the step from the first to the second. */
function slotsOfDays(days: readonly number[]): Slot[] {
  const distinct = [...new Set(days)];
  const step = distinct[1]! - distinct[0]!;
  return days.map((day) => {
    const { year, month } = partsOf(day);
    if (step >= 28) return monthSlot(year, month);
    return [day, day + (step === 7 && weekdayOf(day) === 1 ? 4 : step <= 3 ? 0 : step - 1)];
  });
}

/** The unit that a word in the lines of a scale names, the nearest to the tasks first. */
function unitOver({ lines }: Scale, isPossible: (unit: PeriodUnit) => boolean = () => true): PeriodUnit | undefined {
  const words = lines
    .toReversed()
    .flatMap((line) => line.filter((cell) => cell.length > 1 && cell.length < 30 && !/\d/.test(cell)));
  return words.map(unitInLabel).find((unit) => unit && isPossible(unit));
}

function unitOfScale(scale: Scale, periods: readonly Periods[], timeline: TimelineReading): PeriodUnit {
  const highest = Math.max(...periods.map(({ to }) => to));
  const restarts = periods.some(({ from }, at) => from < (periods[at - 1]?.from ?? 0));
  if (restarts) return timeline.unit(highest <= 5 ? 'week' : highest === 12 ? 'month' : highest <= 31 ? 'day' : 'week');
  const hasParts = periods.some(({ from }, at) => from === periods[at - 1]?.from);
  return timeline.unit(
    unitOver(scale, (unit) => !(hasParts && unit === 'day')),
    hasParts ? 'week' : 'day',
  );
}

/**
 * Under the names of months, the columns are days if the start of each later month and the few numbers that are written
 * all lie as many columns apart as days.
 */
function daysUnderMonths({ first, lines }: Scale, months: readonly Slot[]): number[] | undefined {
  const firstDays = months.flatMap(([opening], at) => {
    const written = lines.map((line) => line[first + at] ?? '').filter((cell) => /^\d\d?$/.test(cell));
    const days = written.map((day) => opening + Number(day) - 1);
    return [...days, ...(at > 0 && opening !== months[at - 1]![0] ? [opening] : [])].map((day) => day - at);
  });
  return firstDays.length > 1 && new Set(firstDays).size === 1 ? months.map((_, at) => firstDays[0]! + at) : undefined;
}

function slotsOf(scale: Scale, timeline: TimelineReading, remarks: Remark[]): { slots: Slot[]; how: string } {
  const { labels } = scale;
  if (labels.map(startOfLabel).every(isDate))
    return { slots: slotsOfDates(scale, timeline, remarks), how: 'its dates' };
  const periods = labels.map((label) => parsePeriods(label) ?? { from: 0, to: 0 });
  const named = periods.find(({ unit }) => unit)?.unit;
  const months = monthsOver(scale, timeline);
  if (months && !named && periods.some(({ to }) => to > 12) && periods.every(({ to }) => to <= 31)) {
    // They are days of the month, which turns where they fall back.
    const { year, month } = partsOf(months[0]![0]);
    let turns = 0;
    const days = periods.map(({ from }, at) =>
      dayNumber(year, month + (turns += Number(from < (periods[at - 1]?.from ?? 0))), from),
    );
    return { slots: slotsOfDays(days), how: `its days, from ${isoOf(days[0])}` };
  }
  const unit = named ?? unitOfScale(scale, periods, timeline);
  const from = (slots: Slot[]): { slots: Slot[]; how: string } => ({
    slots,
    how: `${unit}s from ${isoOf(slots[0]![0])}`,
  });
  const daily = months && unit === 'month' ? daysUnderMonths(scale, months) : undefined;
  if (daily) return { slots: slotsOfDays(daily), how: `its days, from ${isoOf(daily[0])}` };
  if (months && unit === 'month') return from(months);
  const start = months?.[0]![0] ?? timeline.start(unit);
  let step = -1;
  return from(labels.map((label, at) => slotFrom(start, unit, (step += Number(label !== labels[at - 1])))));
}

/** Where several columns stand under one label, they share its days out. */
function sharedOut(slots: readonly Slot[]): Slot[] {
  return slots.map(([first, last], at) => {
    const isSame = (slot: Slot): boolean => slot[0] === first;
    const [place, count] = [at - slots.findIndex(isSame), slots.filter(isSame).length];
    const days = count === 7 && last - first === 4 ? 7 : last - first + 1;
    const from = Math.floor((place * days) / count);
    return [first + from, first + Math.max(from, Math.floor(((place + 1) * days) / count) - 1)];
  });
}

/** For each task, which of the scale's columns are marked; and which columns are shaded. A colour that fills a whole column or row is a background. */
function marksOf(
  sheet: Sheet,
  places: readonly number[],
  { first, labels }: Scale,
): { marks: boolean[][]; shaded: boolean[] } {
  const fills = places.map((place) => labels.map((_, at) => sheet.fillAt?.(place, first + at)));
  const isBackground = (fill: string, among: readonly (string | undefined)[]): boolean =>
    among.length > 2 && among.filter((each) => each === fill).length > 0.8 * among.length;
  const columns = labels.map((_, at) => fills.map((row) => row[at]));
  const shareOf = (fill: string, at: number): number =>
    columns[at]!.filter((each) => each === fill).length / places.length;
  // Holidays are shaded on fewer rows, where headings cross them, but in a colour that no bar has.
  const isShading = (fill: string): boolean =>
    places.length >= 8 && labels.every((_, at) => shareOf(fill, at) === 0 || shareOf(fill, at) >= 0.4);
  const backgrounds = columns.map(
    (column) => new Set([...new Set(column)].filter((fill) => fill && (isBackground(fill, column) || isShading(fill)))),
  );
  const marks = places.map((place, task) => {
    const cells = spreadRow(sheet, place);
    const ownFill = sheet.fillAt?.(place, first - 1);
    return labels.map((_, at) => {
      const [text, fill] = [cells[first + at]?.trim() ?? '', fills[task]![at]];
      // A tick that the file's encoding lacks is saved as a question mark.
      if (text === '?' || (!meansNothing(text) && !/^(0|false)$/i.test(text))) return true;
      return (
        fill !== undefined && !backgrounds[at]!.has(fill) && !(fill === ownFill && isBackground(fill, fills[task]!))
      );
    });
  });
  return { marks, shaded: backgrounds.map(({ size }) => size > 0) };
}

/** Bars begin in many different columns, where the colours of a status or a priority keep to their own. */
function hasBars({ fillAt }: Sheet, places: readonly number[], nameAt: number): boolean {
  const steps = Array.from({ length: COLUMNS_TRIED }, (_, step) => nameAt + 1 + step);
  const begins = places.map((place) =>
    steps.find((at) => fillAt?.(place, at) && fillAt(place, at) !== fillAt(place, at - 1)),
  );
  return new Set(begins).size > FEWEST_COLUMNS + 1;
}

/** The dates that a bar has written on it, as in "9 days (12 March - 21 March)". */
function datesOnBar(cells: readonly string[]): readonly string[] | undefined {
  const texts = cells.filter(isFilled).flatMap((cell) => cell.split(/[()]/));
  const ranges = texts.map((text) => splitDateRange(text.trim())).filter((range) => range !== undefined);
  return ranges.length === 1 ? ranges[0] : undefined;
}

interface Chart {
  /** The list's, with a start and an end added where it has no starts of its own and the chart shows them. */
  readonly columns: readonly TextColumn[];
  /** Its own columns, if it gave the dates. */
  readonly run?: Run;
  /** What it says that it counts, if the list has starts of its own. */
  readonly unit?: PeriodUnit;
}

export function readChart(
  sheet: Sheet,
  mapping: Mapping,
  { columns, places, rowless }: TaskRows,
  timeline: TimelineReading,
  remarks: Remark[],
): Chart {
  const found = findScale(sheet, mapping, places.find((_, task) => !rowless.has(task)) ?? 0);
  if (columns.some(({ use, cells }) => (use === 'start' || use === 'end') && cells.some(isFilled)))
    return { columns, unit: found && (parsePeriods(found.labels[0]!)?.unit ?? unitOver(found)) };
  const scale = places.length > MOST_TASKS ? undefined : found;
  const painted = scale && marksOf(sheet, places, scale);
  const marks = painted?.marks.map((row, task) => (rowless.has(task) ? [] : row)) ?? [];
  const spans = new Set(
    marks.filter((row) => row.includes(true)).map((row) => `${row.indexOf(true)} ${row.lastIndexOf(true)}`),
  );
  if (!scale && !hasBars(sheet, places.slice(0, MOST_TASKS), mapping.uses.indexOf('task'))) return { columns };
  if (!scale || spans.size < 2) {
    const message =
      'The sheet has a chart of days, weeks or months, but its bars or colours could not be read, so they give no dates.';
    remarks.push({ kind: 'problem', message });
    return { columns };
  }
  const { slots: whole, how } = slotsOf(scale, timeline, remarks);
  const slots = sharedOut(whole);
  remarks.push(
    toCheck(`The tasks’ dates were read from the bars or colours of the chart in the cells, by ${how}. Check them.`),
  );
  const shadedDays = slots.flatMap(([from, to], at) => (from === to && painted?.shaded[at] ? from : []));
  if (timeline.used.year) remarks.push(...describeShadedDays(shadedDays, timeline.used.year));
  const header = 'The chart';
  const written = places.map((place, task) =>
    rowless.has(task) ? undefined : datesOnBar(sheet.rows[place]?.slice(scale.first, scale.first + slots.length) ?? []),
  );
  if (written.some(Boolean)) remarks.push(toCheck('Where a bar has dates written on it, those were used.'));
  const dated: TextColumn[] = [
    ...columns.filter(({ use }) => use !== 'start' && use !== 'end'),
    {
      index: -1,
      header,
      use: 'start',
      cells: marks.map((row, task) => written[task]?.[0] ?? isoOf(slots[row.indexOf(true)]?.[0])),
    },
    {
      index: -2,
      header,
      use: 'end',
      cells: marks.map((row, task) => written[task]?.[1] ?? isoOf(slots[row.lastIndexOf(true)]?.[1])),
    },
  ];
  return { columns: dated, run: [scale.first, scale.first + scale.labels.length - 1] };
}
