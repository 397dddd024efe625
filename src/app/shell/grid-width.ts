import { widthIn } from '../../grid/column-widths';
import { arrangementOf } from '../../plan/filters/arrangement';
import { TASK } from '../../plan/keys';
import type { View } from '../../plan/views';
import type { Table } from '../../tables/table';

const ROOM_BESIDE = 500;
const SHARE_FOR_DATES = 75;
const MOST_COLUMNS = 40;

/**
 * The grid's width beside the timeline, in CSS, until the planner drags the splitter. It ends at a column's edge. The
 * dates come first, then room for the timeline, then the other columns. Each column adds a term that is either its
 * width or nothing, so the browser settles it again whenever the window or the side panel changes.
 */
export function defaultGridWidth(view: View, table: Table): string {
  const arrangement = arrangementOf(view, table);
  const shown = table.columns.filter(({ key }) => !arrangement.hidden.includes(key)).slice(0, MOST_COLUMNS);
  const lastDate = shown.findIndex(({ key }) => key === TASK.end);
  let edge = 0;
  const terms = shown.map((column, i) => {
    const width = widthIn(arrangement, column);
    edge += width;
    const room = `max(100% - ${ROOM_BESIDE}px, ${i <= lastDate ? SHARE_FOR_DATES : 50}%)`;
    return `clamp(0px, (${room} - ${edge}px) * 9999, ${width}px)`;
  });
  return `max(15%, ${['1px', ...terms].join(' + ')})`;
}
