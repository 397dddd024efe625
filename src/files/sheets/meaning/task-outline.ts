// Reads which task of a list lies inside which.
import { addIfNew } from '../../../collections';
import type { WallDate } from '../../../time/date';
import { note, quoted } from '../../report';
import { readLinks } from '../text/link-text';
import { namedRows, toCheck } from '../text/remarks';
import type { ListReading } from './list-reading';
import {
  cutLoops,
  displaced,
  parentsByDepth,
  parentsByIndent,
  parentsByWbs,
  showsOutline,
  wbsKey,
  type Parents,
} from './outline';
import { countWithin, weighClues, type OutlineClue } from './outline-clues';
import { chooseNaming, type Namings } from './references';
import { parentsBySpans } from './spanning-rows';
import { parentsByMissingText } from './undescribed-rows';
import { meansNothing, shareThat } from '../cells/sheet';
import type { TextColumn } from '../layout/text-columns';

type Dates = readonly (WallDate | undefined)[];

function parentsByReference(reading: ListReading, column: TextColumn, namings: Namings): Parents {
  const naming = chooseNaming([{ cells: column.cells, plausibility: (from, to) => (to < from ? 0.5 : 0) }], {
    ...namings,
    counted: reading.column('id') ? [] : namings.counted,
  });
  const parents = column.cells.map((cell, task) =>
    meansNothing(cell) ? undefined : readLinks(cell, (reference) => naming.find(reference, task)).links[0]?.task,
  );
  const missing = column.cells.filter(
    (cell, task) => parents[task] === undefined && !meansNothing(cell) && cell !== '0',
  ).length;
  if (missing > 0) {
    reading.keepAsText(column);
    reading.remarks.push(
      note(`${missing} of the parents are not in the file. The column is kept as text too.`, column.header),
    );
  }
  for (const task of cutLoops(parents)) reading.notRead(task, column, 'would put the task inside itself');
  return parents;
}

/** Reports the numbers that come twice and the rows that move, if the numbers give an outline. */
function checked({ rows, remarks }: ListReading, numbers: readonly string[], parents: Parents): Parents {
  if (parents.every((parent) => parent === undefined)) return parents;
  const report = (tasks: readonly number[], what: string): void => {
    const named = namedRows(tasks.map((task) => ({ name: rows.names[task]!, row: rows.places[task]! + 1 })));
    if (tasks.length > 0) remarks.push(toCheck(`${what}: ${named}.`));
  };
  const seen = new Set<string>();
  const repeats = [...numbers.keys()].filter(
    (task) => /\d/.test(numbers[task]!) && !addIfNew(seen, wbsKey(numbers[task]!)),
  );
  report(
    repeats,
    'These have the WBS number of an earlier row. A subtask goes under the nearest row above with its parent’s number',
  );
  report(
    displaced(parents),
    'These stand apart from the row that their WBS number puts them under, and were moved there',
  );
  return parents;
}

const parentsByNumbers = (reading: ListReading, numbers: readonly string[]): Parents =>
  checked(reading, numbers, parentsByWbs(numbers));

/** For cells that no header calls WBS numbers. */
function parentsByDotted(reading: ListReading, cells: readonly string[]): Parents | undefined {
  const areDotted =
    cells.some((cell) => cell.includes('.')) && shareThat(cells, (cell) => /^\d+(\.\d+)*\.?$/.test(cell)) === 1;
  return areDotted ? parentsByNumbers(reading, cells) : undefined;
}

/** Dotted numbers before the names: in one column, or set out in steps, with a column for each level. */
function parentsByNumbersBefore(reading: ListReading, nameAt: number): Parents | undefined {
  const { names, columns } = reading.rows;
  const before = columns.filter(({ index, use }) => index >= 0 && index < nameAt && use === 'other');
  const joined = names.map((_, task) =>
    before
      .map(({ cells }) => cells[task])
      .join(' ')
      .trim(),
  );
  // Amounts have points too, but do not start again from 1 under each whole number.
  const numberings = before.filter(
    ({ cells }) =>
      cells.some((cell) => /^\d+\.\d+\.1$/.test(cell)) || cells.filter((cell) => /^\d+\.1$/.test(cell)).length > 1,
  );
  for (const numbers of [joined, ...numberings.map(({ cells }) => cells)]) {
    const parents = parentsByDotted(reading, numbers);
    if (parents?.some((parent) => parent !== undefined)) return parents;
  }
  return undefined;
}

