// Groups, indents and bold may each show another outline. The dates decide between them:
//
//   Beds (bold)
//   Dig        1 Mar
//     Sow      2 Mar     The indent puts Sow inside Dig, which ends before it. So the bold is followed.
import type { WallDate } from '../../../time/date';
import { note, type Remark } from '../../report';
import { namedRows, toCheck } from '../text/remarks';
import type { ListReading } from './list-reading';
import { showsOutline, type Parents } from './outline';

type Dates = readonly (WallDate | undefined)[];

export interface OutlineClue {
  /** As the report calls it. */
  readonly name: string;
  /** It is a matter of spacing, which may be a slip. */
  readonly isLayout?: boolean;
  /** It may add to the report. That is kept only for the clue that is followed. */
  readonly read: () => Parents | undefined;
}

interface Weighed {
  readonly clue: OutlineClue;
  readonly parents: Parents;
  readonly remarks: readonly Remark[];
  /** How many rows speak for this outline, and how many against it. */
  readonly support: number;
  readonly faults: number;
}

/** How many subtasks lie within their summary's dates, and how many outside. */
export function countWithin(parents: Parents, starts: Dates, ends: Dates): { within: number; outside: number } {
  const verdicts = parents.flatMap((parent = -1, task) => {
    const [from, to, start, end] = [starts[parent], ends[parent], starts[task], ends[task]];
    return from && to && start && end ? from.day <= start.day && end.day <= to.day : [];
  });
  return { within: verdicts.filter(Boolean).length, outside: verdicts.filter((is) => !is).length };
}

const scoreOf = ({ support, faults }: Weighed): number => support - 2 * faults;

const conflict = (one: Parents, other: Parents): boolean =>
  one.some((parent, task) => parent !== undefined && other[task] !== undefined && other[task] !== parent);

/** The outline of the first clue that shows one, unless that is a matter of spacing and another fits the dates better. */
export function weighClues(reading: ListReading, clues: readonly OutlineClue[], starts: Dates, ends: Dates): Parents {
  const { rows, sheet, mapping, remarks } = reading;
  const nameAt = mapping.uses.indexOf('task');
  const isBold = rows.places.map((place) => sheet.isBold?.(place, nameAt) === true);
  const isDated = (task: number): boolean => Boolean(starts[task] ?? ends[task]);
  // A bold row with no dates, just over a plain one that has them, should head it.
  const headings = [...isBold.keys()].filter(
    (task) => isBold[task] && !isDated(task) && !isBold[task + 1] && isDated(task + 1),
  );
  const weigh = (clue: OutlineClue): Weighed => {
    const reported = remarks.length;
    const parents = clue.read() ?? [];
    const { within, outside } = countWithin(parents, starts, ends);
    const heading = headings.filter((task) => parents[task + 1] === task).length;
    return {
      clue,
      parents,
      remarks: remarks.splice(reported),
      support: within + heading,
      faults: outside + headings.length - heading,
    };
  };

  for (const [at, clue] of clues.entries()) {
    const first = weigh(clue);
    if (!showsOutline(first.parents) || !clue.isLayout) {
      remarks.push(...first.remarks);
      if (showsOutline(first.parents)) return first.parents;
      continue;
    }
    const others = clues
      .slice(at + 1)
      .filter(({ isLayout }) => isLayout || first.faults > 0)
      .map(weigh)
      .filter(({ parents }) => showsOutline(parents));
    const [best = first] = others
      .filter((other) => other.faults < first.faults && scoreOf(other) > scoreOf(first))
      .sort((a, b) => scoreOf(b) - scoreOf(a));
    const summaries = [...new Set(best.parents)].filter((task) => task !== undefined);
    const named = namedRows(summaries.map((task) => ({ name: rows.names[task]!, row: rows.places[task]! + 1 })));
    const { within, outside } = countWithin(best.parents, starts, ends);
    if (within === 0 && outside > 1 && summaries.every((task) => !isBold[task] && isDated(task))) {
      remarks.push(
        toCheck(
          `No outline was read from ${best.clue.name}, as the dates of these do not cover the rows under them: ${named}.`,
        ),
      );
      return [];
    }
    const rival =
      best === first ? others.find(({ clue, parents }) => clue.isLayout && conflict(parents, first.parents)) : first;
    const source = `The outline was read from ${best.clue.name}`;
    const reason = best === first ? 'where it differs' : 'which the dates bear out less';
    remarks.push(
      ...best.remarks,
      rival
        ? toCheck(`${source}, and not from ${rival.clue.name}, ${reason}. Check the summaries: ${named}.`)
        : note(`${source}.`),
    );
    return best.parents;
  }
  return [];
}
