// Sorts a sheet that Backplan wrote into inputs and results, so that no result comes back as an override or a twin.
import { TASK, TASKS, tasksOf } from '../../plan/keys';
import { followDelays } from '../../plan/people/levelling';
import { BASELINE_COLUMNS, compareWith, savedBaselines, VARIANCE_COLUMNS } from '../../plan/scheduling/baselines';
import { INPUT, ROLL_UP } from '../../plan/scheduling/columns';
import { SCHEDULING_MODES, type SchedulingMode } from '../../plan/scheduling/settings';
import { emptyDocument, openDocument } from '../../plan/template';
import type { ColumnSpec, PlanDocument, Stored } from '../../tables/document';
import { snapshot } from '../../tables/snapshot';
import { ADDED_HEADERS } from './own-export';
import { tableOf } from './plan-tables';
import type { TaskList } from './task-list';

export interface OwnInputs {
  /** Without the default durations, the calculated target dates and the plan's own columns. */
  readonly list: TaskList;
  readonly mode: SchedulingMode;
  readonly defaultEstimate?: number;
  /** The cells of the plan's own columns that have no role in a list. */
  readonly inputs: readonly (readonly [ColumnSpec, Stored[]])[];
}

function fitted(cell: Stored, { type }: ColumnSpec): Stored {
  if (
    cell === null ||
    typeof cell === (type === 'checkbox' ? 'boolean' : ['text', 'choice', 'date'].includes(type) ? 'string' : 'number')
  )
    return cell;
  return typeof cell === 'object' ? null : String(cell);
}

/** An unmarked target that differs from the due date was edited in the sheet, unless all differ: then the due date was. */
function typedTargets(
  { targets, dues, keyResults }: TaskList,
  isMarked: (task: number) => boolean,
): TaskList['targets'] {
  const followed = new Set(
    keyResults.filter((_, task) => targets[task] && targets[task].minutes === dues[task]?.minutes),
  );
  return targets.map((target, task) => {
    const isEdited = !dues[task] || (followed.has(keyResults[task]) && target?.minutes !== dues[task].minutes);
    return isMarked(task) || isEdited ? target : undefined;
  });
}

export function ownInputs(list: TaskList): OwnInputs {
  const cellsOf = (name: string): readonly Stored[] => list.others.find(({ spec }) => spec.name === name)?.cells ?? [];
  const [defaults, overrides] = [cellsOf(ADDED_HEADERS.defaultEstimate), cellsOf(ADDED_HEADERS.overrides)];
  const isTypedOver = (name: string, task: number): boolean => {
    const names = overrides[task];
    return typeof names === 'string' && names.split('; ').includes(name);
  };
  const named = cellsOf(ADDED_HEADERS.scheduling).find(Boolean);
  // What `calc` prints does not name its mode, but only the scheduler gives a time to every date.
  const hasTimes = list.starts.some(Boolean) && list.starts.every((start) => start?.time !== null);
  const mode = SCHEDULING_MODES.find((each) => each === named) ?? (hasTimes ? 'forward' : 'formulas');

  const { columns } = tasksOf(openDocument(emptyDocument()));
  const specs = new Map(
    [...Object.values(INPUT), ...BASELINE_COLUMNS, ...columns.map(({ spec }) => spec)].map((spec) => [spec.name, spec]),
  );
  const results = new Set(
    [...Object.values(ROLL_UP), ...VARIANCE_COLUMNS, ...columns.filter(({ storesInput }) => !storesInput)].map(
      ({ name }) => name,
    ),
  );
  const overridable = new Set(columns.filter(({ isTyped }) => !isTyped).map(({ name }) => name));
  const starts = {
    spec: columns.find(({ key }) => key === TASK.start)!.spec,
    cells: list.starts.map((start) => start?.toString() ?? null),
  };
  const inputs = [starts, ...list.others].flatMap(({ spec: { name }, cells }) => {
    const spec = specs.get(name);
    if (!spec || results.has(name)) return [];
    return [
      [
        spec,
        cells.map((cell, task) => (overridable.has(name) && !isTypedOver(name, task) ? null : fitted(cell, spec))),
      ] as const,
    ];
  });
  const isPlans = (name: string): boolean =>
    specs.has(name) || results.has(name) || Object.values<string>(ADDED_HEADERS).includes(name);
  const hasDues = list.dues.some(Boolean);
  return {
    mode,
    inputs,
    defaultEstimate: defaults.find((days) => typeof days === 'number'),
    list: {
      ...list,
      durations: list.durations.map((duration, task) => (duration?.amount === defaults[task] ? undefined : duration)),
      targets: hasDues ? typedTargets(list, (task) => isTypedOver('Target date', task)) : list.targets,
      others: list.others.filter(({ spec }) => !isPlans(spec.name)),
    },
  };
}

/** Levelling delays and baselines need more than their cells to have their effect. */
export function withInputsInForce(document: PlanDocument): PlanDocument {
  const { cells } = tableOf(document, TASKS);
  if (![INPUT.levellingDelay, ...BASELINE_COLUMNS].some(({ key }) => cells.has(key))) return document;
  const book = openDocument(document);
  book.transact('', () => {
    followDelays(book);
    const baseline = savedBaselines(book).at(-1);
    if (baseline !== undefined) compareWith(book, baseline);
  });
  return snapshot(book);
}
