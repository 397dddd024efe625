// Under a list may stand a legend or a summary that has just enough in it to pass for tasks.
import type { Remark } from '../../report';
import { isFilled } from '../cells/sheet';
import { rowText } from './header-and-body';
import type { Use } from './uses';

type Row = readonly string[];

interface Found {
  readonly places: readonly number[];
  readonly names: readonly string[];
}

const FEWEST_TASKS = 4;

/**
 * Names the rows that follow the only gap in a list, and lack something that every task above has. They may be
 * milestones or tasks with no dates yet, so they are kept.
 */
export function describeStragglers({ places, names }: Found, rows: readonly Row[], uses: readonly Use[]): Remark[] {
  const first = places.findIndex((place, at) => place > (places[at - 1] ?? Infinity) + 1);
  if (first < Math.max(FEWEST_TASKS, places.length / 2)) return [];
  const [above, apart] = [rows.slice(0, first), rows.slice(first)];
  const isLacking = (use: Use, at: number): boolean =>
    use !== 'other' && above.every((row) => isFilled(row[at])) && !apart.some((row) => isFilled(row[at]));
  if (!uses.some(isLacking)) return [];
  const which = apart.length === 1 ? 'it stands' : `it and ${apart.length - 1} more stand`;
  // A heading's name is no longer among its cells.
  const [name, cells] = [names[first]!, rows[first]!];
  const example = rowText(cells.some((cell) => cell.trim() === name.trim()) ? cells : [name, ...cells]);
  const message = `${which} apart from the list, and may be a summary or a legend: ${example}. Delete whatever is no task.`;
  return [{ kind: 'problem', row: places[first]! + 1, message }];
}

/** Under a repeated header may stand another draft of the list, or the same steps for another phase. So it is kept. */
export function describeCopies({ places, names }: Found, repeats: readonly number[]): Remark[] {
  const [header = Infinity, next = Infinity] = repeats.filter((place, at) => place > (repeats[at - 1] ?? -2) + 1);
  const above = new Set(names.filter((_, task) => places[task]! < header));
  const under = names.filter((_, task) => places[task]! > header && places[task]! < next);
  const count = under.filter((name) => above.has(name)).length;
  if (count < FEWEST_TASKS || count < 0.7 * under.length) return [];
  const message = `the header comes again, and so do ${count} of the names above. If that is another copy of the list, delete one.`;
  return [{ kind: 'problem', row: header + 1, message }];
}
