import { DEFAULT_ESTIMATE, KEY_RESULT, KEY_RESULTS, PEOPLE, PERSON, TASK, TASKS } from '../../../plan/keys';
import { nameDocument } from '../../../plan/name';
import { isNewerColumn } from '../../../plan/newer-columns';
import { BEST_DAYS, SNOOZE, WEIGHT, WORST_DAYS } from '../../../plan/people/columns';
import { assignmentEntry } from '../../../plan/scheduling/assignments';
import { fillColumn, INPUT } from '../../../plan/scheduling/columns';
import { linkEntry } from '../../../plan/scheduling/link-details';
import { SETTINGS, type SchedulingMode, type SchedulingSettings } from '../../../plan/scheduling/settings';
import { makeWayIn } from '../../../plan/structure/giving-way';
import { emptyDocument } from '../../../plan/template';
import {
  NAMED_VALUES,
  type LookupEntry,
  type PlanDocument,
  type Stored,
  type TableData,
} from '../../../tables/document';
import type { WallDate } from '../../../time/date';
import { CALENDAR_DAYS, toDays, WORKING_DAYS } from '../../../time/duration';
import type { Remark } from '../../report';
import { withPhasesRolledUp } from './with-phases';
import { addActualDates } from './actual-dates';
import { checkDates } from './check-dates';
import { scheduleList } from './forward-plan';
import { keyResultsByDate, namedKeyResults, type KeyResults } from './key-results';
import type { OtherColumn } from '../meaning/other-columns';
import type { ListedLink } from '../text/link-text';
import { breakLoops, linksOutsideOutline } from './loops';
import { ownInputs, withInputsInForce } from './own-inputs';
import { fill, numberRows, setRows, tableOf } from './plan-tables';
import { describeUnstated } from './unstated';
import { folded, remembering } from '../cells/sheet';
import type { TaskList } from '../meaning/task-list';

function chooseKeyResults(list: TaskList, mode: SchedulingMode, dues: TaskList['dues'], name: string): KeyResults {
  if (mode !== 'formulas' || list.isOwnExport || list.keyResults.some(Boolean))
    return namedKeyResults(list.keyResults, dues);
  if (dues.some(Boolean)) return keyResultsByDate(list, dues);
  // One date typed here then dates the whole list.
  return { rows: [{ name }], ofTask: list.names.map(() => 0) };
}

/** With no start dates, a task's end is when it is due. */
function addKeyResults(document: PlanDocument, list: TaskList, mode: SchedulingMode, name: string): void {
  const tasks = tableOf(document, TASKS);
  const keyResults = tableOf(document, KEY_RESULTS);
  const ends = mode === 'formulas' && !list.isOwnExport ? list.ends : [];
  const dues = [list.dues, ends, list.targets].find((dates) => dates.some(Boolean)) ?? [];
  const { rows, ofTask } = chooseKeyResults(list, mode, dues, name);
  numberRows(keyResults, rows);
  fill(keyResults, KEY_RESULT.name, rows, (row) => row.name);
  fill(keyResults, KEY_RESULT.due, rows, (row) => row.due?.toString() ?? null);
  fill(tasks, TASK.keyResult, ofTask, (index) => index + 1);
  const overrides = list.names.map((_, task) => {
    const own = dues === list.targets ? undefined : list.targets[task];
    return own ?? (dues[task]?.minutes === rows[ofTask[task] ?? -1]?.due?.minutes ? undefined : dues[task]);
  });
  fill(tasks, TASK.target, overrides, String);
}

function addPeople(document: PlanDocument, list: TaskList): void {
  const names: string[] = [];
  const idOf = remembering((name) => names.push(name));
  fill(tableOf(document, TASKS), TASK.assignee, list.people, (people) =>
    people.length > 0
      ? [...new Map(people.map(({ name, units }) => [idOf(name), assignmentEntry(idOf(name), { units })])).values()]
      : null,
  );
  numberRows(tableOf(document, PEOPLE), names);
  fill(tableOf(document, PEOPLE), PERSON.name, names, (name) => name);
}

function addStatuses(tasks: TableData, statuses: TaskList['statuses']): void {
  fill(tasks, TASK.status, statuses, (status) => status);
  const given = statuses.filter((status) => status !== undefined);
  tasks.columns = tasks.columns.map((spec) =>
    spec.key === TASK.status ? { ...spec, choices: [...new Set([...(spec.choices ?? []), ...given])] } : spec,
  );
}

function fillAndShow(tasks: TableData, key: string, cells: Stored[]): void {
  if (cells.every((cell) => cell === null)) return;
  tasks.cells.set(key, cells);
  tasks.columns = tasks.columns.map((spec) => (spec.key === key ? { ...spec, hidden: undefined } : spec));
}

function addCases(document: PlanDocument, { bestCases, worstCases }: TaskList, mode: SchedulingMode): void {
  const settings = document.records.get(SETTINGS.name)?.get('plan') as Partial<SchedulingSettings> | undefined;
  const lengths = mode === 'formulas' ? CALENDAR_DAYS : { ...WORKING_DAYS, ...settings };
  const inDays = (cases: TaskList['bestCases']): Stored[] => cases.map((each) => (each ? toDays(each, lengths) : null));
  fillAndShow(tableOf(document, TASKS), BEST_DAYS.key, inDays(bestCases));
  fillAndShow(tableOf(document, TASKS), WORST_DAYS.key, inDays(worstCases));
}

