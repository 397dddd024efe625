import type { Json } from '../tables/document';
import type { Row } from '../tables/row';
import type { Table } from '../tables/table';
import type { RowLayout } from '../ui/row-layout';

/** What the board needs of the page around it. What it reads here is observable. */
export interface BoardHost {
  readonly table: Table;
  readonly layout: Pick<RowLayout, 'count' | 'matchingRows'>;
  /** The board's part of the view. */
  readonly saved: Json | undefined;
  save(settings: Json): void;
  /** Leaves the keyboard where it is. */
  select(row: Row): void;
  showDetails(row: Row): void;
  /** Runs an edit as one step, or says why it is refused. The row that it gives stays in view, whatever the filters. */
  attempt(title: string, edit: () => Row): Row | undefined;
}
