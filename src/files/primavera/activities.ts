import { STATUS, TASK } from '../../plan/keys';
import { INPUT, RARE_INPUT } from '../../plan/scheduling/columns';
import type { ColumnSpec, Stored, TableData } from '../../tables/document';
import { WallDate } from '../../time/date';
import { constraintsOf } from './constraints';
import { linksOf } from './links';
import { fill, isSpan } from './source';
import type { Source } from './source';
import type { XerRow } from './tables';

const ACTIVITY_ID: ColumnSpec = { key: 'activityId', name: 'Activity ID', type: 'text' };
const WBS_CODE: ColumnSpec = { key: 'wbsCode', name: 'WBS code', type: 'text', hidden: true };
const ORIGINAL: ColumnSpec = { key: 'originalDuration', name: 'Original duration', type: 'duration', hidden: true };

const MILESTONES = new Map<string | undefined, string>([
  ['TT_Mile', 'Start'],
  ['TT_FinMile', 'Finish'],
]);

/** Too little to move a date. It keeps an activity open that has no work left but no actual finish either. */
const MINUTES_LEFT_AT_LEAST = 0.01;

interface Progress {
  /** Those that were worked, and those that are left. */
  readonly minutes: number;
  readonly done?: number;
  readonly start?: WallDate;
  readonly finish?: WallDate;
}

function progressOf(activity: XerRow, { settings, calendarOf }: Source): Progress {
  const { hours } = calendarOf(activity);
  const isMilestone = MILESTONES.has(activity.text('task_type'));
  const planned = activity.minutes('target_drtn_hr_cnt') ?? 0;
  const left = isMilestone ? 0 : Math.max(0, activity.minutes('remain_drtn_hr_cnt') ?? planned);
  const actualStart = activity.date('act_start_date');
  const isDone = activity.text('status_code') === 'TK_Complete';
  const finish = activity.date('act_end_date') ?? (isDone ? actualStart : undefined);
  const start = actualStart ?? finish;
  if (!start) return isDone ? { minutes: Math.max(0, planned), done: 1 } : { minutes: left };
  const until = finish ?? WallDate.fromIso(settings.statusDate ?? '') ?? start;
  const worked = isMilestone ? 0 : Math.max(0, hours.between(start.minutes, until.minutes));
  if (finish) return { minutes: worked, done: 1, start, finish };
  const minutes = worked + left;
  return { minutes, start, done: minutes > 0 ? Math.min(worked, minutes - MINUTES_LEFT_AT_LEAST) / minutes : 0 };
}

function noteOmissions({ tables, lines, places, options, leftOut }: Source): void {
  const details = {
    TASKACTV: 'Activity codes',
    TASKMEMO: 'Notebook topics',
    TASKPROC: 'Steps',
    PROJCOST: 'The names and details of expenses',
    UDFVALUE: 'User-defined fields',
  };
  for (const [table, what] of Object.entries(details)) {
    for (const row of tables.rows(table)) {
      const line = lines[places.get(row.text('task_id') ?? row.text('fk_id')) ?? -1];
      if (line) leftOut.add(`${what} were left out`, line.row);
    }
  }
  for (const { row, isBranch } of lines) {
    if (isBranch || row.date('act_end_date')) continue;
    if (row.date('expect_end_date') && options?.text('sched_use_expect_end_flag') !== 'N')
      leftOut.add('Expected finish dates were left out, and the remaining durations kept', row);
    if (row.text('complete_pct_type') === 'CP_Phys' && row.number('phys_complete_pct'))
      leftOut.add('Physical % complete was left out; % Complete goes by duration', row);
  }
}

/** A branch counts its days on the calendar that all its activities share, or else on the project's. */
function calendarNames({ lines, settings, calendarOf }: Source): (string | undefined)[] {
  const names = lines.map(({ row, isBranch }) => (isBranch ? undefined : calendarOf(row).name));
  // A branch stands before all that it holds.
  for (let place = lines.length - 1; place >= 0; place--) {
    const { parent } = lines[place]!;
    if (parent === undefined) continue;
    const isShared = names[parent] === undefined || names[parent] === names[place];
    names[parent] = isShared ? names[place] : settings.calendar;
  }
  return names;
}

export function readActivities(table: TableData, source: Source): void {
  const { lines, settings } = source;
  table.rowIds = lines.map((_, place) => place + 1);
  table.nextRowId = lines.length + 1;
  const progress = lines.map(({ row, isBranch }) => (isBranch ? undefined : progressOf(row, source)));
  const constraints = constraintsOf(source);
  const ofActivities = (
    column: ColumnSpec | string,
    cell: (row: XerRow, progress: Progress) => Stored | undefined,
  ): void => fill(table, column, lines, ({ row }, place) => progress[place] && cell(row, progress[place]));
  const days = (minutes: number | undefined): number | undefined =>
    minutes && Math.max(0, minutes) / settings.minutesPerDay;

  table.columns.splice(
    table.columns.findIndex(({ key }) => key === TASK.name),
    0,
    ACTIVITY_ID,
  );
  ofActivities(ACTIVITY_ID, (row) => row.text('task_code'));
  fill(table, TASK.name, lines, ({ row }) => row.text('task_name') ?? row.text('wbs_name'));
  fill(table, WBS_CODE, lines, ({ row }) => row.text('wbs_short_name'));
  fill(table, INPUT.parent, lines, ({ parent }) => (parent === undefined ? null : parent + 1));
  fill(table, TASK.dependentOn, linksOf(source), (entries) => entries);
  ofActivities(TASK.days, (_, { minutes }) => days(minutes));
  ofActivities(ORIGINAL, (row) => days(row.minutes('target_drtn_hr_cnt')));
  fill(table, INPUT.calendar, calendarNames(source), (name) => (name === settings.calendar ? null : name));
  ofActivities(RARE_INPUT.marks, (row) => MILESTONES.get(row.text('task_type')));
  ofActivities(TASK.status, (_, { start, done }) =>
    done === 1 ? STATUS.done : start ? STATUS.inProgress : STATUS.toDo,
  );
  ofActivities(INPUT.percentComplete, (_, { done }) => done);
  ofActivities(INPUT.actualStart, (_, { start }) => start?.toString());
  ofActivities(INPUT.actualFinish, (_, { finish }) => finish?.toString());
  ofActivities(INPUT.resume, (row, { start, finish }) =>
    start && !finish ? row.date('resume_date')?.toString() : null,
  );
  ofActivities(INPUT.inactive, (row) => isSpan(row) || null);
  fill(table, INPUT.constraint, constraints, ({ constraint }) => constraint?.name);
  fill(table, INPUT.constraintDate, constraints, ({ constraint }) => constraint?.date?.toString());
  fill(table, RARE_INPUT.mandatory, constraints, ({ constraint }) => constraint?.isMandatory || null);
  fill(table, TASK.target, constraints, ({ target }) => target?.toString());
  noteOmissions(source);
}
