// Reads a list's links.
import type { WallDate } from '../../../time/date';
import { note, quoted } from '../../report';
import { readDuration, unitInHeader } from '../text/durations';
import { readLinks, readLinkType, type ListedLink } from '../text/link-text';
import type { ListReading } from './list-reading';
import type { Parents } from './outline';
import { byCells, byColumn, byRowNumbers, chooseNaming, type Namings, type Plausibility } from './references';
import { remembering } from '../cells/sheet';
import type { TextColumn } from '../layout/text-columns';
import type { Use } from '../layout/uses';

type Dates = readonly (WallDate | undefined)[];

const KEY_HEADER = /id\b|key|code/i;
const MOST_KEYS = 12;
const NO_LINKS: readonly ListedLink[] = [];

/** The ways in which a column with this use may name tasks. */
export function findNamings(reading: ListReading, referring: Use): Namings {
  const { columns, names, places } = reading.rows;
  const byName = byCells(names.map((name) => name.trim()));
  const declared = [reading.column('id'), reading.column('wbs')].flatMap((column) =>
    column ? [byColumn(column)] : [],
  );
  const mayBeKey = ({ use, index, header, cells }: TextColumn): boolean => {
    const sample = cells.slice(0, 200).filter(Boolean);
    if (use !== 'other' || sample.length === 0) return false;
    // Any column of whole numbers matches some row numbers by chance. Codes match only if they are meant.
    if (sample.every((cell) => /^\d{1,3}$/.test(cell)))
      return (index < 2 || KEY_HEADER.test(header)) && new Set(sample).size === sample.length;
    return new Set(sample).size >= 0.75 * sample.length;
  };
  const others = columns
    .filter(mayBeKey)
    .slice(0, MOST_KEYS)
    .map((column) => byColumn(column, `matched with the column ${column.header}.`));
  const startsWithProject = [reading.column('wbs'), reading.column('level')].some(
    (column) => column?.cells[0] === '0' && column.cells.lastIndexOf('0') === 0,
  );
  // Where the ids are small numbers themselves, a number that is none of them is a task that the export lacks.
  const ids = reading.column('id')?.cells ?? [];
  const hasNumbers = ids.some((cell) => /^\d\d?$/.test(cell)) && !ids.some((cell) => /^\d+\.[1-9]/.test(cell));
  const counted = byRowNumbers(places, reading.mapping.headerRow, startsWithProject);
  // With no ids, whole numbers are more often row numbers than WBS numbers.
  const only = declared.length === 1 ? (reading.column('wbs') ?? reading.column('id')) : undefined;
  const isDotted = columns.some(
    ({ use, cells }) =>
      use === referring && cells.some((cell) => /(^|[,;] ?)\d+\.\d/.test(cell.replace(/[+-]\d+,/g, ''))),
  );
  if (referring !== 'parent' && !isDotted && only?.cells.some((cell) => /^\d+\.[1-9]/.test(cell)))
    return {
      written: [byName, ...others],
      counted: [...counted.slice(0, 1), ...declared, ...counted.slice(1)],
      byName,
    };
  return { written: [...declared, byName, ...others], counted, byName, countsOnlyByDates: hasNumbers };
}

/** A task that starts just after the other ends very likely waits for it; none waits for its own summary. */
function plausibility(parents: Parents, starts: Dates, ends: Dates): Plausibility {
  return (later, earlier) => {
    if (parents[later] === earlier || parents[earlier] === later) return -1;
    const gap = (starts[later]?.day ?? NaN) - (ends[earlier]?.day ?? NaN);
    if (Number.isNaN(gap)) return earlier < later ? 0.2 : 0;
    return gap < 0 ? -0.5 : gap <= 3 ? 1 : 0.2;
  };
}

/** Adds the types and lags that have columns of their own. A cell holds one for each link, or one for all. */
function linkDetails(reading: ListReading): (links: ListedLink[], task: number) => ListedLink[] {
  const listed = <Value>(
    use: Use,
    fault: string,
    read: (text: string, header: string) => Value | undefined,
  ): (Value[] | undefined)[] => {
    const column = reading.column(use);
    const readAll = (cell: string): Value[] | undefined => {
      const values = cell.split(/[,;]/).map((text) => read(text.trim(), column!.header));
      return values.every((value) => value !== undefined) ? values : undefined;
    };
    return column ? reading.read(column, fault, remembering(readAll)) : [];
  };
  const types = listed('linkType', 'is not a type of link', readLinkType);
  const lags = listed('lag', 'is not a lag', (text, header) => readDuration(text, unitInHeader(header)));
  return (links, task) => {
    if (!types[task] && !lags[task]) return links;
    return links.map((link, at) => {
      const lag = lags[task]?.[at] ?? lags[task]?.[0];
      return {
        ...link,
        type: link.type ?? types[task]?.[at] ?? types[task]?.[0],
        lag: link.lag ?? (lag?.amount ? lag : undefined),
      };
    });
  };
}

/** Each task's predecessors. A link that is given twice counts once, with its type and lag if either has them. */
export function readPredecessors(
  reading: ListReading,
  namings: Namings,
  parents: Parents,
  starts: Dates,
  ends: Dates,
): (readonly ListedLink[])[] {
  const lists: (ListedLink[] | undefined)[] = Array.from(reading.rows.places, () => undefined);
  const follows = plausibility(parents, starts, ends);
  const detailed = linkDetails(reading);
  const columns = reading.rows.columns.filter(({ use }) => use === 'predecessors' || use === 'successors');
  const references = columns.map(({ use, cells }) => ({
    cells,
    plausibility: use === 'predecessors' ? follows : (from: number, to: number) => follows(to, from),
  }));
  const naming = chooseNaming(references, namings);
  if (naming.remark) reading.remarks.push(note(naming.remark, columns[0]!.header));
  for (const column of columns) {
    const { use, cells } = column;
    let hasToldOfCut = false;
    for (const [task, cell] of cells.entries()) {
      if (cell === '') continue;
      const { links, unread, isCut } = readLinks(cell, (reference) => naming.find(reference, task));
      if (isCut && !hasToldOfCut && /\d\.\d/.test(cell)) {
        reading.remarks.push(
          note(`no task has the id ${quoted(cell)}, so it was read as several links.`, column.header),
        );
        hasToldOfCut = true;
      }
      if (unread.length > 0)
        reading.notRead(
          task,
          column,
          `${links.length > 0 ? `holds ${unread.slice(0, 5).map(quoted).join(' and ')}, which ` : ''}names no task of this list`,
        );
      for (const link of use === 'predecessors' ? detailed(links, task) : links) {
        if (link.task === task) reading.notRead(task, column, 'links the task to itself');
        else if (use === 'predecessors') (lists[task] ??= []).push(link);
        else (lists[link.task] ??= []).push({ ...link, task });
      }
    }
  }
  return lists.map((links) => {
    if (!links || links.length === 1) return links ?? NO_LINKS;
    const distinct = new Map<number, ListedLink>();
    for (const link of links)
      if (!distinct.get(link.task)?.type && !distinct.get(link.task)?.lag) distinct.set(link.task, link);
    return [...distinct.values()];
  });
}
