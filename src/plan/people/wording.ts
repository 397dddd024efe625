import { formatNumber } from '../../tables/text/number-text';

/** As in "1 task" and "3,000 tasks". */
export const counted = (count: number, noun: string, locale = 'en'): string =>
  `${formatNumber(count, locale, { maximumFractionDigits: 3 })} ${noun}${count === 1 ? '' : 's'}`;

export const asPercent = (share: number, locale: string): string =>
  formatNumber(share, locale, { style: 'percent', maximumFractionDigits: 0 });

/** The least chance of meeting a date that is shown as safe. */
export const SAFE_CHANCE = 0.8;

/** Rounding must not turn a small risk into certainty. */
export function chanceText(chance: number, locale: string): string {
  if (chance > 0 && chance < 0.01) return `Under ${asPercent(0.01, locale)}`;
  return chance < 1 && chance > 0.99 ? `Over ${asPercent(0.99, locale)}` : asPercent(chance, locale);
}
