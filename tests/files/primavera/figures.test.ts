// What an activity costs and how much slack it has, against what Primavera saves.
import { describe, expect, test } from 'vitest';
import { conflictsIn } from '../../../src/plan/conflicts';
import { openSheet } from '../open-sheet';
import { activity, calendar, link, march, project, TOP, xer } from './xer';

const open = (tables) => openSheet(xer(tables), {}, 'Plan.xer');
const short = (date) => date.slice(8, 13).replace('T', ' ');

describe('costs', () => {
  const RESOURCES = {
    PROJECT: [project({ last_recalc_date: march('08 00') })],
    RSRC: [
      { rsrc_id: 1, rsrc_name: 'Joiners', rsrc_type: 'RT_Labor' },
      { rsrc_id: 2, rsrc_name: 'Timber', rsrc_type: 'RT_Mat' },
    ],
    RSRCRATE: [{ rsrc_id: 1, max_qty_per_hr: 3, cost_per_qty: 10 }],
  };
  const work = (task_id, worked, left, remain_qty_per_hr, more = {}) => ({
    task_id,
    rsrc_id: 1,
    act_reg_qty: worked,
    remain_qty: left,
    remain_qty_per_hr,
    act_reg_cost: worked * 10,
    remain_cost: left * 10,
    ...more,
  });

  test('are what was spent plus what is left, whatever the rate of work is now', async () => {
    const { column, report } = await open({
      ...RESOURCES,
      TASK: [
        activity(1, 5, { act_start_date: march('01 08') }),
        activity(2, 0, { act_start_date: march('01 08'), act_end_date: march('03 17') }),
        activity(3, 0, { act_start_date: march('01 08'), act_end_date: march('03 17') }),
        activity(4, 3),
      ],
      TASKRSRC: [work(1, 100, 4, 0.1), work(2, 50, 0, 1), work(3, 0, 0, 1), work(4, 0, 8, 0.333333)],
    });
    expect(column('Effort hours').map((hours) => Math.round(hours))).toEqual([104, 50, 0, 8]);
    expect(column('Total cost').map((cost) => Math.round(cost * 100) / 100)).toEqual([1040, 500, 0, 80]);
    expect(column('Fixed cost')).toEqual([null, null, null, null]);
    expect(report).toEqual([expect.stringMatching(/^Work was spread evenly .*: A1 "Task 1"\.$/)]);
  });

  test('that no hours give are fixed costs, and those of a level of effort are reported', async () => {
    const { column, report } = await open({
      ...RESOURCES,
      TASK: [activity(1, 1), activity(2, 1), activity(3, 0), activity(4, 1, { task_type: 'TT_LOE' })],
      TASKRSRC: [
        work(1, 0, 8, 1, { remain_cost: 64 }),
        work(2, 0, 30, 1, { rsrc_id: 2 }),
        work(3, 0, 2, 1),
        work(4, 0, 8, 1),
      ],
      PROJCOST: [{ task_id: 2, act_cost: 5, remain_cost: 20 }],
    });
    expect(column('Fixed cost')).toEqual([-16, 325, 20, null]);
    expect(column('Total cost')).toEqual([64, 325, 20, null]);
    expect(report).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/became Fixed cost: A1 "Task 1", A2 "Task 2", A3 "Task 3"\.$/),
        expect.stringMatching(/^Effort hours leave out .*: A3 "Task 3"\.$/),
        expect.stringMatching(/^Total cost leaves out .*: A4 "Task 4"\.$/),
      ]),
    );
  });

  test('that are booked as hours are named as the cause of a queue with no end', async () => {
    const { book, report } = await open({
      ...RESOURCES,
      TASK: [activity(1, 1)],
      TASKRSRC: [work(1, 0, 8e7, 1e7)],
    });
    expect(report).toEqual([expect.stringMatching(/units may be money or quantities.*: "Joiners"\.$/)]);
    expect(book.requireTable('Tasks').rows[0].value('estimatedDate').message).toContain(
      '“Joiners” has 12,777 years of work',
    );
  });
});

