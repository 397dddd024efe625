import { entriesOf } from '../../tables/document';
import type { LookupEntry } from '../../tables/document';
import type { Row } from '../../tables/row';
import { TASK } from '../keys';
import { rowsIn } from '../links';

/** What an entry of the Assignee cell keeps beside the person. */
export interface AssignmentDetail {
  /** How much of the person the task takes: 0.5 is half their time. */
  readonly units: number;
  /** How much of the task's duration they work, and the working days after its start at which they join. */
  readonly part: number;
  readonly delay: number;
}

export interface Assignment extends AssignmentDetail {
  readonly person: Row;
}

const amountOr = (value: unknown, usual: number): number => (typeof value === 'number' && value >= 0 ? value : usual);

export function assignmentsOf(task: Row): Assignment[] {
  const entries = entriesOf(task.table.column(TASK.assignee)?.stored(task) ?? null);
  return rowsIn(task, TASK.assignee).map((person, place) => {
    const entry = typeof entries[place] === 'object' ? entries[place] : undefined;
    return {
      person,
      units: amountOr(entry?.units, 1),
      part: amountOr(entry?.part, 1),
      delay: amountOr(entry?.delay, 0),
    };
  });
}

/** The stored form, which leaves out what is usual. */
export function assignmentEntry(
  id: number,
  { units = 1, part = 1, delay = 0 }: Partial<AssignmentDetail>,
): LookupEntry {
  if (units === 1 && part === 1 && delay === 0) return id;
  return { id, ...(units !== 1 && { units }), ...(part !== 1 && { part }), ...(delay !== 0 && { delay }) };
}
