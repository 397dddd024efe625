import type { Json } from '../tables/document';
import type { Row } from '../tables/row';
import type { Workbook } from '../tables/workbook';
import type { WallDate } from '../time/date';
import type { RowLayout } from '../ui/row-layout';
import type { ZoomLevel } from './time/zoom-levels';

/** What the timeline needs of the page around it. What it reads here is observable. */
export interface TimelineHost {
  readonly book: Workbook;
  readonly layout: RowLayout;
  readonly zoomLevels: readonly ZoomLevel[];
  /** The timeline's part of the view. */
  readonly saved: Json | undefined;
  readonly selected: Row | undefined;
  /** Where tasks would be if a preview were applied or a scenario dropped, by Row ID. */
  readonly ghosts: ReadonlyMap<number, { readonly start: WallDate; readonly end: WallDate }> | undefined;
  save(settings: Json): void;
  /** Leaves the keyboard where it is. */
  select(task: Row): void;
  showDetails(task: Row): void;
  showExport(): void;
  /** Runs an edit as one step, or says why it is refused. */
  attempt(title: string, edit: () => void): void;
}
