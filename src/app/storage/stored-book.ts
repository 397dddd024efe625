import { openDocument } from '../../plan/template';
import type { Workbook } from '../../tables/workbook';
import { browserLocale } from '../../ui/locale';
import type { StoredPlan } from './plan-store';

/** A stored plan brought to life, with the steps since its version made again. */
export function bookOfStored({ document, steps }: StoredPlan): Workbook | undefined {
  const book = document && openDocument(document, { locale: browserLocale() });
  book?.replay({ title: '', changes: steps.flat() }, 'elsewhere');
  return book;
}
