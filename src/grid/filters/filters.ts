import type { ColDef, GridApi, GridOptions, Module } from 'ag-grid-community';
import type { Column } from '../../tables/column';
import type { Row } from '../../tables/row';

/** What the column filters add to the grid. */
interface Filters {
  /** Community modules only: the Enterprise ones are listed in `edition.ts`. */
  readonly modules: readonly Module[];
  readonly options: GridOptions<Row>;
  /** What this reads is observed, and the columns are defined again when it changes. */
  definition(column: Column): ColDef<Row>;
  /** Runs after the plan has changed, before the rows are filtered again. */
  catchUp(api: GridApi<Row>): void;
}

export const FILTERS: Filters = { modules: [], options: {}, definition: () => ({}), catchUp: () => {} };
