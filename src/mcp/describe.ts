import { formulaGuide } from '../ai/model/formula-guide';
import { planName } from '../plan/name';
import { isScheduled, settingsOf } from '../plan/scheduling/settings';
import type { SchedulingMode } from '../plan/scheduling/settings';
import { describeCondition, rulesOf } from '../plan/styles/colour-rules';
import type { Column } from '../tables/column';
import type { Table } from '../tables/table';
import { formatDateAs } from '../time/date-text';
import { readingTool } from './declaration';
import type { Result } from './declaration';
import { verdictResult } from './results';

const MODES: Readonly<Record<SchedulingMode, string>> = {
  formulas:
    'Formulas count calendar days back from each key result’s due date. End Date is the hand-over day, on which the next task can start.',
  backward: 'Tasks are as late as possible: they count back from their target dates, on working calendars.',
  forward: 'Tasks are as soon as possible: they count forward from the plan’s start, on working calendars.',
};

/** It holds nothing that a planner wrote, so built-in tables and columns go by the names that they start with. */
const GUIDE = [
  'A key result is a milestone, goal or project: a row of Key Results, with a Due Date. A task names its Key Result, and takes that date as its Target date. To move a deadline, set the key result’s Due Date. A planner may have renamed these.',
  'Start Date and End Date are the plan, and are calculated. To move a task, change its Days to complete, its links or the due date: a date that is set by hand no longer follows those. Dependent on holds the tasks that must be done first.',
  'Expected Start and Expected Finish are the outlook: when it will happen, counting the work that is left from today. Health is Done; Late if expected after the Target date; Behind if only after the End Date; else On track. Never work lateness out from dates: read Health, or call outlook or why.',
  'Give a row by its name, by a few words of its name, or by its Row ID as "#12". Where several rows fit, the call fails and lists them.',
  'A formula for each row, such as "where" or "of", reads that row’s columns by name. Inside Filter, a column’s name is that of the row being tested, and thisRow is the outer row: Tasks.Filter(Assignee = thisRow).Count() in People. Tasks.[Start Date] is a whole column, and Tasks.Named("pen test") is one row, though not in the tool edit. Write a date as Date(2027, 3, 20).',
];

function describeColumn({ spec, isEditable, target }: Column): Result {
  const { name, type, formula, choices, currency, description, hidden } = spec;
  const lookup = target && { table: target.name, many: spec.lookup?.many ?? false };
  return { name, type, editable: isEditable, formula, lookup, choices, currency, description, hidden };
}

function describeTable(table: Table): Result {
  const colourRules = rulesOf(table).map(([id, rule]) => {
    return { id, condition: describeCondition(rule, table), target: rule.target, colour: rule.colour, bold: rule.bold };
  });
  return {
    name: table.name,
    rows: table.size,
    rowsNamedBy: table.display?.name,
    columns: table.columns.map(describeColumn),
    ...(colourRules.length > 0 && { colourRules }),
  };
}

export const DESCRIBE = readingTool({
  help: 'Describes the plan: its tables and columns, how it is scheduled, today’s date and its verdict, with a guide to key results and formulas. Call it first.',
  fields: {},
  read(_, book) {
    const settings = settingsOf(book);
    const { mode, statusDate } = settings;
    return {
      name: planName(book),
      today: book.today.toString(),
      weekday: formatDateAs(book.today, 'en', { weekday: 'long' }),
      verdict: verdictResult(book),
      scheduling: { mode, means: MODES[mode], statusDate, ...(isScheduled(book) && settings) },
      tables: book.tables.map(describeTable),
      namedValues: { table: book.values.name, columns: book.values.columns.map(describeColumn) },
      guide: [...GUIDE, formulaGuide()],
    };
  },
});
