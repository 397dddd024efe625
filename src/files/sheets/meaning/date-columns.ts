// Decides, for each column of dates, which number is the day.
//
// An order is ruled out by the cells that it cannot read and by weekday names that contradict it: "Mon 01-03-27" is
// 1 March 2027, since 3 January 2027 and 27 March 2001 were no Mondays. A column that stays open follows the
// columns that are settled, and the report says so. Failing that it becomes a question for the planner, and is read
// meanwhile in the order that keeps the dates closest together.
import { partsOf, type WallDate } from '../../../time/date';
import { note, quoted, type Remark } from '../../report';
import { fitsWeekday, parseDateCell, type DateOrder, type DateText } from '../text/date-text';
import { toCheck } from '../text/remarks';

export interface DateColumn {
  readonly index: number;
  readonly header: string;
  readonly cells: readonly string[];
}

export interface DateQuestion {
  readonly columns: readonly string[];
  readonly example: string;
  /** What the example means in each order that is still possible. The first is the one that was taken. */
  readonly readings: readonly { readonly order: DateOrder; readonly date: WallDate }[];
}

export interface DateSettings {
  /** The planner's answer. It does not overrule a column whose own values settle the order. */
  readonly dateOrder?: DateOrder;
  /** The order that the list's durations bear out. */
  readonly borneOut?: DateOrder;
  readonly usualOrder: DateOrder;
  /** Asked only if some date has no year, and none has one. */
  readonly year: () => number;
}

export interface ReadDates {
  /** By column index: the date of each distinct text. */
  readonly dates: ReadonlyMap<number, ReadonlyMap<string, WallDate | undefined>>;
  readonly question?: DateQuestion;
  readonly remarks: readonly Remark[];
}

type Texts = readonly (readonly [string, DateText])[];

const ORDER_NAMES: Readonly<Record<DateOrder, string>> = {
  dmy: 'day first',
  mdy: 'month first',
  ymd: 'year first',
};
const LEAP_YEAR = 2000;
const ORDERS = ['dmy', 'mdy', 'ymd'] as const;

function distinctDates(cells: readonly string[]): Texts {
  return [...new Set(cells)].flatMap((cell) => {
    const text = parseDateCell(cell);
    return text ? [[cell, text] as const] : [];
  });
}

function spanInDays(texts: Texts, order: DateOrder, year: number): number {
  let first = Infinity;
  let last = -Infinity;
  for (const [, text] of texts) {
    const day = text.read(order, year)?.day;
    if (day !== undefined) {
      first = Math.min(first, day);
      last = Math.max(last, day);
    }
  }
  return last - first;
}

function possibleOrders(texts: Texts, year: number, chosen: DateOrder | undefined): DateOrder[] {
  const misses = ORDERS.map((order) =>
    texts.reduce((sum, [, text]) => {
      const date = text.read(order, year);
      return sum + (!date ? 2 : text.lacksYear || fitsWeekday(text, date) ? 0 : 1);
    }, 0),
  );
  const best = ORDERS.filter((_, at) => misses[at] === Math.min(...misses));
  const [rival] = best;
  if (rival === undefined || rival === 'ymd' || chosen === 'ymd') return best;
  // Any "15/03/27" could be 2015. That is taken seriously only where the other reading scatters a plan over years.
  const scatters = spanInDays(texts, rival, year) > Math.max(700, 4 * spanInDays(texts, 'ymd', year));
  return scatters ? best : best.filter((order) => order !== 'ymd');
}

function firstInDoubt(texts: Texts, orders: readonly DateOrder[], year: number): Texts[number] | undefined {
  return texts.find(([, text]) => new Set(orders.map((order) => text.read(order, year)?.day)).size > 1);
}

/** The year of the file's other dates, else the one that the settings give. */
function usualYear(texts: Texts, { year, usualOrder }: DateSettings): number {
  const dated = texts.find(([, text]) => !text.lacksYear)?.[1];
  const date = dated?.read(usualOrder, 0);
  if (date) return partsOf(date.day).year;
  return texts.some(([, text]) => text.lacksYear) ? year() : LEAP_YEAR;
}

function monthOf(text: DateText, order: DateOrder): number | undefined {
  const date = text.read(order, LEAP_YEAR);
  return date && partsOf(date.day).month;
}