/** Names such as "1.2 Wiring". A row with no number just above "2.1" is number 2, unless another is. */
function parentsByNumberedNames(reading: ListReading, starts: Dates, ends: Dates): Parents | undefined {
  const {
    rows: { names },
    remarks,
  } = reading;
  const given = names.map((name) => /^\s*(\d+(?:\.\d+)*)\.?\s+\S/.exec(name)?.[1] ?? '');
  const taken = new Set(given);
  if (given.filter(Boolean).length < 0.66 * names.length) return undefined;
  const numbers = given.map((number, task) => {
    const headed = /^(\d+)\.1$/.exec(given[task + 1] ?? '')?.[1];
    return number || (headed && !taken.has(headed) ? headed : '');
  });
  const parents = unlessContradicted(parentsByWbs(numbers), starts, ends);
  if (parents?.some((parent) => parent !== undefined)) remarks.push(note('The numbers in the names give the outline.'));
  return parents && checked(reading, numbers, parents);
}

function parentsByLevel(reading: ListReading, column: TextColumn): Parents {
  const levels = reading.read(column, 'is not a level', (cell) => (/^\d+$/.test(cell) ? Number(cell) : undefined));
  return parentsByDepth(levels.map((level, task) => (reading.rows.headings.has(task) ? -1 : level)));
}

/**
 * A Gantt template heads each phase with a row that has a name and nothing else, and Wrike each folder with its
 * path. Such rows are taken for headings only where the first row is one, and nearly all others have dates or durations.
 * They must agree with `partial`, an outline that may show only some of the phases.
 */
function parentsByBareNames(
  { rows: { names, columns }, remarks }: ListReading,
  partial: Parents = [],
): Parents | undefined {
  const details = columns.filter(({ use }) => !['task', 'id', 'wbs', 'other'].includes(use));
  const dated = details.filter(({ use }) => use === 'start' || use === 'end');
  const dates = dated.length > 0 ? dated : details.filter(({ use }) => use === 'duration');
  // A task that has no estimate yet is bare too, so with no dates the first heading needs two tasks under it.
  const fewest = dated.length > 0 ? 1 : 2;
  const isIn = (among: readonly TextColumn[], task: number): boolean => among.some(({ cells }) => cells[task] !== '');
  const isBare = (task: number): boolean => !isIn(details, task);
  const heads = (task: number): boolean => {
    const last = task === 0 ? fewest : task + 1;
    return isBare(task) && last < names.length && isIn(dates, task + 1) && isIn(dates, last);
  };
  const strays = names.filter((_, task) => !heads(task) && !isIn(dates, task)).length;
  if (!heads(0) || strays > names.length / 6) return undefined;
  const headings = names.filter((_, task) => heads(task));
  if (headings.length < 2 && !/^\/.+\/$/.test(headings[0]!)) return undefined;
  const parents = parentsByDepth(names.map((_, task) => (heads(task) ? 0 : 1)));
  const agrees = partial.every((parent, task) => parent === undefined || parent === parents[task]);
  if (!agrees || parents.every((parent, task) => parent === partial[task])) return undefined;
  remarks.push(note(`Rows with only a name, such as ${quoted(headings[0]!)}, head the tasks under them.`));
  return parents;
}

/** A space before a name may be a slip. One such name is no outline, nor are any that the dates speak against. */
function unlessContradicted(parents: Parents, starts: Dates, ends: Dates): Parents | undefined {
  const { within, outside } = countWithin(parents, starts, ends);
  const isStray = parents.length > 3 && within === 0 && parents.filter((parent) => parent !== undefined).length === 1;
  return isStray || outside > 2 * within + 1 ? undefined : parents;
}

/** "Phase 1.1" lies under "Phase 1", where that has no tasks before its first such heading. */
function headingDepths(names: readonly string[], isHeading: readonly boolean[]): number[] {
  const numberOf = (task: number): string | undefined => /\d+(\.\d+)*/.exec(names[task]!)?.[0];
  const open: string[] = [];
  return isHeading.map((is, task) => {
    if (!is) return Number.MAX_SAFE_INTEGER;
    const number = numberOf(task);
    while (open.length > 0 && !number?.startsWith(`${open.at(-1)}.`)) open.pop();
    const depth = open.length;
    if (number && isHeading[task + 1]) open.push(number);
    return depth;
  });
}

/** Bold rows head the plain ones under them, where each has no dates or spans theirs. */
function parentsByBold(
  { rows: { names, places }, sheet, mapping, remarks }: ListReading,
  starts: Dates,
  ends: Dates,
): Parents | undefined {
  const nameAt = mapping.uses.indexOf('task');
  const isBold = places.map((place) => sheet.isBold?.(place, nameAt) === true);
  const parents = parentsByDepth(headingDepths(names, isBold));
  const { within, outside } = countWithin(parents, starts, ends);
  if (!isBold[0] || new Set(parents).size < 3 || outside > within / 4) return undefined;
  remarks.push(note('The rows in bold head the tasks under them.'));
  return parents;
}

