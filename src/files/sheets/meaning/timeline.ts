// A list that counts in periods, or writes no years, leaves open where it lies in time. The planner's word comes first,
// then the sheet's titles, then today. Whatever was needed is noted, so that the report and the preview can show it.
import { dayNumber, partsOf, WallDate, weekdayOf } from '../../../time/date';
import type { DurationUnit } from '../../../time/duration';
import { note, type Remark } from '../../report';
import { countFilled, type Sheet } from '../cells/sheet';
import { TIMELINE_LABELS, type Mapping, type Timeline } from '../layout/uses';
import { parseDateText } from '../text/date-text';
import type { PeriodUnit } from '../text/periods';
import { toCheck } from '../text/remarks';

const WHOLE_DATE =
  /\d{4} ?[-./年년] ?\d\d? ?[-./月월] ?\d\d?|\d\d?[./]\d\d?[./]\d{4}|\d\d?\.? \p{L}{3,}\.? \d{4}|\p{L}{3,}\.? \d\d?, \d{4}/gu;
const YEAR = /(?<![\p{sc=Latin}\d#])(?:199|20[0-4])\d(?![\p{sc=Latin}\d])/gu;

/** A date counts only if day first and month first do not give two. */
function datesIn(title: string): number[] {
  return (title.match(WHOLE_DATE) ?? []).flatMap((text) => {
    const days = new Set((['dmy', 'mdy'] as const).flatMap((order) => parseDateText(text)?.read(order, 0)?.day ?? []));
    return days.size === 1 ? [...days] : [];
  });
}

/** The first year that a header gives: in a cell of its own, or in the dates over a chart. */
function yearIn(header: readonly string[]): number | undefined {
  const cell = header.find((each) => /^(199|20[0-4])\d(-\d\d-\d\d)?$/.test(each.trim()));
  return cell === undefined ? undefined : parseInt(cell);
}

const WHY_IDLE: Readonly<Record<keyof Timeline, string>> = {
  unit: 'no bare numbers are read as lengths or periods',
  start: 'the list is not dated by numbered days, weeks or months',
  year: 'no date needs a year',
};

export class TimelineReading {
  /** The parts that were needed, as they were taken. */
  used: Timeline = {};
  private readonly remarkOn = new Map<keyof Timeline, Remark>();
  private readonly chosen: Timeline;
  private readonly titleDay: number | undefined;
  private readonly titleYear: number | undefined;

  constructor(
    { rows }: Sheet,
    { headerRow, timeline = {} }: Mapping,
    private readonly today: WallDate,
  ) {
    this.chosen = timeline;
    const titles = rows
      .slice(0, Math.max(headerRow, 0))
      .filter((row) => countFilled(row) <= 6)
      .flat()
      .filter((cell) => cell.length < 200 && !/©|\(c\)|copyright|https?:/i.test(cell));
    this.titleDay = titles.flatMap(datesIn).sort((a, b) => a - b)[0];
    const years = titles.flatMap((title) => title.match(YEAR) ?? []).map(Number);
    const header = rows.slice(Math.max(headerRow - 2, 0), headerRow + 1).flat();
    this.titleYear =
      this.titleDay === undefined ? (years.sort((a, b) => a - b)[0] ?? yearIn(header)) : partsOf(this.titleDay).year;
  }

  get remarks(): Remark[] {
    const idle = (['unit', 'start', 'year'] as const).filter((part) => this.chosen[part] && !this.used[part]);
    return [
      ...this.remarkOn.values(),
      ...idle.map((part) => toCheck(`"${TIMELINE_LABELS[part]}" changes nothing, since ${WHY_IDLE[part]}.`)),
    ];
  }

  /**
   * What the planner says that bare lengths count, unless that is said of a chart's scale. `taken` is what they count
   * otherwise, where that is open to correction.
   */
  unitOfLengths(taken: DurationUnit | undefined): DurationUnit | undefined {
    if (this.used.unit) return undefined;
    const unit = this.chosen.unit ?? taken;
    if (unit) this.used = { ...this.used, unit };
    return this.chosen.unit;
  }

  /** What bare numbers count. `named` is the unit that the sheet's own words give. */
  unit(named: PeriodUnit | undefined, likeliest: PeriodUnit = 'day'): PeriodUnit {
    const { unit: chosen } = this.chosen;
    const isTooFine = chosen === 'hour' || chosen === 'minute';
    const unit = (isTooFine ? undefined : chosen) ?? named ?? likeliest;
    this.used = { ...this.used, unit };
    if (isTooFine)
      this.remarkOn.set('unit', toCheck(`The list’s periods cannot count ${chosen}s, so they were read as ${unit}s.`));
    else if (!chosen && !named) this.guessed('unit', `whether it counts days, weeks or months, so ${unit}s are`);
    return unit;
  }

  /** The first period is the first to begin on this day or later. A day that the planner gives lies inside it, and a title's weekday inside week 1. */
  start(unit: PeriodUnit): number {
    const chosen = WallDate.fromIso(this.chosen.start ?? '')?.day;
    const isMidweek = unit === 'week' && this.titleDay !== undefined && weekdayOf(this.titleDay) % 6 !== 0;
    const inside = chosen ?? (isMidweek ? this.titleDay : undefined);
    const day = inside === undefined ? (this.titleDay ?? this.today.day) : openingOf(unit, inside);
    this.used = { ...this.used, start: String(WallDate.fromDay(chosen ?? nextOpening(unit, day))) };
    if (chosen !== undefined) return day;
    if (this.titleDay === undefined) this.guessed('start', `when it starts, so ${this.used.start} is`);
    else
      this.remarkOn.set(
        'start',
        toCheck(
          `The start, ${this.used.start}, follows from a date over the header. If it is wrong, set "${TIMELINE_LABELS.start}".`,
        ),
      );
    return day;
  }

  /** Of the first date or month that names none. */
  year(): number {
    const year = this.chosen.year ?? this.titleYear ?? partsOf(this.today.day).year;
    this.used = { ...this.used, year };
    if (this.chosen.year) return year;
    if (this.titleYear) this.remarkOn.set('year', note(`The year ${year} comes from the sheet’s title or header.`));
    else this.guessed('year', `which year it is in, so ${year} is`);
    return year;
  }

  private guessed(part: keyof Timeline, what: string): void {
    this.remarkOn.set(
      part,
      toCheck(`The sheet does not say ${what} a guess. To correct it, set "${TIMELINE_LABELS[part]}".`),
    );
  }
}

/** The first day of the period that a day lies in. */
function openingOf(unit: PeriodUnit, day: number): number {
  if (unit === 'week') return day - ((weekdayOf(day) + 6) % 7);
  return unit === 'month' ? day - partsOf(day).day + 1 : day;
}

/** The first day of the first period to begin on a day or later. */
function nextOpening(unit: PeriodUnit, day: number): number {
  if (unit !== 'month') return unit === 'week' || weekdayOf(day) % 6 === 0 ? openingOf('week', day + 6) : day;
  const { year, month } = partsOf(day - 1);
  return dayNumber(year, month + 1, 1);
}
