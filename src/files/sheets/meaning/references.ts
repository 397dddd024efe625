// Finds out what a column's references stand for: an id, a WBS number, a name, or a row number.
//
// Each way of counting is tried on a sample, and the one that explains it best is used for the whole sheet. Row
// numbers may start at 1, at 0 (Microsoft Project's own summary row) or at the sheet's first row. With "2" on the
// second of two tasks, counting from 1 would link it to itself, so the sheet's numbering wins.
import type { TextColumn } from '../layout/text-columns';
import { headerWords } from '../text/headers';
import { readLinks, type FindTask } from '../text/link-text';
import { folded, meansNothing } from '../cells/sheet';

export interface Naming {
  /** For the report, where the planner might not expect it. */
  readonly remark?: string;
  /** `from` is the task that holds the reference: of several tasks with one name, the nearest above it is meant. */
  readonly find: (reference: string, from: number) => number | undefined;
}

export interface Namings {
  /** Ids first, then WBS numbers, names and other columns of codes. */
  readonly written: readonly Naming[];
  readonly counted: readonly Naming[];
  readonly byName: Naming;
  /** The ids are numbers themselves, so row numbers are meant only if the dates bear that out. */
  readonly countsOnlyByDates?: boolean;
}

const SAMPLE_CELLS = 300;
const WHOLE = /^[1-9]\d*$/;
const keyOf = (text: string): string =>
  WHOLE.test(text)
    ? text
    : folded(text)
        .replace(/\s+/g, ' ')
        // "T-01" and "T 1" are T1.
        .replace(/^([a-z]{1,5})[ _-]?0*(?=\d+$)/, '$1')
        .replace(/^0+(?=\d+$)|\.$|(?<=^\d+)\.0$/g, '');

function nearestAbove(tasks: readonly number[], from: number): number | undefined {
  let low = 0;
  let high = tasks.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((tasks[middle] ?? 0) < from) low = middle + 1;
    else high = middle;
  }
  return tasks[low - 1] ?? tasks.find((task) => task !== from) ?? from;
}

/** The tasks that have each key. Most keys are small whole numbers, which an array finds faster than a map. */
function indexCells(cells: readonly string[]): (reference: string) => number | readonly number[] | undefined {
  const byNumber = new Int32Array(2 * cells.length + 1000).fill(-1);
  const byText = new Map<string, number | number[]>();
  const get = (key: string): number | number[] | undefined => {
    const task = WHOLE.test(key) ? (byNumber[Number(key)] ?? -1) : -1;
    return task >= 0 ? task : byText.get(key);
  };
  for (const [task, cell] of cells.entries()) {
    if (cell === '') continue;
    const key = keyOf(cell);
    const known = get(key);
    const slot = WHOLE.test(key) && Number(key) < byNumber.length ? Number(key) : undefined;
    if (slot !== undefined) byNumber[slot] = known === undefined ? task : -1;
    if (typeof known === 'object') known.push(task);
    else if (known !== undefined || slot === undefined) byText.set(key, known === undefined ? task : [known, task]);
  }
  return (reference) => get(keyOf(reference));
}

export function byCells(cells: readonly string[], remark?: string): Naming {
  let tasksWith: ReturnType<typeof indexCells> | undefined;
  return {
    remark,
    find: (reference, from) => {
      const tasks = (tasksWith ??= indexCells(cells))(reference);
      return typeof tasks === 'object' ? nearestAbove(tasks, from) : tasks;
    },
  };
}

