import { KEY_RESULT, KEY_RESULTS, PEOPLE, PERSON, TASK, TASKS } from '../../plan/keys';
import { nameDocument } from '../../plan/name';
import { emptyDocument } from '../../plan/template';
import type { PlanDocument, Stored, TableData } from '../../tables/document';
import type { WallDate } from '../../time/date';
import { CALENDAR_DAYS, toDays } from '../../time/duration';
import type { Remark } from '../report';
import { keyResultsByDate, namedKeyResults, type KeyResults } from './key-results';
import type { OtherColumn } from './other-columns';
import { folded, remembering } from './sheet';
import type { TaskList } from './task-list';

const tableOf = ({ tables }: PlanDocument, key: string): TableData => tables.find((table) => table.key === key)!;

function setRows(table: TableData, rowIds: number[]): void {
  table.rowIds = rowIds;
  table.nextRowId = rowIds.reduce((highest, id) => Math.max(highest, id), 0) + 1;
}

function fill<Value>(
  table: TableData,
  key: string,
  values: readonly (Value | undefined)[],
  store: (value: Value, row: number) => Stored,
): void {
  const cells = values.map((value, row) => (value === undefined ? null : store(value, row)));
  if (cells.some((cell) => cell !== null)) table.cells.set(key, cells);
}

function chooseKeyResults(list: TaskList, dues: readonly (WallDate | undefined)[], name: string): KeyResults {
  if (list.isOwnExport || list.keyResults.some(Boolean)) return namedKeyResults(list.keyResults, dues);
  if (dues.some(Boolean)) return keyResultsByDate(list, dues);
  // One date typed here then dates the whole list.
  return { rows: [{ name }], ofTask: list.names.map(() => 0) };
}

function addKeyResults(document: PlanDocument, list: TaskList, name: string): void {
  const [tasks, keyResults] = [tableOf(document, TASKS), tableOf(document, KEY_RESULTS)];
  const dues = [list.dues, list.ends, list.targets].find((dates) => dates.some(Boolean)) ?? [];
  const { rows, ofTask } = chooseKeyResults(list, list.isOwnExport ? list.dues : dues, name);
  setRows(
    keyResults,
    rows.map((_, index) => index + 1),
  );
  fill(keyResults, KEY_RESULT.name, rows, (row) => row.name);
  fill(keyResults, KEY_RESULT.due, rows, (row) => row.due?.toString() ?? null);
  fill(tasks, TASK.keyResult, ofTask, (index) => index + 1);
  const targets = list.names.map(
    (_, task) => list.targets[task] ?? (list.isOwnExport ? undefined : (list.ends[task] ?? dues[task])),
  );
  fill(tasks, TASK.target, targets, (target, task) =>
    target.minutes === rows[ofTask[task] ?? -1]?.due?.minutes ? null : String(target),
  );
}

function addPeople(document: PlanDocument, list: TaskList): void {
  const ids = new Map<string, number>();
  const names: string[] = [];
  const idOf = remembering((name) => {
    const key = name.toLowerCase();
    if (!ids.has(key)) ids.set(key, names.push(name));
    return ids.get(key)!;
  });
  fill(tableOf(document, TASKS), TASK.assignee, list.people, (people) =>
    people.length > 0 ? [...new Set(people.map(({ name }) => idOf(name)))] : null,
  );
  setRows(
    tableOf(document, PEOPLE),
    names.map((_, index) => index + 1),
  );
  fill(tableOf(document, PEOPLE), PERSON.name, names, (name) => name);
}

function addStatuses(tasks: TableData, statuses: TaskList['statuses']): void {
  fill(tasks, TASK.status, statuses, (status) => status);
  const given = statuses.filter((status) => status !== undefined);
  tasks.columns = tasks.columns.map((spec) =>
    spec.key === TASK.status ? { ...spec, choices: [...new Set([...(spec.choices ?? []), ...given])] } : spec,
  );
}

/** A header that the plan uses itself gets "(imported)", and a repeated one a number. */
function addOtherColumns(tasks: TableData, others: readonly OtherColumn[]): void {
  const builtIn = new Set(tasks.columns.map(({ name }) => folded(name)));
  const taken = new Set(builtIn);
  for (const [index, { spec, cells }] of others.entries()) {
    const wanted = builtIn.has(folded(spec.name)) ? `${spec.name} (imported)` : spec.name;
    let name = wanted;
    for (let count = 2; taken.has(folded(name)); count++) name = `${wanted} ${count}`;
    taken.add(folded(name));
    const key = `imported${index + 1}`;
    const isEmpty = cells.every((cell) => cell === null);
    // A tracker exports hundreds of fields that nobody has filled in.
    tasks.columns.push({ key, ...spec, name, ...(isEmpty && others.length > 12 && { hidden: true }) });
    if (!isEmpty) tasks.cells.set(key, cells);
  }
}

export function listToPlan(list: TaskList, name: string): { document: PlanDocument; remarks: readonly Remark[] } {
  const document = emptyDocument();
  nameDocument(document, name);
  const tasks = tableOf(document, TASKS);
  setRows(tasks, list.rowIds);
  fill(tasks, TASK.name, list.names, (text) => text || null);
  fill(tasks, TASK.days, list.durations, (duration) => toDays(duration, CALENDAR_DAYS));
  fill(tasks, TASK.dependentOn, list.links, (links) =>
    links.length > 0 ? links.map(({ task }) => list.rowIds[task]!) : null,
  );
  addKeyResults(document, list, name);
  addPeople(document, list);
  addStatuses(tasks, list.statuses);
  addOtherColumns(tasks, list.others);
  return { document, remarks: list.remarks };
}
