import { healthColumnOf, holdingOf, numbersIn, textsIn } from '../plan/filters/cells';
import { TASK, TASKS } from '../plan/keys';
import { HEALTH } from '../plan/outlook/columns';
import { isDone, isOverdue } from '../plan/progress';
import { isRolledUp } from '../plan/rolled-up';
import type { Column } from '../tables/column';
import type { Row } from '../tables/row';
import type { Table } from '../tables/table';
import { WallDate } from '../time/date';

const ROWS_READ = 500;

/** The value that most rows have, unless all have it. Values that might not read back as words are passed over. */
function commonValue(column: Column, rows: readonly Row[]): string | undefined {
  const counts = new Map<string, number>();
  for (const row of rows) for (const text of textsIn(row, column)) counts.set(text, (counts.get(text) ?? 0) + 1);
  const usable = [...counts].filter(([text, count]) => count < rows.length && /^\p{L}[\p{L}\d ]{1,30}$/u.test(text));
  return usable.sort(([, a], [, b]) => b - a)[0]?.[0];
}

function middleNumber(column: Column, rows: readonly Row[]): number | undefined {
  const numbers = [...new Set(rows.flatMap((row) => numbersIn(row, column)))].sort((a, b) => a - b);
  return numbers.length > 1 ? Math.round(numbers[Math.floor((numbers.length - 1) / 2)]!) : undefined;
}

function latenessRequest(table: Table, rows: readonly Row[]): string | undefined {
  const column = healthColumnOf(table);
  const healths = new Set(column && rows.map((row) => column.get(row)));
  if (healths.has(HEALTH.late)) return 'what is late?';
  return healths.has(HEALTH.behind) ? 'what is behind?' : undefined;
}

function taskSuggestions(table: Table, rows: readonly Row[], canGroup: boolean): (string | false | undefined)[] {
  const [assignee, keyResult, days] = [TASK.assignee, TASK.keyResult, TASK.days].map((key) => table.column(key));
  const [person, goal] = [assignee, keyResult].map((column) => column && commonValue(column, rows));
  const length = days && middleNumber(days, rows);
  const hasDates = table.column(TASK.end) && rows.some((row) => row.value(TASK.end) instanceof WallDate);
  const open = days && rows.find((row) => typeof days.get(row) === 'number' && !isDone(row) && !isRolledUp(row, days));
  const task = open && (/^[\p{L}\d ]{1,40}$/u.test(open.label) ? `“${open.label}”` : `task ${open.id}`);
  return [
    latenessRequest(table, rows),
    rows.some(isOverdue) && 'overdue tasks',
    table.column(TASK.start) && 'what starts next week?',
    person && `unfinished tasks assigned to ${person}`,
    hasDates && 'are we on track?',
    hasDates && task && `what if ${task} slips 3 days?`,
    person && days && 'who has the most days of work?',
    task && `mark ${task} as done`,
    hasDates && 'write a status update',
    goal && days && `tasks in ${goal}, longest first`,
    length !== undefined && `tasks that take more than ${length} days`,
    canGroup && assignee && days && `total days by ${assignee.name.toLowerCase()}`,
  ];
}

function otherSuggestions(table: Table, rows: readonly Row[], canGroup: boolean): (string | false | undefined)[] {
  const shown = table.columns.filter(({ spec }) => !spec.hidden);
  const first = (...holdings: string[]): Column | undefined =>
    shown.find(
      (column) => column !== table.display && column !== healthColumnOf(table) && holdings.includes(holdingOf(column)),
    );
  const category = first('text', 'rows');
  const number = first('number');
  const date = first('date');
  const value = category && commonValue(category, rows);
  const middle = number && middleNumber(number, rows);
  const name = (column: Column): string => column.name.toLowerCase();
  return [
    latenessRequest(table, rows),
    category && value && `${name(category)} is ${value}`,
    number && middle !== undefined && `${name(number)} over ${middle}`,
    number && middle !== undefined && `what is the average ${name(number)}?`,
    date && `${name(date)} in the next 30 days`,
    canGroup && category && `group by ${name(category)}`,
    table.display && `sort by ${name(date ?? table.display)}`,
  ];
}

/** Requests that suit this table, in its own words. */
export function suggestedRequests(table: Table, canGroup = true): string[] {
  const rows = table.rows.slice(0, ROWS_READ);
  const suggestions = (table.key === TASKS ? taskSuggestions : otherSuggestions)(table, rows, canGroup);
  return suggestions.filter((request): request is string => Boolean(request));
}
