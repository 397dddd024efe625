import type { SchedulingSettings } from '../../plan/scheduling/settings';
import { MAX_ROW_ID } from '../../tables/document';
import type { TableData } from '../../tables/document';
import { checkLimit } from '../limits';
import type { FileCalendars } from './read-calendars';
import type { Omissions } from './report';
import type { Element } from './xml';

/** What each part of the reader needs of the file. */
export interface Source {
  readonly project: Element;
  readonly settings: SchedulingSettings;
  readonly calendars: FileCalendars;
  /** In row order, without blank rows and the project's own. */
  readonly tasks: readonly Element[];
  /** By the task's UID. */
  readonly assignments: ReadonlyMap<number | undefined, readonly Element[]>;
  readonly omissions: Omissions;
}

export const isOurs = (project: Element): boolean => project.text('Category') === 'Backplan';

/** Row ID is the UID. One that is missing or used twice gives way to a new number. Returns the UIDs that were kept. */
export function giveRowIds(table: TableData, elements: readonly Element[], omissions: Omissions): Set<number> {
  checkLimit('rows', elements.length);
  const kept = new Set<number>();
  const uids = elements.map((each) => {
    const uid = each.number('UID') ?? NaN;
    if (!Number.isInteger(uid) || uid < 0 || uid > MAX_ROW_ID - elements.length || kept.has(uid)) {
      return omissions.add('A UID that is missing or used twice was replaced by a new Row ID', each);
    }
    kept.add(uid);
    table.nextRowId = Math.max(table.nextRowId, uid + 1);
    return uid;
  });
  table.rowIds = uids.map((uid) => uid ?? table.nextRowId++);
  return kept;
}
