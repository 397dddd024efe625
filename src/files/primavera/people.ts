import { significant } from '../../formulas/values/lists';
import { PERSON, TASK } from '../../plan/keys';
import { CAPACITY, RATE } from '../../plan/people/columns';
import { assignmentEntry } from '../../plan/scheduling/assignments';
import { INPUT, PERSON_CALENDAR } from '../../plan/scheduling/columns';
import type { TableData } from '../../tables/document';
import { fill } from './source';
import type { Source } from './source';
import { sumOf } from './tables';
import type { XerRow } from './tables';

const QUANTITIES = ['act_reg_qty', 'act_ot_qty', 'remain_qty'];

/** The share by which two rates of work may differ and still be the same one, rounded. */
const ROUNDING = 0.01;

/** Planners also use labour and equipment to count money or quantities, which then pass for hours. */
const MOST_LOAD = 100;
const NOT_HOURS = `One activity asks over ${MOST_LOAD} times the capacity of these resources, so their units may be money or quantities. They count as hours, so Effort hours is too high, and Estimated date is far off or an error`;

/**
 * A task has one rate of work from start to finish: the hours that were worked and those that are left, over its
 * duration. Primavera's own units an hour hold only for what is left of the assignment.
 */
function unitsOf(assignment: XerRow, activity: XerRow, hours: number, { leftOut }: Source): number {
  const stated = assignment.number('remain_qty_per_hr') || assignment.number('target_qty_per_hr') || 0;
  const work = sumOf([assignment], QUANTITIES);
  if (work && hours === 0) leftOut.add('Effort hours leave out the work of activities that take no time', activity);
  if (work === undefined || hours === 0) return Math.max(0, stated);
  const units = Math.max(0, work / hours);
  const isUneven = Math.abs(units - stated) > ROUNDING * stated;
  if (isUneven && units > 0 && !activity.date('act_end_date'))
    leftOut.add('Work was spread evenly over the whole activity, so the workload that is left differs', activity);
  return units;
}

/** For each line, its labour and equipment with their units. */
function crewsOf(tasks: TableData, source: Source): Map<XerRow, number>[] {
  const { tables, lines, settings, leftOut } = source;
  const resources = tables.byId('RSRC', 'rsrc_id');
  const assignments = tables.grouped('TASKRSRC', 'task_id');
  const days = tasks.cells.get(TASK.days);
  return lines.map(({ row, isBranch }, place) => {
    const crew = new Map<XerRow, number>();
    const hours = (Number(days?.[place] ?? 0) * settings.minutesPerDay) / 60;
    for (const assignment of (!isBranch && assignments.get(row.text('task_id'))) || []) {
      const resource = resources.get(assignment.text('rsrc_id'));
      if (!resource) leftOut.add('Roles that no resource fills were left out', row);
      else if (resource.text('rsrc_type') === 'RT_Mat') leftOut.add('Material resources were left out', resource);
      else crew.set(resource, significant((crew.get(resource) ?? 0) + unitsOf(assignment, row, hours, source)));
      if (assignment.text('curv_id') || assignment.number('target_lag_drtn_hr_cnt'))
        leftOut.add('Resource curves and lags were evened out', row);
    }
    return crew;
  });
}

/** The resources that the project's activities use. Their calendars move only resource dependent activities. */
export function readPeople(people: TableData, tasks: TableData, source: Source): void {
  const { tables, lines, calendars, settings, leftOut } = source;
  const crews = crewsOf(tasks, source);
  const workers = [...new Set(crews.flatMap((crew) => [...crew.keys()]))];
  const ids = new Map(workers.map((worker, place) => [worker, place + 1]));
  people.rowIds = [...ids.values()];
  people.nextRowId = workers.length + 1;

  const rates = tables.grouped('RSRCRATE', 'rsrc_id');
  const lastRates = workers.map((worker) => {
    const own = rates.get(worker.text('rsrc_id')) ?? [];
    const since = (rate: XerRow): number => rate.date('start_date')?.minutes ?? 0;
    if (own.length > 1) leftOut.add('Of rates and capacities that change over time, only the last was kept', worker);
    return own.toSorted((a, b) => since(a) - since(b)).at(-1);
  });
  fill(people, PERSON.name, workers, (worker) => worker.text('rsrc_name') ?? worker.text('rsrc_short_name'));
  fill(people, RATE, lastRates, (rate) => rate?.number('cost_per_qty') || null);
  const capacities = lastRates.map((rate) => Math.max(0, rate?.number('max_qty_per_hr') ?? 1) || 1);
  fill(people, CAPACITY, capacities, (capacity) => (capacity === 1 ? null : capacity));
  crews.forEach((crew, place) => {
    if (lines[place]!.row.date('act_end_date')) return;
    for (const [worker, units] of crew) {
      const load = units / capacities[ids.get(worker)! - 1]!;
      if (load > MOST_LOAD) leftOut.add(NOT_HOURS, worker);
      else if (load > 1 + ROUNDING)
        leftOut.add('Estimated date goes by capacity, and one activity asks more than that of these resources', worker);
    }
  });
  fill(people, PERSON_CALENDAR, workers, (worker) => {
    const name = calendars.get(worker.text('clndr_id'))?.name;
    return name === settings.calendar ? null : name;
  });

  const followsCrew = (place: number): boolean => lines[place]!.row.text('task_type') === 'TT_Rsrc';
  fill(tasks, TASK.assignee, crews, (crew) =>
    crew.size > 0 ? [...crew].map(([worker, units]) => assignmentEntry(ids.get(worker)!, { units })) : null,
  );
  fill(tasks, INPUT.ignorePeople, crews, (crew, place) => (crew.size > 0 && !followsCrew(place)) || null);
}
