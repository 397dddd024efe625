import { describe, expect, test } from 'vitest';
import { FileError } from '../../../src/files/file-error';
import { checkDocument } from '../../../src/files/plan-file-check';
import { readXer } from '../../../src/files/primavera/read';
import { runEdits } from '../../../src/plan/edits/run';
import { tasksOf } from '../../../src/plan/keys';
import { goalsOf } from '../../../src/plan/outlook/goals';
import { outlookOf } from '../../../src/plan/outlook/outlook';
import { explainSchedule } from '../../../src/plan/scheduling/explain';
import { parseLinks, spellLinks } from '../../../src/plan/scheduling/link-details';
import { openDocument } from '../../../src/plan/template';
import { seededRandom } from '../../../src/schedule/random';
import { cells } from '../../plans';
import { openSheet } from '../open-sheet';
import { activity, calendar, DEPOT, link, march, project, TOP, xer } from './xer';

const short = (date) => date?.slice(8, 13).replace('T', ' ');

async function open(file, options = {}) {
  const plan = await openSheet(typeof file === 'string' ? file : xer(file), options, 'Plan.xer');
  const spans = (from, to) => plan.column(from).map((start, row) => `${short(start)} > ${short(plan.column(to)[row])}`);
  return { ...plan, dates: () => spans('Start Date', 'End Date'), late: () => spans('Late Start', 'Late Finish') };
}

describe('a project under way', () => {
  test('keeps its WBS, Activity IDs, progress and people', async () => {
    const { column, dates, late, report } = await open(DEPOT);
    expect(column('Task')).toEqual(['Ground', 'Pour', 'Strip 6" forms', 'Shell', 'Frame', 'Roof', 'Fit-out begins']);
    expect(column('Activity ID')).toEqual([null, 'A10', 'A20', null, 'A30', 'A40', 'A50']);
    expect(dates()).toEqual([
      '01 08 > 11 17',
      '01 08 > 03 17',
      '11 08 > 11 17',
      '04 08 > 17 08',
      '04 08 > 09 17',
      '10 08 > 12 17',
      '17 08 > 17 08',
    ]);
    expect(late()[2]).toBe('26 08 > 26 17');
    expect([column('Days to complete')[4], column('% Complete')[4]]).toEqual([4, 0.5]);
    expect([column('Capacity', 'People'), column('Rate', 'People')]).toEqual([[3], [41.5]]);
    expect(report).toEqual(['Material resources were left out: "Timber".']);
  });

  test('has the same dates in its outlook', async () => {
    const { book } = await open(DEPOT);
    expect(outlookOf(book).soonest.finish[5]).toBe(tasksOf(book).rows[5].value('scheduledFinish').minutes);
  });

  test('is late once it cannot finish by the date that it must', async () => {
    const { book } = await open(DEPOT);
    expect(goalsOf(book)[0].daysToSpare).toBeGreaterThan(0);
    runEdits(book, [{ op: 'settings', finishBy: '2027-03-11' }]);
    expect(goalsOf(book)[0].daysToSpare).toBeLessThan(0);
  });

  test('follows a change of its rules', async () => {
    const { book, dates } = await open(DEPOT);
    runEdits(book, [{ op: 'settings', lagCalendar: 'successor' }]);
    expect(dates()[6]).toBe('18 08 > 18 08');
  });

  test('keeps two links between the same tasks through typing and editing', async () => {
    const { book, dates } = await open(DEPOT);
    const roof = tasksOf(book).rows[5];
    const links = tasksOf(book).column('dependentOn');
    const spelt = () => spellLinks(roof, ({ id }) => String(id));
    expect(spelt()).toBe('5SS+3d & FF+3d');
    expect(parseLinks(spelt(), links)).toEqual(links.stored(roof));
    expect(explainSchedule(roof)).toContain('cannot finish until 3 working days after');
    runEdits(book, [{ op: 'link', task: 6, after: 5, lag: '5d' }]);
    expect([spelt(), dates()[5]]).toEqual(['5SS+5d & FF+3d', '11 08 > 13 17']);
  });

  test.each([
    ['N', '11 08 > 11 17'],
    ['Y', '08 08 > 08 17'],
  ])(
    'with progress override %s, what follows a task done out of turn is at %s',
    async (sched_progress_override, expected) => {
      const { dates } = await open({
        PROJECT: [project({ last_recalc_date: march('08 00') })],
        SCHEDOPTIONS: [{ proj_id: 1, sched_progress_override }],
        TASK: [
          activity(1, 3),
          activity(2, 0, { act_start_date: march('01 08'), act_end_date: march('01 17') }),
          activity(3, 1),
        ],
        TASKPRED: [link(1, 2), link(2, 3)],
      });
      expect(dates()[2]).toBe(expected);
    },
  );

  test('an activity with nothing left stays open until it has an actual finish', async () => {
    const { dates } = await open({
      PROJECT: [project({ last_recalc_date: march('08 00') })],
      TASK: [activity(1, 0, { act_start_date: march('01 08') })],
    });
    expect(dates()).toEqual(['01 08 > 08 08']);
  });
});