/** A reference may repeat the first word of its column's header: "Week 3" is the 3 under "Week". */
export function byColumn({ header, cells }: Pick<TextColumn, 'header' | 'cells'>, remark?: string): Naming {
  const { find } = byCells(cells);
  const [word] = headerWords(header).split(' ');
  const findWithoutWord: Naming['find'] = (reference, from) => {
    const [, first = '', rest] = /^(\p{L}+)[ .#]*(\d[\d.]*)$/u.exec(reference) ?? [];
    return rest !== undefined && folded(first) === word ? find(rest, from) : undefined;
  };
  return { remark, find: (reference, from) => find(reference, from) ?? findWithoutWord(reference, from) };
}

/** `places` are the tasks' indexes among the sheet's rows. */
export function byRowNumbers(places: readonly number[], headerRow: number, startsWithProject: boolean): Naming[] {
  const counting = (numberOf: (place: number, task: number) => string, remark: string): Naming => {
    let naming: Naming | undefined;
    return { remark, find: (reference, from) => (naming ??= byCells(places.map(numberOf))).find(reference, from) };
  };
  const fromFirst = (first: number): Naming[] => {
    const remark = `read as row numbers, the first task being ${first}.`;
    return [
      counting((place) => String(place - (places[0] ?? 0) + first), remark),
      counting((_, task) => String(task + first), `${remark.slice(0, -1)} and empty rows not counted.`),
    ];
  };
  const inSheet = counting(
    (place) => String(place + 1),
    `read as the sheet's row numbers, the header being ${headerRow + 1}.`,
  );
  const letters = counting(
    (_, task) => (task < 26 ? String.fromCharCode(65 + task) : ''),
    'read as letters, the first task being A.',
  );
  const underHeader = counting(
    (place) => String(place - headerRow),
    'read as row numbers, counted from under the header.',
  );
  return [
    ...fromFirst(startsWithProject ? 0 : 1),
    underHeader,
    ...fromFirst(startsWithProject ? 1 : 0),
    inSheet,
    letters,
  ];
}

/** How believable it is that one task refers to another, from -1 to 1. */
export type Plausibility = (from: number, to: number) => number;

export interface References {
  readonly cells: readonly string[];
  readonly plausibility: Plausibility;
}

interface Weighed {
  readonly naming: Naming;
  readonly score: number;
  /** The cells that it reads only by cutting a reference in two. */
  readonly cuts: number;
  /** Of the references, those that it finds. */
  readonly share: number;
  /** The mean plausibility of what it finds. Above `BORNE_OUT` only dates can take it. */
  readonly support: number;
}

const BORNE_OUT = 0.6;

function weigh(naming: Naming, columns: readonly References[]): Weighed {
  let [score, found, missed, support, cuts] = [0, 0, 0, 0, 0];
  for (const { cells, plausibility } of columns)
    for (let from = 0, tried = 0; from < cells.length && tried < SAMPLE_CELLS; from++) {
      if (meansNothing(cells[from]!)) continue;
      tried++;
      const find: FindTask = (reference) => naming.find(reference, from);
      const { links, unread, isCut } = readLinks(cells[from]!, find);
      // Each cell has one vote, or else cutting "1.2" in two would count double.
      const weight = (isCut ? 0.5 : 1) / (links.length + unread.length);
      cuts += Number(isCut === true);
      for (const { task } of links) {
        score += weight * (task === from ? -1 : 1 + plausibility(from, task) / 2);
        support += task === from ? -1 : plausibility(from, task);
      }
      found += links.length;
      missed += unread.length;
    }
  return { naming, score, cuts, share: found / Math.max(found + missed, 1), support: found > 2 ? support / found : 0 };
}

/** The one naming for some columns of references. A reference that it misses may still be a task's name. */
export function chooseNaming(
  columns: readonly References[],
  { written, counted, byName, countsOnlyByDates }: Namings,
): Naming {
  let best: Weighed = { naming: byName, score: 0, cuts: 0, share: 0, support: 0 };
  const isDeclared = (): boolean => best.naming.remark === undefined && best.score > 0;
  for (const naming of written) {
    if (isDeclared() && best.share === 1 && best.cuts === 0) break;
    const weighed = weigh(naming, columns);
    if (weighed.score > best.score) best = weighed;
  }
  // An export of some rows refers to ids that it lacks. Row numbers would find more tasks, and the wrong ones.
  const needsDates = countsOnlyByDates === true || (isDeclared() && best.share >= 0.25);
  for (const naming of needsDates && best.support > 0.1 && best.share === 1 ? [] : counted) {
    const weighed = weigh(naming, columns);
    const isBorneOut = weighed.share === 1 && weighed.support > Math.max(BORNE_OUT, best.support + 0.3);
    if (weighed.score > best.score && (isBorneOut || !needsDates)) best = weighed;
  }
  const { naming, score } = best;
  return {
    remark: score > 0 ? naming.remark : undefined,
    find: (reference, from) =>
      naming.find(reference, from) ?? (/^[\d\s,;]*$/.test(reference) ? undefined : byName.find(reference, from)),
  };
}
