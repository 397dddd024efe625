// In plain text, a phase may show only in its dates, which run from the start of the rows under it to their end:
//
//   Beds   1 Mar   9 Mar
//   Dig    1 Mar   3 Mar      Beds heads Dig and Sow
//   Sow    4 Mar   9 Mar
import type { WallDate } from '../../../time/date';
import { isFilled } from '../cells/sheet';
import { namedRows, toCheck } from '../text/remarks';
import type { ListReading } from './list-reading';
import type { Parents } from './outline';

type Dates = readonly (WallDate | undefined)[];

/** For each row that spans the rows under it exactly, the last of those. Not all of them may run side by side. */
function findSpans(starts: Dates, ends: Dates): Map<number, number> {
  const from = (task: number): number => starts[task]?.day ?? NaN;
  const to = (task: number): number => ends[task]?.day ?? NaN;
  const liesIn = (task: number, outer: number): boolean =>
    from(task) >= from(outer) && to(task) <= to(outer) && to(task) - from(task) < to(outer) - from(outer);
  const lastInside = starts.map((_, task) => task);
  const spans = new Map<number, number>();
  for (let task = starts.length - 1; task >= 0; task--) {
    const inside: number[] = [];
    for (let next = task + 1; liesIn(next, task); next = lastInside[next]! + 1) {
      inside.push(next);
      lastInside[task] = lastInside[next]!;
    }
    const isSpanned = from(task + 1) === from(task) && inside.some((each) => to(each) === to(task));
    if (isSpanned && inside.some((each) => from(each) >= to(task + 1))) spans.set(task, lastInside[task]!);
  }
  return spans;
}

/** One such row may be a long task, so they are an outline only where several hold nearly the whole list. */
export function parentsBySpans(reading: ListReading, starts: Dates, ends: Dates): Parents | undefined {
  const { names, places, columns } = reading.rows;
  const spans = reading.isOwnExport ? new Map<number, number>() : findSpans(starts, ends);
  if (spans.size === 0) return undefined;
  const open: number[] = [];
  const parents = names.map((_, task) => {
    while (open.length > 0 && spans.get(open.at(-1)!)! < task) open.pop();
    const parent = open.at(-1);
    if (spans.has(task)) open.push(task);
    return parent;
  });
  const strays = parents.filter((parent, task) => parent === undefined && !spans.has(task)).length;
  // A link between a phase and one of its tasks would be lost.
  const isLinked = columns.some(
    ({ use, cells }) => (use === 'predecessors' || use === 'successors') && cells.some(isFilled),
  );
  const isOutline = spans.size > 1 && strays <= names.length / 6 && !isLinked;
  const named = namedRows(
    [...spans.keys()].toReversed().map((task) => ({ name: names[task]!, row: places[task]! + 1 })),
  );
  const what = isOutline
    ? 'so they were read as phases. Outdent the rows under any that is a task'
    : 'and may be phases, but were read as tasks. Indent the rows under any that is a phase';
  reading.remarks.push(toCheck(`The dates of these span the rows under them exactly, ${what}: ${named}.`));
  return isOutline ? parents : undefined;
}
