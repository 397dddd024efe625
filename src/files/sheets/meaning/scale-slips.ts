// The dates over a chart go up in even steps. One that does not is a slip of typing or of filling.
import { dayNumber, partsOf } from '../../../time/date';

/** Months differ in length, and a weekend may be left out. */
const LEEWAY = 3;

const isOdd = (gap: number | undefined): boolean => gap !== undefined && (gap < 0 || gap > 300);
const stepsOf = (run: readonly number[]): number[] => run.slice(1).map((day, at) => day - run[at]!);

/** A date that breaks the order of its neighbours takes the place that they leave for it. */
function withLoneSlipsMended(run: readonly number[], step: number): number[] {
  const steps = stepsOf(run);
  return run.map((day, at) => {
    const [before, after] = [run[at - 1], run[at + 1]];
    if (before === undefined) return isOdd(steps[0]) && !isOdd(steps[1]) ? after! - step : day;
    if (after === undefined) return isOdd(steps[at - 1]) && !isOdd(steps[at - 2]) ? before + step : day;
    const isSlip = before < after && !isOdd(after - before) && (day < before || day > after);
    return isSlip ? Math.min(before + step, after) : day;
  });
}

/** Dragging a date may count its year up too: 2 Dec 2024, 9 Dec 2025, 16 Dec 2026. Only a minority can be the slips. */
function withYearsMended(run: readonly number[], step: number): readonly number[] {
  const mended: number[] = [];
  for (const written of run) {
    const before = mended.at(-1) ?? written;
    const { month, day } = partsOf(written);
    const { year } = partsOf(before);
    const meant = [year, year + 1]
      .map((each) => dayNumber(each, month, day))
      .find((each) => each > before && Math.abs(each - before - step) <= LEEWAY);
    mended.push(isOdd(written - before) ? (meant ?? written) : written);
  }
  return mended.filter((day, at) => day !== run[at]).length < run.length / 2 ? mended : run;
}

/** `days` has one for each column, and several columns may stand under one date. */
export function withSlipsMended(days: readonly number[]): number[] {
  const isNew = (day: number, at: number): boolean => day !== days[at - 1];
  const run = days.filter(isNew);
  const steps = stepsOf(run);
  const step = steps.toSorted((a, b) => a - b)[steps.length >> 1] ?? 0;
  const mended = withYearsMended(withLoneSlipsMended(run, step), step);
  let place = -1;
  return days.map((day, at) => mended[(place += Number(isNew(day, at)))]!);
}

/** The first column whose date goes back or leaps a year, or -1. */
export const firstBreak = (days: readonly number[]): number =>
  days.findIndex((day, at) => at > 0 && isOdd(day - days[at - 1]!));
