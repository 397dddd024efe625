import type { Change } from '../tables/changes';
import type { Workbook } from '../tables/workbook';
import { WallDate } from '../time/date';
import { formatDate } from '../time/date-text';
import { SETTINGS } from './scheduling/settings';
import type { SchedulingSettings } from './scheduling/settings';
import { COLOUR_RULES, describeCondition } from './styles/colour-rules';
import type { ColourRule } from './styles/colour-rules';

const PLAN_DATES = { start: 'start', finish: 'finish', finishBy: 'finish' } as const;

function describeRule(rule: ColourRule, book: Workbook): string[] {
  const table = book.table(rule.table);
  if (!table) return [];
  const what = rule.target === 'cell' ? table.column(rule.column ?? '')?.name : `the ${rule.target}s of ${table.name}`;
  const look = [rule.colour, rule.bold && 'bold'].filter(Boolean).join(' and ');
  return [`Make ${what} ${look} where ${describeCondition(rule, table)}`];
}

function describeDates(
  before: Partial<SchedulingSettings>,
  after: Partial<SchedulingSettings>,
  book: Workbook,
): string[] {
  return (Object.keys(PLAN_DATES) as (keyof typeof PLAN_DATES)[]).flatMap((name) => {
    const date = before[name] === after[name] ? undefined : WallDate.fromIso(after[name] ?? '');
    return date ? `Move the plan’s ${PLAN_DATES[name]} to ${formatDate(date, book.locale)}` : [];
  });
}

/** A change to a column, a table, a colour rule or the plan's dates, as a phrase: "Add the column Cost". */
export function describeDefinition(change: Change, book: Workbook): string[] {
  if (change.kind === 'record' && change.after !== null) {
    if (change.collection === COLOUR_RULES.name) return describeRule(change.after as unknown as ColourRule, book);
    if (change.collection === SETTINGS.name)
      return describeDates((change.before ?? {}) as object, change.after as object, book);
  }
  if (change.kind !== 'column' && change.kind !== 'table') return [];
  const [before, after] = [change.before?.spec, change.after?.spec];
  if (!before && change.kind === 'column' && change.after!.spec.formula)
    return [`Add the column ${after!.name} = ${change.after!.spec.formula}`];
  if (!before || !after) return [`${after ? 'Add' : 'Delete'} the ${change.kind} ${(after ?? before)!.name}`];
  if (before.name !== after.name) return [`Rename the ${change.kind} ${before.name} to ${after.name}`];
  if (change.kind === 'table' || change.before!.spec.formula === change.after!.spec.formula) return [];
  const { formula } = change.after!.spec;
  return [formula === undefined ? `Remove the formula of ${after.name}` : `Make ${after.name} = ${formula}`];
}
