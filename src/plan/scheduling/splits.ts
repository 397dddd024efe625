import { toTenths } from '../../time/calendar';
import type { Split } from '../../schedule/types';
import { parseDuration, toDays } from '../../time/duration';
import type { DayLengths } from '../../time/duration';

/** Working time in the largest unit that holds it neatly: `2d`, `1.5d`, `3h`, `20m`. */
function spellMinutes(minutes: number, { minutesPerDay }: DayLengths): string {
  if (minutes % (minutesPerDay / 2) === 0 && Math.abs(minutes) >= minutesPerDay) return `${minutes / minutesPerDay}d`;
  return minutes % 15 === 0 && Math.abs(minutes) >= 60 ? `${minutes / 60}h` : `${toTenths(minutes)}m`;
}

export function spellSplits(splits: readonly Split[], lengths: DayLengths): string {
  return splits
    .map(({ after, gap }) => `after ${spellMinutes(after, lengths)} pause ${spellMinutes(gap, lengths)}`)
    .join('; ');
}

/** Reads `after 2d pause 3d; after 4d pause 1d`, in order. Undefined where any part cannot be read. */
export function parseSplits(text: string, lengths: DayLengths): Split[] | undefined {
  const minutes = (amount = ''): number => {
    const duration = parseDuration(amount.replace(/,$/, ''));
    return duration && !duration.elapsed ? toTenths(toDays(duration, lengths) * lengths.minutesPerDay) : NaN;
  };
  const splits = text
    .split(';')
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const [, after, gap] =
        /^(?:after )?(.{1,30}?) pause (?:for )?(.{1,30})$/i.exec(part.trim().replace(/\s+/g, ' ')) ?? [];
      return { after: minutes(after), gap: minutes(gap) };
    });
  return splits.every(({ after, gap }) => after > 0 && gap > 0) ? splits.sort((a, b) => a.after - b.after) : undefined;
}
