// A number does not say whether it is hours, days or weeks, and its header may not either, or may be wrong.
import type { DurationUnit } from '../../../time/duration';
import { note, type Remark } from '../../report';
import { isFilled } from '../cells/sheet';
import { isOwnExport } from '../layout/own-export';
import type { TextColumn } from '../layout/text-columns';
import { TIMELINE_LABELS } from '../layout/uses';
import { namedUnit, unitInHeader } from '../text/durations';
import { namedRoles } from '../text/headers';
import { toCheck } from '../text/remarks';
import { ordersThatAddUp, overruns, periodThatFits } from './agreement';
import { ticksPerMinute } from './task-values';
import type { TimelineReading } from './timeline';

/** Redmine counts its estimates in hours, and no other program has a column named Tracker. */
const isOfRedmine = (columns: readonly TextColumn[]): boolean =>
  columns.some(({ header }) => /^(tracker|трекер|トラッカー|跟踪)$/i.test(header));

/** The unit that the rest of the list shows for its lengths, where their header does not give it. */
function unitShown(
  columns: readonly TextColumn[],
  days: TextColumn,
): { unit: DurationUnit; remark: Remark } | undefined {
  const [start, end, due] = (['start', 'end', 'due'] as const).map((use) =>
    columns.find((column) => column.use === use),
  );
  const counting = (unit: DurationUnit, why: string, say = note): { unit: DurationUnit; remark: Remark } => ({
    unit,
    remark: say(`read as ${unit}s, ${why}.`, days.header),
  });
  const isUnnamed = !namedUnit(days.header) && !ticksPerMinute(days);
  const isEstimate = !namedRoles(days.header).some(({ role, rank }) => role === 'duration' && rank < 2);
  if (isEstimate && isUnnamed) {
    if (isOfRedmine(columns)) return counting('hour', 'as Redmine counts them');
    if (start && due && overruns(start, days, due)) return counting('hour', 'since so many days do not fit the dates');
  }
  const last = end ?? due;
  if (!start || !last || ordersThatAddUp(start, days, last).length > 0) return undefined;
  const period = isUnnamed ? periodThatFits(start, days, last) : undefined;
  if (period)
    return counting(
      period,
      `since most of the dates bear that out. To correct it, set "${TIMELINE_LABELS.unit}"`,
      toCheck,
    );
  const areDays =
    end && unitInHeader(days.header) !== 'day' && ordersThatAddUp(start, { ...days, header: '' }, end).length > 0;
  return areDays ? counting('day', 'whatever the header says, since the dates bear that out') : undefined;
}

/** Few lists have mostly tasks that take this long. */
const MOST_USUAL_DAYS = 30;

/** Large numbers are more likely hours or minutes, where no end dates say otherwise. */
function describeLongDays(columns: readonly TextColumn[], { header, cells }: TextColumn): Remark[] {
  if (columns.some(({ use, cells }) => use === 'end' && cells.some(isFilled))) return [];
  const amounts = cells.map((cell) => Number(cell.replace(',', '.'))).filter((amount) => amount > 0);
  const middle = amounts.sort((a, b) => a - b)[(amounts.length - 1) >> 1] ?? 0;
  const message = `read as days, so half of the tasks take ${middle} days or more. If the numbers are hours or minutes, set "${TIMELINE_LABELS.unit}".`;
  return middle >= MOST_USUAL_DAYS ? [toCheck(message, header)] : [];
}

/** Gives the column of lengths the unit of its bare numbers: the planner's, or else the one that the list shows. */
export function withUnitBorneOut(
  columns: readonly TextColumn[],
  timeline: TimelineReading,
  remarks: Remark[],
): readonly TextColumn[] {
  const days = columns.find(({ use }) => use === 'duration');
  if (!days || days.unit) return columns;
  const shown = unitShown(columns, days);
  const hasBareNumbers = !ticksPerMinute(days) && days.cells.some((cell) => /^[\d.,]+$/.test(cell));
  const isOpen = !namedUnit(days.header) && !isOwnExport(columns.map(({ header }) => header));
  const chosen = hasBareNumbers ? timeline.unitOfLengths(shown?.unit ?? (isOpen ? 'day' : undefined)) : undefined;
  if (chosen) remarks.push(note(`read as ${chosen}s, as "${TIMELINE_LABELS.unit}" says.`, days.header));
  else if (shown) remarks.push(shown.remark);
  else if (isOpen && hasBareNumbers) remarks.push(...describeLongDays(columns, days));
  const unit = chosen ?? shown?.unit;
  return unit ? columns.map((column) => (column === days ? { ...days, unit } : column)) : columns;
}
