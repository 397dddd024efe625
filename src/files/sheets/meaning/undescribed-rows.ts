// In a list with no dates, a phase may show only in lacking the description that every task has:
//
//   Task        Description    Depends on
//   Beds
//   Dig         Two spits
//   Harvest                               Beds and Harvest are phases, and Pick waits for all of Beds
//   Pick        By hand        Beds
import { folded, isFilled } from '../cells/sheet';
import { DATE_USES } from '../layout/uses';
import { namedRows, toCheck } from '../text/remarks';
import type { ListReading } from './list-reading';
import { parentsByDepth, type Parents } from './outline';

const PHASE = /^\s*(phase|fase|faza|stage|etap[ae]?|этап|фаза)\s*(\d|[ivx]+\b)/;

/** The rows that lack a text which all others have. They open the list, and have no times or links of their own. */
function findUndescribed({ rows: { names, columns } }: ListReading): boolean[] | undefined {
  const details = columns.filter(({ use }) => use === 'duration' || use === 'predecessors' || DATE_USES.includes(use));
  for (const { cells } of columns.filter(({ use, cells }) => use === 'other' && cells[0] === '')) {
    const texts = cells.filter(isFilled);
    const areOwn = texts.length > names.length / 2 && new Set(texts).size >= 0.8 * texts.length;
    const areBare = cells.every((cell, task) => cell !== '' || details.every((each) => each.cells[task] === ''));
    const heading = cells.filter((cell, task) => cell === '' && isFilled(cells[task + 1])).length;
    // Only a title may stand over another such row.
    if (areOwn && areBare && heading > 1 && names.length - texts.length === heading + Number(cells[1] === ''))
      return cells.map((cell) => cell === '');
  }
  return undefined;
}

/** Such rows are phases where their names say so, or name the section of the rows below. Otherwise they are reported. */
export function parentsByMissingText(reading: ListReading): Parents | undefined {
  const { names, places, columns } = reading.rows;
  const lacks = reading.isOwnExport ? undefined : findUndescribed(reading);
  if (!lacks) return undefined;
  const headings = [...names.keys()].filter((task) => lacks[task]);
  const parents = parentsByDepth(lacks.map((is, task) => (!is ? 2 : lacks[task + 1] ? 0 : 1)));
  const namesSection = (task: number): boolean =>
    columns.some(
      ({ use, cells }) => (use === 'other' || use === 'keyResult') && cells[task + 1] === names[task]!.trim(),
    );
  const areNamed = headings.filter((task) => PHASE.test(folded(names[task]!)) || namesSection(task)).length > 1;
  const named = namedRows(headings.map((task) => ({ name: names[task]!, row: places[task]! + 1 })));
  const what = areNamed
    ? 'so they were read as phases. Outdent the rows under any that is a task'
    : 'and may be phases, but were read as tasks. Indent the rows under any that is a phase';
  reading.remarks.push(toCheck(`These lack the details that the rows under them have, ${what}: ${named}.`));
  return areNamed ? parents : undefined;
}
