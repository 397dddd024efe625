import type { Change } from '../changes/kinds';
import type { Question } from '../questions/kinds';

const inTasks = { kind: 'figure', table: 'Tasks' } as const;
const task = (name: string, days: number): Extract<Change, { op: 'add' }> => ({
  op: 'add',
  table: 'Tasks',
  cells: [
    { column: 'Task', value: name },
    { column: 'Key Result', value: 'Trade fair' },
    { column: 'Days to complete', value: days },
  ],
});

/** The prompt's examples, by request. They are data so that tests can run them. */
export const EXAMPLE_QUESTIONS: Readonly<Record<string, Question>> = {
  'how many are open?': { ...inTasks, where: 'Status != "Done"', total: 'count' },
  'when does the survey end?': { ...inTasks, name: 'survey', of: '[End Date]', total: 'each' },
  'is the survey done?': { ...inTasks, name: 'survey', of: 'Status = "Done"', total: 'each' },
  'who has the most days?': { ...inTasks, of: '[Days to complete]', total: 'sum', by: 'Assignee', pick: 'most' },
  'what waits for the survey?': { ...inTasks, where: '[Dependent on] = Tasks.Named("survey")', total: 'each' },
  'will we make the opening?': { kind: 'outlook', name: 'opening', asks: 'inTime' },
  'why does the survey start then?': { kind: 'why', name: 'survey', column: 'Start Date' },
  'what if the survey slips 3 days?': {
    kind: 'whatIf',
    changes: [
      {
        op: 'set',
        table: 'Tasks',
        name: 'survey',
        cells: [{ column: 'Days to complete', formula: '[Days to complete] + 3' }],
      },
    ],
  },
};

export const EXAMPLE_CHANGES: Readonly<Record<string, readonly Change[]>> = {
  'push the opening back a week': [
    { op: 'set', table: 'Key Results', name: 'opening', cells: [{ column: 'Due Date', formula: '[Due Date] + 7' }] },
  ],
  'take Ana off the survey': [
    {
      op: 'set',
      table: 'Tasks',
      name: 'survey',
      cells: [{ column: 'Assignee', formula: 'Assignee.Filter(CurrentValue != "Ana")' }],
    },
  ],
  'put Ana on the blocked tasks too': [
    {
      op: 'set',
      table: 'Tasks',
      where: 'Status = "Blocked"',
      cells: [{ column: 'Assignee', formula: 'ListCombine(Assignee, "Ana")' }],
    },
  ],
  'the survey must come before painting': [{ op: 'link', name: 'painting', after: 'survey' }],
  'plan a trade fair for 9 May 2031': [
    {
      op: 'add',
      table: 'Key Results',
      cells: [
        { column: 'Key Result', value: 'Trade fair' },
        { column: 'Due Date', value: '2031-05-09' },
      ],
    },
    task('Book the stand', 2),
    { ...task('Build the stand', 8), waitsFor: ['Book the stand'] },
  ],
};