describe('slack', () => {
  const CALENDAR = [calendar(1, 'Five days'), calendar(2, 'Every day', [1, 2, 3, 4, 5, 6, 7])];
  const LATE = { cstr_type: 'CS_ALAP' };

  test('of an activity that runs as late as possible counts from where it is put', async () => {
    const { column, report } = await open({
      TASK: [
        activity(1, 10),
        activity(2, 1, { ...LATE, total_float_hr_cnt: -40 }),
        activity(3, 0, { task_type: 'TT_FinMile', cstr_type: 'CS_MEO', cstr_date: march('05 17') }),
      ],
      TASKPRED: [link(1, 3), link(2, 3)],
    });
    const names = ['Start Date', 'Early Start', 'Late Start'];
    expect(names.map((name) => short(column(name)[1]))).toEqual(['12 08', '12 08', '05 08']);
    expect(['Total Slack', 'Free Slack', 'Critical'].map((name) => column(name)[1])).toEqual([-5, 0, true]);
    expect(report).toEqual([]);
  });

  test('a milestone that runs as late as possible is put on the Monday after its successor’s Sunday', async () => {
    const { book, column } = await open({
      CALENDAR,
      TASK: [
        activity(1, 0, { task_type: 'TT_Mile', ...LATE }),
        activity(2, 3, { clndr_id: 2, cstr_type: 'CS_MSOA', cstr_date: march('14 08') }),
      ],
      TASKPRED: [link(1, 2)],
    });
    expect(column('Start Date').map(short)).toEqual(['15 08', '14 08']);
    expect(conflictsIn(book, 0).count).toBe(0);
  });

  test('a finish that is due on Monday morning is needed by Friday evening', async () => {
    const { column } = await open({
      CALENDAR,
      TASK: [
        activity(1, 1, { clndr_id: 2 }),
        activity(2, 0, { task_type: 'TT_FinMile', cstr_type: 'CS_MEO', cstr_date: march('08 08') }),
      ],
      TASKPRED: [link(1, 2)],
    });
    expect(column('Late Finish').map(short)).toEqual(['05 17', '05 17']);
    expect(column('Total Slack')).toEqual([4, 0]);
  });

  test('that differs from the saved one is reported, and so is another meaning of critical', async () => {
    const { report } = await open({
      PROJECT: [project({ critical_path_type: 'CT_DrivPath' })],
      TASK: [activity(1, 1, { total_float_hr_cnt: 20 }), activity(2, 3, { total_float_hr_cnt: 0 })],
    });
    expect(report).toEqual([
      expect.stringContaining('Critical goes by total slack'),
      'Activity A1 "Task 1" has a total slack of 2d (saved: 2.5d).',
    ]);
  });
});

test('only the project’s own empty branches are reported', async () => {
  const { report } = await open({
    PROJWBS: [
      TOP,
      { wbs_id: 2, proj_id: 1, parent_wbs_id: 1, wbs_name: 'Ground' },
      { wbs_id: 3, proj_id: 1, parent_wbs_id: 2, wbs_name: 'Drains' },
      { wbs_id: 4, proj_id: 2, wbs_name: 'Road' },
    ],
    TASK: [activity(1, 1, { wbs_id: 2 })],
  });
  expect(report).toEqual(['WBS branches with no activities were left out: "Drains".']);
});

describe('against the saved figures', () => {
  test('the hours of an activity with no resource are kept, and those that are lost are reported', async () => {
    const { column, report } = await open({
      TASK: [activity(1, 1, { remain_work_qty: 30 }), activity(2, 1, { task_type: 'TT_LOE', remain_work_qty: 5 })],
    });
    expect(column('Effort hours')[0]).toBe(30);
    expect(report).toContain(
      'Effort hours differs from the file’s on 1 task: A2 "Task 2" is inactive and so has 0h (saved: 5h). The plan’s total is 30h (saved: 35h).',
    );
  });

  test('other progress and free float are reported, with the reason', async () => {
    const { report } = await open({
      PROJECT: [project({ last_recalc_date: march('08 00') })],
      TASK: [
        activity(1, 5, { act_start_date: march('01 08'), complete_pct_type: 'CP_Drtn', free_float_hr_cnt: 0 }),
        activity(2, 1, { cstr_type: 'CS_MSO', cstr_date: march('08 08'), free_float_hr_cnt: 32 }),
      ],
    });
    expect(report).toEqual([
      expect.stringMatching(/^% Complete differs .* 1 task: A1 "Task 1" has 50% \(saved: 0%\)\. Here it is /),
      expect.stringMatching(/^Free Slack differs .* 1 task: A2 "Task 2" has 0d \(saved: 4d\)\. Here it is /),
    ]);
  });
});