test.each([
  ['CS_MSOA', '08 08', '08 08 > 08 17', '12 08 > 12 17'],
  ['CS_MSO', '02 08', '04 08 > 04 17', '02 08 > 02 17'],
  ['CS_MANDSTART', '02 08', '02 08 > 02 17', '02 08 > 02 17'],
  ['CS_MEOB', '02 17', '04 08 > 04 17', '02 08 > 02 17'],
  ['CS_MEOA', '09 17', '09 08 > 09 17', '12 08 > 12 17'],
  ['CS_ALAP', '01 08', '12 08 > 12 17', '12 08 > 12 17'],
])('the constraint %s %s', async (cstr_type, date, early, latest) => {
  const { dates, late } = await open({
    TASK: [activity(1, 3), activity(2, 1, { cstr_type, cstr_date: march(date) }), activity(3, 10)],
    TASKPRED: [link(1, 2)],
  });
  expect([dates()[1], late()[1]]).toEqual([early, latest]);
});

test('a second constraint that caps the finish becomes the target date', async () => {
  const both = { cstr_type: 'CS_MEOB', cstr_date: march('05 17'), cstr_type2: 'CS_MSOA', cstr_date2: march('03 08') };
  const { dates, late } = await open({ TASK: [activity(1, 1, both), activity(2, 10)] });
  expect([dates()[0], late()[0]]).toEqual(['03 08 > 03 17', '05 08 > 05 17']);
});

test('a shift that ends at 00:00 runs to midnight', async () => {
  const { dates } = await open({
    CALENDAR: [calendar(1, 'Late', undefined, [], '(0||0(s|16:00|f|00:00)())')],
    TASK: [activity(1, 1)],
  });
  expect(dates()).toEqual(['01 16 > 02 00']);
});

test('a level of effort spans its neighbours and holds nothing up', async () => {
  const { dates, report } = await open({
    TASK: [activity(1, 2), activity(2, 3), activity(3, 40, { task_type: 'TT_LOE' })],
    TASKPRED: [link(1, 2), link(1, 3, 'SS'), link(3, 2, 'FF')],
  });
  expect(dates()).toEqual(['01 08 > 02 17', '03 08 > 05 17', '01 08 > 05 17']);
  expect(report).toEqual([expect.stringMatching(/^Level of effort .*: A3 "Task 3"\.$/)]);
});

test('the report names what was left out, and each date that differs', async () => {
  const { report } = await open(
    xer({
      TASK: [activity(1, 2, { early_start_date: march('01 08'), early_end_date: march('04 17') })],
      TASKMEMO: [{ task_id: 1 }],
    }).replace('%E', ''),
  );
  expect(report).toEqual([
    expect.stringContaining('may have been cut short'),
    'Notebook topics were left out: A1 "Task 1".',
    'Activity A1 "Task 1" ends 2027-03-02 17:00 (saved: 2027-03-04 17:00).',
  ]);
});

describe('several projects', () => {
  const file = (export_flag) =>
    xer({
      PROJECT: [project({ proj_id: 2, proj_short_name: 'ROAD', export_flag }), project()],
      TASK: [activity(1, 1), activity(2, 1), activity(3, 5, { proj_id: 2, early_end_date: march('05 17') })],
      TASKPRED: [link(3, 1, 'FS', 1)],
    });

  test('the largest is read, unless another is named', () => {
    expect(readXer(file('Y'), 'Plan', {}).projects).toEqual({ names: ['ROAD', 'DEPOT'], chosen: 'DEPOT' });
    expect(cells(openDocument(readXer(file('Y'), 'Plan', { project: 'ROAD' }).document), 'Activity ID')).toEqual([
      'A3',
    ]);
    expect(() => readXer(file('Y'), 'Plan', { project: 'RAIL' })).toThrow(
      'no project named "RAIL". It has "ROAD", "DEPOT".',
    );
  });

  test('one that was not exported only lends its dates to links', async () => {
    const { dates, report } = await open(file('N'));
    expect(readXer(file('N'), 'Plan', {}).projects).toBeUndefined();
    expect(dates()[0]).toBe('09 08 > 09 17');
    expect(report).toEqual(['Links to other projects became fixed dates: A1 "Task 1".']);
  });
});