/** A header that the plan uses itself gets "(imported)", and a repeated one a number. Newer built-ins give way. */
function addOtherColumns(document: PlanDocument, others: readonly OtherColumn[]): void {
  const tasks = tableOf(document, TASKS);
  const builtIn = new Set(tasks.columns.flatMap(({ key, name }) => (isNewerColumn(TASKS, key) ? [] : folded(name))));
  const taken = new Set(builtIn);
  for (const [index, { spec, cells }] of others.entries()) {
    const own = [WEIGHT, SNOOZE].find((each) => folded(each.name) === folded(spec.name) && each.type === spec.type);
    if (own && !tasks.cells.has(own.key)) {
      fillAndShow(tasks, own.key, cells);
      continue;
    }
    const wanted = builtIn.has(folded(spec.name)) ? `${spec.name} (imported)` : spec.name;
    let name = wanted;
    for (let count = 2; taken.has(folded(name)); count++) name = `${wanted} ${count}`;
    taken.add(folded(name));
    makeWayIn(document, TASKS, name);
    const key = `imported${index + 1}`;
    const isEmpty = cells.every((cell) => cell === null);
    // A tracker exports hundreds of fields that nobody has filled in.
    tasks.columns.push({ key, ...spec, name, ...(isEmpty && others.length > 12 && { hidden: true }) });
    if (!isEmpty) tasks.cells.set(key, cells);
  }
}

function addLinks(tasks: TableData, { links, parents, rowIds }: TaskList): void {
  const entry = ({ task, type = 'FS', lag }: ListedLink): LookupEntry => linkEntry(rowIds[task]!, { type, lag });
  fill(tasks, TASK.dependentOn, links, (before) => (before.length > 0 ? before.map(entry) : null));
  fillColumn(
    tasks,
    INPUT.parent,
    parents.map((parent) => rowIds[parent ?? -1] ?? null),
  );
}

function modeOf({ starts, links }: TaskList): SchedulingMode {
  const isTyped = links.some((before) => before.some(({ type, lag }) => type ?? lag));
  return isTyped || starts.some(Boolean) ? 'forward' : 'formulas';
}

/** Dates that the plan has no place for stay as columns. */
function unusedDates({ dues, ends, isOwnExport }: TaskList, mode: SchedulingMode): OtherColumn[] {
  if (mode !== 'formulas' || isOwnExport || !dues.some(Boolean) || !ends.some(Boolean)) return [];
  return [{ spec: { name: 'End Date', type: 'date' }, cells: ends.map((end) => end?.toString() ?? null) }];
}

export function listToPlan(
  read: TaskList,
  name: string,
  today: WallDate,
  rollsUpPhases = false,
): { document: PlanDocument; remarks: Remark[] } {
  const remarks = [...read.remarks];
  const linked = { ...read, links: linksOutsideOutline(read, remarks) };
  const untangled = { ...linked, parents: breakLoops(linked, remarks) };
  const { list, mode, inputs, defaultEstimate } = read.isOwnExport
    ? ownInputs(untangled)
    : { list: untangled, mode: modeOf(read), inputs: [], defaultEstimate: undefined };
  const isHandedOver =
    rollsUpPhases && mode === 'formulas' && !list.isOwnExport && list.parents.some((parent) => parent !== undefined);
  let document = emptyDocument();
  nameDocument(document, name);
  if (defaultEstimate !== undefined) tableOf(document, NAMED_VALUES).cells.set(DEFAULT_ESTIMATE, [defaultEstimate]);
  const tasks = tableOf(document, TASKS);
  const rolledUp = new Set(mode === 'formulas' ? [] : list.parents);
  setRows(tasks, list.rowIds);
  fill(tasks, TASK.name, list.names, (text) => text || null);
  fillColumn(
    tasks,
    INPUT.percentComplete,
    list.progress.map((share, task) => (rolledUp.has(task) ? null : (share ?? null))),
  );
  fillColumn(
    tasks,
    INPUT.milestone,
    list.milestones.map((is) => is || null),
  );
  addLinks(tasks, list);
  addKeyResults(document, list, mode, name);
  addPeople(document, list);
  addStatuses(tasks, list.statuses);
  for (const [spec, cells] of inputs) {
    fillColumn(tasks, spec, cells);
    const { key, rollUp } = spec;
    if (rollUp) tasks.columns = tasks.columns.map((each) => (each.key === key ? { ...each, rollUp } : each));
  }
  let kept = unusedDates(list, mode);
  let ends = list.dues.some(Boolean) && !list.isOwnExport ? [] : list.ends;
  if (mode === 'formulas')
    fill(tasks, TASK.days, list.durations, (duration) => toDays(duration, isHandedOver ? WORKING_DAYS : CALENDAR_DAYS));
  else ({ document, ends, kept } = scheduleList(document, list, mode, today, remarks));
  addActualDates(tableOf(document, TASKS), list, ends, remarks);
  addCases(document, list, isHandedOver ? 'backward' : mode);
  addOtherColumns(document, [...kept, ...list.others]);
  const isDated = [list.dues, list.ends, list.targets].some((dates) => dates.some(Boolean));
  document = isHandedOver ? withPhasesRolledUp(document, isDated, remarks) : withInputsInForce(document);
  return { document, remarks: remarks.concat(describeUnstated(list, ends), checkDates(document, list, ends, today)) };
}
