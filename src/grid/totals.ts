import type { GridOptions, IAggFuncParams } from 'ag-grid-community';
import type { Row } from '../tables/row';

export const TOTAL_NAMES: Readonly<Record<string, string>> = {
  sum: 'Sum',
  avg: 'Average',
  min: 'Least',
  max: 'Greatest',
  count: 'Count',
};

/** AG Grid's own least and greatest take only numbers, and a date is its ISO text. */
function extreme(sign: number): (params: IAggFuncParams<Row, unknown>) => unknown {
  return ({ values }) => {
    let best: number | string | null = null;
    for (const value of values) {
      const counts = typeof value === 'number' || (typeof value === 'string' && /^\d{4}-/.test(value));
      if (counts && (best === null || (sign > 0 ? value > best : value < best))) best = value;
    }
    return best;
  };
}

export const GROUPING_OPTIONS: GridOptions<Row> = {
  aggFuncs: { min: extreme(-1), max: extreme(1) },
  autoGroupColumnDef: {
    minWidth: 220,
    pinned: 'left',
    lockPosition: 'left',
    cellClass: 'bp-group',
    sortable: true,
    filter: false,
  },
  suppressAggFuncInHeader: true,
  rowClassRules: { 'bp-group-row': ({ data }) => data === undefined },
  suppressGroupChangesColumnVisibility: true,
  // A heading that stuck to the top would put the timeline's lines out of step.
  suppressGroupRowsSticky: true,
  suppressStickyTotalRow: true,
  pivotMaxGeneratedColumns: 500,
};