/** Dates with no year that run from November to February open in November: the month after the longest gap. */
function monthOfOpening(texts: Texts, order: DateOrder): number {
  // The first date with a year gives the others theirs, so it is part of the run.
  const dated = texts.find(([, text]) => !text.lacksYear)?.[1];
  const months = texts.flatMap(([, text]) => (text.lacksYear || text === dated ? (monthOf(text, order) ?? []) : []));
  const sorted = [...new Set(months)].sort((a, b) => a - b);
  const gaps = sorted.map((month, at) => month - (sorted[at - 1] ?? sorted.at(-1)! - 12));
  const opening = sorted[gaps.indexOf(Math.max(...gaps))] ?? 1;
  return (months[0] ?? 1) >= opening ? opening : 1;
}

/** A day's name that its date contradicts shows a slip, a wrong year, or a word that means something else. */
function describeWeekdays(header: string, texts: Texts, dates: ReadonlyMap<string, WallDate | undefined>): Remark[] {
  const misfits = texts.filter(([cell, text]) => dates.get(cell) && !fitsWeekday(text, dates.get(cell)!));
  if (misfits.length === 0) return [];
  const [cell] = misfits[0]!;
  const more = misfits.length > 1 ? ` The same goes for ${misfits.length - 1} more.` : '';
  const message = `${quoted(cell)} was read as ${String(dates.get(cell)!.dateOnly)}, which is not the day of the week that it seems to name.${more}`;
  return [toCheck(message, header)];
}

export function readDateColumns(columns: readonly DateColumn[], settings: DateSettings): ReadDates {
  const parsed = columns.map((column) => ({ ...column, texts: distinctDates(column.cells) }));
  const allTexts = parsed.flatMap(({ texts }) => texts);
  const year = usualYear(allTexts, settings);
  const weighed = parsed.map((column) => {
    const orders = possibleOrders(column.texts, year, settings.dateOrder);
    return { ...column, orders, doubt: firstInDoubt(column.texts, orders, year) };
  });
  const settled = new Set(weighed.flatMap(({ orders }) => (orders.length === 1 ? orders : [])));
  const spans = new Map(
    ORDERS.map((order) => [order, spanInDays(allTexts, order, year) - (order === settings.usualOrder ? 0.5 : 0)]),
  );
  const openings = new Map(ORDERS.map((order) => [order, monthOfOpening(allTexts, order)]));
  const isInNextYear = (text: DateText, order: DateOrder): boolean =>
    text.lacksYear === true && monthOf(text, order)! < openings.get(order)!;
  const firstDated = allTexts.find(([, text]) => !text.lacksYear)?.[1].read(settings.usualOrder, 0);
  const firstYear = (order: DateOrder): number =>
    year - Number(firstDated !== undefined && partsOf(firstDated.day).month < openings.get(order)!);
  const dates = new Map<number, Map<string, WallDate | undefined>>();
  const remarks: Remark[] = [];
  let question: DateQuestion | undefined;

  for (const { index, header, texts, orders, doubt } of weighed) {
    const likeliest = orders.toSorted((a, b) => (spans.get(a) ?? 0) - (spans.get(b) ?? 0));
    const chosen = orders.find((order) => order === settings.dateOrder);
    const followed = orders.find((order) => (settled.size === 1 ? settled.has(order) : order === settings.borneOut));
    const order = chosen ?? followed ?? likeliest[0] ?? settings.usualOrder;
    dates.set(
      index,
      new Map(
        texts.map(([cell, text]) => [cell, text.read(order, firstYear(order) + Number(isInNextYear(text, order)))]),
      ),
    );
    if (texts.some(([, text]) => text.lacksYear))
      remarks.push(
        note(
          `dates without a year were put in ${firstYear(order)}${texts.some(([, text]) => isInNextYear(text, order)) ? ' and the year after' : ''}.`,
          header,
        ),
      );
    remarks.push(...describeWeekdays(header, texts, dates.get(index)!));
    if (!doubt || chosen) continue;
    const [example, text] = doubt;
    if (followed) {
      remarks.push(
        note(
          `${quoted(example)} was read ${ORDER_NAMES[order]}, ${settled.size === 1 ? 'like the dates in other columns' : 'as the durations bear out'}.`,
          header,
        ),
      );
      continue;
    }
    const readings = likeliest.flatMap((each) => {
      const date = text.read(each, year);
      return date ? [{ order: each, date }] : [];
    });
    question = { example, readings, ...question, columns: [...(question?.columns ?? []), header] };
  }
  return { dates, question, remarks };
}
