import { untracked } from 'mobx';
import { identical } from '../formulas/compare';
import type { Row } from '../tables/row';
import { decidingCells, traceCell } from '../tables/trace';
import type { Cell } from '../tables/trace';
import { MINUTES_PER_DAY, WallDate } from '../time/date';
import { formatDate } from '../time/date-text';
import { NAMED_VALUES } from '../tables/document';
import { TASKS } from './keys';
import { predecessorsOf, taskName } from './links';
import { explainCell } from './scheduling/explain';

/**
 * Says which tasks drive a date, whatever the formulas are. It follows the cells that decided each value (see
 * `decidingCells`) until it comes to typed ones. Start Date of Design leads to the typed Due Date of Launch, and to
 * the total of Design, which leads to the total of Build, the winner of its Max. So the chain is Design, Build.
 * A cell of the scheduler has no formula to follow, and gives its own reason.
 */

/** The panel is drawn on each move of the cursor, so a very long chain is followed only this far. */
const MOST_FOLLOWED = 1000;
const TASKS_NAMED = 6;

export interface Drivers {
  readonly sentence: string;
  /** Each before those that wait for it, where they form a chain. */
  readonly tasks: readonly Row[];
}

interface Trail {
  readonly tasks: Set<Row>;
  /** The first typed date. */
  anchor?: Cell;
  /** The first cell that the scheduler filled. */
  scheduled?: Cell;
  isCutShort?: boolean;
}

function follow(start: Cell): Trail {
  const trail: Trail = { tasks: new Set() };
  const met = new Set<string>();
  const waiting = [start];
  for (let cell = waiting.pop(); cell; cell = waiting.pop()) {
    const { row, column } = cell;
    if (met.size === met.add(`${column.serial} ${row.id}`).size) continue;
    if (met.size > MOST_FOLLOWED) return { ...trail, isCutShort: true };
    if (row.table.key === TASKS) trail.tasks.add(row);
    const trace = traceCell(cell);
    if (trace) for (const next of decidingCells(trace).reverse()) waiting.push(next);
    else if (column.behaviour.provide) trail.scheduled ??= cell;
    else if (column.get(row) instanceof WallDate) trail.anchor ??= cell;
  }
  return trail;
}

function followScheduler({ row, column }: Cell, trail: Trail): void {
  let driver = explainCell(row, column.key)?.driver;
  while (driver && trail.tasks.size < trail.tasks.add(driver).size) {
    if (trail.tasks.size > MOST_FOLLOWED) return void (trail.isCutShort = true);
    driver = explainCell(driver, column.key)?.driver;
  }
}

/** The date in a cell, as in "the Due Date of “Launch”". */
function nameOf({ row, column }: Cell): string {
  if (row.table.key === NAMED_VALUES) return column.name;
  const name = row.table.key === TASKS ? taskName(row) : `“${row.label}”`;
  return `the ${column.name} ${column.isOverridden(row) ? 'typed for' : 'of'} ${name}`;
}

function distanceFrom(anchor: Cell, date: WallDate): string {
  const from = anchor.column.get(anchor.row) as WallDate;
  const days = Number((Math.abs(date.minutes - from.minutes) / MINUTES_PER_DAY).toFixed(2));
  const gap =
    days === 0 ? '' : `${days} ${days === 1 ? 'day' : 'days'} ${date.minutes < from.minutes ? 'before' : 'after'} `;
  return `It is ${gap}${nameOf(anchor)}, ${formatDate(from, anchor.row.table.book.locale)}.`;
}

const isChain = (tasks: readonly Row[]): boolean =>
  tasks.every((task, i) => i === 0 || predecessorsOf(task).includes(tasks[i - 1]!));

function chainSentence(tasks: readonly Row[], own: Row, isCutShort = false): string {
  if (tasks.every((task) => task === own)) return own.table.key === TASKS ? 'No other task drives it.' : '';
  const shown = tasks.length > TASKS_NAMED ? [...tasks.slice(0, TASKS_NAMED - 1), undefined, tasks.at(-1)] : tasks;
  const listed = shown.map((task) => (task ? taskName(task) : '…'));
  const count = tasks.length > TASKS_NAMED ? `${isCutShort ? 'over ' : ''}${tasks.length} ` : '';
  return tasks.length > 1 && isChain(tasks)
    ? `The chain of ${count}tasks that drives it is ${listed.join(' → ')}${isCutShort ? ', and goes on from there' : ''}.`
    : `It is driven by ${count && `${count}tasks: `}${listed.join(', ')}.`;
}

/** For a calculated date, and for any cell of the scheduler. Observe the plan's `revision` to stay up to date. */
export function driversOf(cell: Cell): Drivers | undefined {
  return untracked(() => {
    const { row, column } = cell;
    const date = column.get(row);
    if (column.isTyped || column.isOverridden(row)) return undefined;
    if (!(date instanceof WallDate)) {
      const reason = row.table.key === TASKS ? explainCell(row, column.key) : undefined;
      return reason && { sentence: reason.text, tasks: [] };
    }
    const trail = follow(cell);
    const { anchor, scheduled } = trail;
    const reason = scheduled && explainCell(scheduled.row, scheduled.column.key)?.text;
    if (scheduled) followScheduler(scheduled, trail);
    const found = [...trail.tasks];
    const tasks = !isChain(found) && isChain(found.toReversed()) ? found.toReversed() : found;
    const isOwnReason = scheduled?.row === row && identical(scheduled.column.get(row), date);
    const opening = reason
      ? `${isOwnReason ? '' : `It follows ${nameOf(scheduled)}. `}${reason}`
      : anchor && distanceFrom(anchor, date);
    const isAlone = tasks.every((task) => task === row);
    const sentence = [opening, reason && isAlone ? '' : chainSentence(tasks, row, trail.isCutShort)].join(' ').trim();
    return sentence ? { sentence, tasks: isAlone ? [] : tasks } : undefined;
  });
}