describe('a damaged file', () => {
  const chain = Array.from({ length: 200 }, (_, n) => ({ wbs_id: n + 2, parent_wbs_id: n + 1 }));

  test.each([
    ['Name,Days', 'does not begin with ERMHDR'],
    [xer({}), 'no project with activities'],
    [xer({ TASK: [activity(1, 1, { remain_drtn_hr_cnt: 'soon' })] }), 'Line 13 has "soon" for remain_drtn_hr_cnt'],
    [xer({ TASK: [activity(1, 1, { act_start_date: '1/3/27' })] }), 'not a date'],
    [xer({ PROJWBS: [TOP, ...chain], TASK: [activity(1, 1, { wbs_id: 201 })] }), 'levels of nesting'],
  ])('is refused with the cause (%#)', (text, cause) => expect(() => readXer(text, 'Plan', {})).toThrow(cause));

  test('loses no activity to branches that hold each other', async () => {
    const PROJWBS = [TOP, { wbs_id: 2, parent_wbs_id: 3 }, { wbs_id: 3, parent_wbs_id: 2 }];
    const { column } = await open({ PROJWBS, TASK: [activity(1, 1, { wbs_id: 2 })] });
    expect(column('Activity ID')).toEqual([null, null, 'A1']);
  });

  test('gives a sound plan or a refusal, whatever is changed in it', () => {
    const random = seededRandom(16);
    const below = (count) => Math.floor(random() * count);
    const pieces = DEPOT.split(/(?<=[\t\n|(])/);
    const odd = [
      '',
      '-1',
      '0',
      '9e14',
      '1e999',
      '__proto__',
      '0001-01-01 00:00',
      '9999-12-31 23:59',
      'TT_LOE',
      'TT_WBS',
      'TT_Rsrc',
      '\n%T',
      '))',
    ];
    let opened = 0;
    for (let run = 0; run < Number(process.env.RUNS ?? 100); run++) {
      const damaged = pieces.slice(0, below(8) === 0 ? below(pieces.length) : undefined);
      for (let count = below(6); count >= 0; count--) {
        const place = below(damaged.length);
        damaged[place] =
          below(3) === 0 ? pieces[below(pieces.length)] : odd[below(odd.length)] + (damaged[place]?.at(-1) ?? '');
      }
      let document;
      try {
        ({ document } = readXer(damaged.join(''), 'Plan', {}));
      } catch (error) {
        expect(error, `run ${run}`).toBeInstanceOf(FileError);
        continue;
      }
      expect(cells(openDocument(checkDocument(document)), 'Late Start').length, `run ${run}`).toBeGreaterThan(0);
      opened++;
    }
    expect(opened).toBeGreaterThan(25);
  });
});

test('activities that name no project belong to the only one', async () => {
  const { column } = await open(DEPOT.replace(/(%T\tTASK\r?\n%F.*\t)proj_id/, '$1unused'));
  expect(column('Activity ID')).toContain('A10');
});

test('a branch counts its days on the calendar that its activities share', async () => {
  const { column } = await open({
    CALENDAR: [calendar(1, 'Five days'), calendar(2, 'Seven days', [1, 2, 3, 4, 5, 6, 7])],
    PROJWBS: [
      TOP,
      ...['Site', 'Ground', 'Shell'].map((wbs_name, at) => ({
        wbs_id: at + 2,
        parent_wbs_id: at ? 2 : 1,
        seq_num: at,
        wbs_name,
      })),
    ],
    TASK: [activity(1, 10, { wbs_id: 3, clndr_id: 2 }), activity(2, 2, { wbs_id: 4 })],
  });
  expect(column('Task')).toEqual(['Site', 'Ground', 'Task 1', 'Shell', 'Task 2']);
  expect(column('Days to complete')).toEqual([8, 10, 10, 2, 2]);
});

test('a resource that is asked for more than its capacity is reported', async () => {
  const { report } = await open({
    RSRC: [{ rsrc_id: 1, rsrc_name: 'Crane', rsrc_type: 'RT_Equip' }],
    TASK: [activity(1, 2)],
    TASKRSRC: [{ task_id: 1, rsrc_id: 1, remain_qty: 48, remain_qty_per_hr: 3 }],
  });
  expect(report.join()).toMatch(/Estimated date goes by capacity.*"Crane"/);
});
