import type { PlanDocument } from '../../tables/document';
import { snapshot } from '../../tables/snapshot';
import { openDocument } from '../template';
import { CALENDARS } from './calendars';
import type { NamedCalendar } from './calendars';
import { putSchedulingMode } from './mode';
import { changeSettings } from './settings';
import type { SchedulingSettings } from './settings';

/**
 * The last step of building a scheduled plan, once its rows are filled in (see `fillColumn`): gives it its settings
 * and calendars, and hands its dates to the scheduler. A forward plan should be given a start.
 */
export function scheduledDocument(
  document: PlanDocument,
  { mode, ...settings }: Partial<SchedulingSettings> & Pick<SchedulingSettings, 'mode'>,
  calendars: ReadonlyMap<string, NamedCalendar> = new Map(),
): PlanDocument {
  const book = openDocument(document);
  book.transact('', () => {
    for (const [name, calendar] of calendars) CALENDARS.set(book, name, calendar);
    changeSettings(book, settings);
    putSchedulingMode(book, mode);
  });
  return snapshot(book);
}
