import { formulaGuide } from '../ai/model/formula-guide';
import { SCHEDULING } from '../ai/model/instructions';
import { renamedIn } from '../ai/model/plan-facts';
import { planName } from '../plan/name';
import { isScheduled, settingsOf } from '../plan/scheduling/settings';
import { describeCondition, rulesOf } from '../plan/styles/colour-rules';
import type { Column } from '../tables/column';
import type { Table } from '../tables/table';
import { formatDateAs } from '../time/date-text';
import { readingTool } from './declaration';
import type { Result } from './declaration';
import { verdictResult } from './results';

/** It holds nothing that a planner wrote, so built-in tables and columns go by the names that they start with. */
const GUIDE = [
  'A key result is a milestone, goal or project: a row of Key Results, with a Due Date. A task names its Key Result, and takes that date as its Target date. To move a deadline, set the key result’s Due Date. See "renamed" for any name that differs in this plan.',
  'Start Date and End Date are the plan. Expected Start and Expected Finish are the outlook: when it will happen, counting the work that is left from today. Health is Done; Late if expected after the Target date; Behind if only after the End Date; else On track. Never work lateness out from dates: read Health, or call outlook or why.',
  'Give a row by its name, by a few words of its name, or by its Row ID as "#12". Where several rows fit, the call fails and lists them.',
  'In a formula, Tasks.Named("pen test") is one row, of any table, though not in the tool edit.',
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
      scheduling: { mode, means: SCHEDULING[mode], statusDate, ...(isScheduled(book) && settings) },
      tables: book.tables.map(describeTable),
      namedValues: { table: book.values.name, columns: book.values.columns.map(describeColumn) },
      renamed: renamedIn(book),
      guide: [...GUIDE, formulaGuide()],
    };
  },
});