/** Rows that hold only a name head the rows under them, where they are shaded in a colour that no fuller row has. */
function parentsByShading({
  rows: { names, places, columns },
  sheet,
  mapping,
  remarks,
}: ListReading): Parents | undefined {
  const fills = places.map((place) => sheet.fillAt?.(place, mapping.uses.indexOf('task')));
  const details = columns.filter(({ use }) => !['task', 'id', 'wbs'].includes(use));
  const isBare = (task: number): boolean => details.every(({ cells }) => meansNothing(cells[task]!));
  const ofTasks = new Set(fills.filter((_, task) => !isBare(task)));
  const heads = fills.map((fill, task) => fill !== undefined && !ofTasks.has(fill) && isBare(task));
  const headings = names.filter((_, task) => heads[task] && task + 1 < names.length && !isBare(task + 1));
  // After a long run of tasks, such a row more likely closes them, as a milestone.
  if (headings.length < 2 || heads.indexOf(true) > Math.max(1, names.length / 6)) return undefined;
  remarks.push(note(`Shaded rows with only a name, such as ${quoted(headings[0]!)}, head the tasks under them.`));
  return parentsByDepth(heads.map((is) => (is ? 0 : 1)));
}

/** A workbook's groups of rows and its indents, the one that places more rows first. */
function layoutClues({ rows: { places }, sheet, mapping }: ListReading): { name: string; parents: Parents }[] {
  const nameAt = mapping.uses.indexOf('task');
  const placed = (parents: Parents): number => parents.filter((parent) => parent !== undefined).length;
  return [
    { name: 'the grouping of the rows', depths: places.map((place) => sheet.groupLevelAt?.(place)) },
    { name: 'the indents', depths: places.map((place) => sheet.indentAt?.(place, nameAt)) },
  ]
    .map(({ name, depths }) => ({ name, parents: parentsByDepth(depths) }))
    .sort((a, b) => placed(b.parents) - placed(a.parents));
}

/** What the look of a list may tell of its outline, from the surest clue to the weakest. */
function cluesIn(reading: ListReading, starts: Dates, ends: Dates): OutlineClue[] {
  const { names, headings } = reading.rows;
  const completed = (parents: Parents | undefined): Parents | undefined =>
    showsOutline(parents) ? (parentsByBareNames(reading, parents) ?? parents) : undefined;
  const depths = names.map((_, task) => headings.get(task) ?? Number.MAX_SAFE_INTEGER);
  return [
    {
      name: 'the spaces before the names',
      isLayout: true,
      read: () => completed(unlessContradicted(parentsByIndent(names), starts, ends)),
    },
    ...layoutClues(reading).map(({ name, parents }) => ({ name, isLayout: true, read: () => completed(parents) })),
    { name: 'the headings', read: () => completed(parentsByDepth(depths)) },
    {
      name: 'the numbers before the names',
      read: () => parentsByNumbersBefore(reading, reading.mapping.uses.indexOf('task')),
    },
    { name: 'the numbers in the names', read: () => parentsByNumberedNames(reading, starts, ends) },
    { name: 'the rows in bold', read: () => parentsByBold(reading, starts, ends) },
    { name: 'the rows with only a name', read: () => parentsByBareNames(reading) },
    { name: 'the shaded rows', read: () => parentsByShading(reading) },
    { name: 'the dates', read: () => parentsBySpans(reading, starts, ends) },
    { name: 'the rows with no description', read: () => parentsByMissingText(reading) },
  ];
}

/** From the first of these that shows an outline: levels, parents, WBS numbers, and then the look of the list. */
export function readOutline(reading: ListReading, namings: Namings, starts: Dates, ends: Dates): Parents {
  const [level, parent, wbs, id] = (['level', 'parent', 'wbs', 'id'] as const).map((use) => reading.column(use));
  const sources: (() => Parents | undefined)[] = [
    () => level && parentsByLevel(reading, level),
    () => parent && parentsByReference(reading, parent, namings),
    () => wbs && parentsByNumbers(reading, wbs.cells),
    () => id && parentsByDotted(reading, id.cells),
    () => weighClues(reading, cluesIn(reading, starts, ends), starts, ends),
  ];
  for (const source of sources) {
    const parents = source();
    if (!showsOutline(parents)) continue;
    if (parent && source !== sources[1]) reading.keepAsText(parent);
    return parents;
  }
  return [];
}
