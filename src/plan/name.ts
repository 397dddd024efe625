import type { PlanDocument } from '../tables/document';
import { RecordKind } from '../tables/records';
import type { Workbook } from '../tables/workbook';

export const ABOUT = new RecordKind<string>('about', { type: 'string' });
export const UNTITLED = 'Untitled plan';

export function planName(book: Workbook): string {
  return ABOUT.get(book, 'name') ?? UNTITLED;
}

export function renamePlan(book: Workbook, name: string): void {
  book.transact('rename the plan', () => ABOUT.set(book, 'name', name.trim() || undefined));
}

export function documentName({ records }: PlanDocument): string {
  return (records.get(ABOUT.name)?.get('name') as string | undefined) ?? UNTITLED;
}

export function nameDocument({ records }: PlanDocument, name: string): void {
  records.set(ABOUT.name, new Map(records.get(ABOUT.name)).set('name', name));
}
