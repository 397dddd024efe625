import { openDocument } from '../../plan/template';
import type { Workbook } from '../../tables/workbook';
import { browserLocale } from '../../ui/locale';
import type { StoredPlan } from './plan-store';

interface StoredBook {
  /** Undefined where nothing of the plan could be read. */
  readonly book: Workbook | undefined;
  /** Whether the book stops short of the last save. */
  readonly isDamaged: boolean;
}

/**
 * A stored plan brought to life, with the steps since its version made again. A step may have the right checksum
 * and still not fit the plan. Then the book is as it was before that step.
 */
export function bookOfStored({ document, steps, isDamaged }: StoredPlan): StoredBook {
  const replayed = (batches: StoredPlan['steps']): { book: Workbook | undefined; made: number } => {
    let [book, made] = [undefined as Workbook | undefined, 0];
    try {
      book = document && openDocument(document, { locale: browserLocale() });
      for (; made < batches.length; made++) book?.replay({ title: '', changes: batches[made]! }, 'elsewhere');
    } catch (error) {
      console.error(error);
    }
    return { book, made };
  };
  const atOnce = replayed([steps.flat()]);
  if (atOnce.made === 1) return { book: atOnce.book, isDamaged };
  return { book: replayed(steps).book, isDamaged: true };
}
