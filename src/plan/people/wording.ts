import { formatNumber } from '../../tables/number-text';

/** As in "1 task" and "3,000 tasks". */
export const counted = (count: number, noun: string, locale = 'en'): string =>
  `${count.toLocaleString(locale)} ${noun}${count === 1 ? '' : 's'}`;

export const asPercent = (share: number, locale: string): string =>
  formatNumber(share, locale, { style: 'percent', maximumFractionDigits: 0 });
