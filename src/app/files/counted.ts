import { browserLocale } from '../../ui/locale';

/** "1 task", "1,200 tasks". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString(browserLocale())} ${noun}${count === 1 ? '' : 's'}`;
}
