import { driversOf } from '../../plan/date-driver';
import { dateIn } from '../../plan/dates';
import { optional } from '../../plan/edits/declaration';
import { KEY_RESULT, KEY_RESULTS, keyResultsOf, TASK, tasksOf } from '../../plan/keys';
import { chainTo } from '../../plan/outlook/chain';
import { HEALTH, OUTLOOK_COLUMNS } from '../../plan/outlook/columns';
import { goalsOf } from '../../plan/outlook/goals';
import { endWarning } from '../../plan/outlook/marks';
import { explainOutlookCell } from '../../plan/outlook/reasons';
import { taskOutlook } from '../../plan/outlook/task-outlook';
import { verdictOf } from '../../plan/outlook/verdict';
import { shortDate } from '../../plan/outlook/words';
import type { Column } from '../../tables/column';
import { InputError } from '../../tables/input-error';
import type { Row } from '../../tables/row';
import { showCell } from '../../tables/text/cell-text';
import { text } from '../fields';
import { rowName } from '../names/finder';
import type { Finder } from '../names/finder';
import { questionKind } from './declaration';
import type { Answer } from './declaration';
import { someOf } from './figure/figure';
import { goalText, stepsOf } from './outlook';

/** The chain that sets a soonest finish, and what holds its first task. */
function chainText(chain: readonly Row[]): string {
  const [first] = chain;
  if (!first || chain.length === 1) return '';
  const start = `${rowName(first)} comes first. ${explainOutlookCell(first, TASK.health) ?? ''}`;
  return ` The chain that sets its finish is ${someOf(chain.map(rowName), ' → ')}. ${start}`;
}

function ofOutlook(row: Row | undefined, { book }: Finder): Answer {
  if (row && row.table.key !== KEY_RESULTS) {
    const chain = taskOutlook(row)?.health === HEALTH.done ? [] : chainTo(book, { lastTask: row });
    return {
      text: `${rowName(row)}: ${explainOutlookCell(row, TASK.health)}${chainText(chain)}`,
      lines: stepsOf(chain),
    };
  }
  const goal = row ? goalsOf(book)[row.position] : verdictOf(book).goals[0];
  if (!goal) throw new InputError('I cannot tell: the plan has no tasks with dates.');
  if (goal.health === HEALTH.behind) {
    const slipping = stepsOf(goal.tasks.filter((task) => endWarning(task) !== undefined));
    const said = slipping.map((line) => `${rowName(line.row!)}: ${endWarning(line.row!)}`);
    return { text: `${goalText(goal, book)}. ${someOf(said, '. ')}.`, lines: slipping };
  }
  const chain = chainTo(book, goal);
  const only = chain.length === 1 ? ` ${rowName(chain[0]!)} sets its finish. ${stepsOf(chain)[0]!.text}` : '';
  const planned = goal.lastTask && dateIn(goal.lastTask, TASK.end);
  const isPlannedLate = goal.health === HEALTH.late && planned && goal.due && planned.day > goal.due.day;
  const cause = isPlannedLate
    ? ` It is due ${shortDate(goal.due, book)}, and even as planned it ends ${shortDate(planned, book)}.`
    : '';
  return { text: `${goalText(goal, book)}.${cause}${only}${chainText(chain)}`, lines: stepsOf(chain) };
}

function ofCell(row: Row, column: Column): Answer {
  const parts = driversOf({ row, column });
  const formula = column.ownFormula(row) ?? (column.isOverridden(row) ? undefined : column.spec.formula);
  const reason = parts.map((part) => (typeof part === 'string' ? part : rowName(part))).join('');
  const fallback = formula === undefined ? 'It was typed in.' : `Its formula is ${formula}`;
  const rows = [...new Set(parts.filter((part) => typeof part !== 'string'))];
  const shown = (task: Row): string => (task.table === column.table ? showCell(task, column) : '');
  return {
    text: `${column.name} of ${rowName(row)} is ${showCell(row, column) || 'blank'}. ${reason || fallback}`,
    ...(formula !== undefined && { working: `${column.name} = ${formula}` }),
    lines: rows.map((task) => ({ label: task.label, text: shown(task), row: task })),
  };
}

export const WHY = questionKind({
  help: 'Says why a task has a date, or why a task, a key result or the plan is late, with the chain of tasks behind it.',
  fields: {
    name: optional(text('The planner’s words for a task or a key result. Left out for the whole plan.')),
    column: optional(text('The column to explain, such as Start Date. Left out for why it is late or behind.')),
  },
  answer({ name, column: columnName }, finder) {
    const [tasks, keyResults] = [tasksOf(finder.book), keyResultsOf(finder.book)];
    if (name === undefined) return ofOutlook(undefined, finder);
    if (columnName === undefined) return ofOutlook(finder.row(name, keyResults, tasks), finder);
    const having = [keyResults, tasks].filter((table) => table.columnNamed(columnName));
    const row = finder.row(name, ...(having.length > 0 ? having : [tasks]));
    const column = finder.column(row.table, columnName);
    const outlook = row.table === tasks ? OUTLOOK_COLUMNS.tasks : OUTLOOK_COLUMNS.keyResults;
    const isOutlook = outlook.some(({ key }) => key === column.key) || column.key === KEY_RESULT.daysToSpare;
    return isOutlook ? ofOutlook(row, finder) : ofCell(row, column);
  },
});
