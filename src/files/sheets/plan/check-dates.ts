// The last stage: works the plan out, and holds its dates against the sheet's.
import { dateIn } from '../../../plan/dates';
import { TASK, tasksOf } from '../../../plan/keys';
import { openDocument } from '../../../plan/template';
import type { PlanDocument } from '../../../tables/document';
import type { WallDate } from '../../../time/date';
import { quoted, type Remark } from '../../report';
import type { TaskList } from '../meaning/task-list';
import { datesInForce } from './actual-dates';

/** A line for each task that the plan starts or ends on another day than the list does. */
export function checkDates(
  document: PlanDocument,
  list: TaskList,
  planned: TaskList['ends'],
  today: WallDate,
): Remark[] {
  if (!list.starts.some(Boolean) && !planned.some(Boolean)) return [];
  const { starts, ends } = datesInForce(list, planned);
  const { rows } = tasksOf(openDocument(document, { clock: () => today }));
  return rows.flatMap((row, task): Remark[] => {
    const compare = (verb: string, key: string, listed: WallDate | undefined): string[] => {
      const ours = listed && dateIn(row, key);
      if (!listed || ours?.day === listed.day) return [];
      return [`${verb} on ${String(ours?.dateOnly ?? 'no date')} here, and on ${String(listed.dateOnly)} in the list`];
    };
    const parts = [...compare('starts', TASK.start, starts[task]), ...compare('ends', TASK.end, ends[task])];
    if (parts.length === 0) return [];
    return [
      { kind: 'problem', row: list.rowNumbers[task], message: `${quoted(list.names[task]!)} ${parts.join('; it ')}.` },
    ];
  });
}
