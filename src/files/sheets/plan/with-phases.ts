import { TASK, tasksOf } from '../../../plan/keys';
import { setSchedulingMode } from '../../../plan/scheduling/mode';
import { isSummaryTask } from '../../../plan/scheduling/outline';
import { openDocument } from '../../../plan/template';
import type { PlanDocument } from '../../../tables/document';
import { snapshot } from '../../../tables/snapshot';
import { putCell } from '../../../tables/writing/rows';
import { note, type Remark } from '../../report';
import { toCheck } from '../text/remarks';

/** Only the scheduler gives a summary the days and dates of its subtasks, so a `formulas` plan is handed to it. */
export function withPhasesRolledUp(document: PlanDocument, isDated: boolean, remarks: Remark[]): PlanDocument {
  const book = openDocument(document);
  const tasks = tasksOf(book);
  book.transact('', () => {
    for (const summary of tasks.rows.filter(isSummaryTask)) putCell(summary, tasks.column(TASK.days)!, null);
    setSchedulingMode(book, 'backward');
  });
  remarks.push(note('The list has phases, so it counts working days. A phase takes its days from its subtasks.'));
  // The scheduler dates every task, so with nothing due it counts from today.
  if (!isDated)
    remarks.push(
      toCheck(
        'The list has no dates and no due date. The plan’s dates count from today, and it has no verdict until you type a due date under Key Results.',
      ),
    );
  return snapshot(book);
}
