import { addIfNew } from '../../../collections';
import { MAX_ROW_ID } from '../../../tables/document';
import type { WallDate } from '../../../time/date';
import type { Duration } from '../../../time/duration';
import { FileError } from '../../file-error';
import { note, quoted, type Remark } from '../../report';
import { describeGuesses } from './guesses';
import { readDateColumns, type DateQuestion, type ReadDates } from './date-columns';
import type { DateOrder } from '../text/date-text';
import type { ListedLink } from '../text/link-text';
import { ListReading, NOT_READ } from './list-reading';
import { ordersThatAddUp } from './agreement';
import { parseYesNo } from '../text/numbers';
import { holdsDates, textColumn, typedColumn, type NumberStyle, type OtherColumn } from './other-columns';
import type { Parents } from './outline';
import { namedRows, toCheck } from '../text/remarks';
import { rowKindOf } from '../text/row-kinds';
import { namedStatus, progressOf } from '../text/statuses';
import { isFilled, type Sheet, type SheetFile } from '../cells/sheet';
import { usualSpellings } from './spellings';
import { findNamings, readPredecessors } from './task-links';
import { readOutline } from './task-outline';
import type { TextColumn } from '../layout/text-columns';
import { durationReader, peopleReader, progressReader, statusReader, type Assignment } from './task-values';
import { endsBefore } from './working-week';
import { DATE_USES, type Mapping, type Timeline, type Use } from '../layout/uses';

/** A value for each task, in order. It is empty where the file has no such column. */
type Values<Value> = readonly (Value | undefined)[];

/** What a sheet says, typed and with its references resolved, but not yet a plan. */
export interface TaskList {
  readonly names: readonly string[];
  /** Each task's row, as a spreadsheet numbers it. */
  readonly rowNumbers: readonly number[];
  readonly rowIds: number[];
  readonly durations: Values<Duration>;
  readonly bestCases: Values<Duration>;
  readonly worstCases: Values<Duration>;
  readonly starts: Values<WallDate>;
  readonly ends: Values<WallDate>;
  readonly dues: Values<WallDate>;
  readonly targets: Values<WallDate>;
  readonly actualStarts: Values<WallDate>;
  readonly actualFinishes: Values<WallDate>;
  readonly keyResults: Values<string>;
  readonly links: readonly (readonly ListedLink[])[];
  readonly parents: Parents;
  readonly people: Values<readonly Assignment[]>;
  readonly statuses: Values<string>;
  readonly progress: Values<number>;
  readonly milestones: Values<boolean>;
  readonly others: readonly OtherColumn[];
  /** The tasks that have a date or a duration which could not be read. */
  readonly withUnreadTimes: ReadonlySet<number>;
  /** Backplan wrote the sheet, so some of its columns are results and not inputs. */
  readonly isOwnExport: boolean;
  readonly question?: DateQuestion;
  /** The parts that were needed, as they were taken. */
  readonly timeline: Timeline;
  readonly chart: Mapping['chart'];
  readonly remarks: readonly Remark[];
}

const MILESTONE: Duration = { amount: 0, unit: 'day', elapsed: false };

/** A column such as "Completed At" gives the status, and stays as well. */
const isKept = (column: TextColumn): boolean =>
  column.use === 'other' || column.use === 'rowKind' || (column.use === 'status' && holdsDates(column));

/** The file's ids where each is a different whole number. Tasks without one follow the highest. */
function readRowIds(reading: ListReading): number[] {
  const column = reading.column('id');
  const given = column?.cells.filter(Boolean).map((cell) => cell.replace(/\.0$/, '')) ?? [];
  const fits = given.every((cell) => /^(0|[1-9]\d*)$/.test(cell) && Number(cell) < MAX_ROW_ID / 2);
  if (column && fits && new Set(given).size === given.length) {
    let highest = given.reduce((most, cell) => Math.max(most, Number(cell)), 0);
    return column.cells.map((cell) => (cell === '' ? ++highest : Number(cell)));
  }
  if (column) {
    reading.keepAsText(column);
    const seen = new Set<string>();
    const isReferredTo = (['predecessors', 'successors', 'parent'] as const).some((use) =>
      reading.column(use)?.cells.some(isFilled),
    );
    for (const [task, cell] of column.cells.entries()) {
      if (cell === '' || addIfNew(seen, cell)) continue;
      if (!isReferredTo) {
        reading.remarks.push(
          note(`some ids come twice, such as ${quoted(cell)}, so the tasks were numbered anew.`, column.header),
        );
        break;
      }
      const message = `"${cell}" is also the id of an earlier row. Links to it go to the nearest such row above.`;
      reading.remarks.push({
        kind: 'problem',
        row: (reading.rows.places[task] ?? 0) + 1,
        column: column.header,
        message,
      });
    }
  }
  return reading.rows.places.map((_, task) => task + 1);
}

/** The month comes first almost only in English lists that write dates with slashes. */
function usualDateOrder(sheet: Sheet, columns: readonly TextColumn[]): DateOrder {
  const isEnglish = columns.some(({ header }) => /start|due|end|finish|date$|deadline/i.test(header));
  return isEnglish && sheet.separator !== ';' && columns.some(({ cells }) => cells.find(isFilled)?.includes('/'))
    ? 'mdy'
    : 'dmy';
}

/** The orders of day and month in which start plus days is this column. */
function ordersOf(reading: ListReading, last: 'end' | 'due'): DateOrder[] {
  const [start, days, end] = (['start', 'duration', last] as const).map((use) => reading.column(use));
  return start && days && end && !reading.isOwnExport ? ordersThatAddUp(start, days, end, last === 'due') : [];
}

function orderBorneOut(reading: ListReading): DateOrder | undefined {
  const orders = ordersOf(reading, reading.column('end') ? 'end' : 'due');
  return orders.length === 1 ? orders[0] : undefined;
}

function readMilestones(reading: ListReading): Values<boolean> {
  return reading.column('milestone')
    ? reading.values('milestone', 'is not yes or no', () => (cell) => parseYesNo(cell) ?? cell === '1')
    : reading.values('rowKind', '', () => (cell) => rowKindOf(cell) === 'milestone');
}

/** A milestone with no duration takes no time, unless its dates are days apart. */
function withMilestones(
  durations: Values<Duration>,
  { milestones, starts, ends }: Pick<TaskList, 'milestones' | 'starts' | 'ends'>,
): Values<Duration> {
  if (!milestones.includes(true)) return durations;
  return milestones.map((isMilestone, task) => {
    const spansDays = starts[task] && ends[task] && starts[task].day !== ends[task].day;
    return durations[task] ?? (isMilestone && !spansDays ? MILESTONE : undefined);
  });
}

function endsInOrder(reading: ListReading, starts: Values<WallDate>, ends: Values<WallDate>): Values<WallDate> {
  return ends.map((end, task) => {
    const start = starts[task];
    if (!start || !end || !endsBefore(start, end)) return end;
    reading.notRead(
      task,
      reading.column('end')!,
      `is before the start on ${String(start)}, so only the start was used`,
    );
    return undefined;
  });
}

/** A 0 between dates that are days apart is a formula's slip or a cell not filled in yet, and makes no milestone. */
function withoutFalseZeros(
  reading: ListReading,
  durations: Values<Duration>,
  { milestones, starts, ends }: Pick<TaskList, 'milestones' | 'starts' | 'ends'>,
): Values<Duration> {
  if (reading.isOwnExport) return durations;
  return durations.map((duration, task) => {
    const [start, end] = [starts[task], ends[task]];
    if (duration?.amount !== 0 || milestones[task] || !start || !end || end.day <= start.day) return duration;
    const fault = `does not fit the dates, so the task runs from ${String(start)} to ${String(end)} and is no milestone`;
    reading.notRead(task, reading.column('duration')!, fault);
    return undefined;
  });
}

/** In a sheet that Backplan wrote, two spellings are two rows. */
function spellingsIn(reading: ListReading, use: Use, names: readonly string[]): (name: string) => string {
  if (reading.isOwnExport) return (name) => name;
  return usualSpellings(names, reading.column(use)?.header ?? '', reading.remarks);
}

function readKeyResults(reading: ListReading): Values<string> {
  const names = reading.values('keyResult', '', () => (cell) => cell);
  const given = names.filter((name) => name !== undefined);
  const usual = spellingsIn(reading, 'keyResult', given);
  return names.map((name) => name && usual(name));
}

/** A list that is sorted by person may name each only once, to the left of their first task. */
function describeNamedOnce({ rows, mapping }: ListReading, { cells, index, header }: TextColumn): Remark[] {
  const named = cells.filter(isFilled);
  const isOnceEach = named.length > 1 && new Set(named).size === named.length && named.length <= cells.length / 2;
  if (!isOnceEach || !isFilled(cells[0]) || index > mapping.uses.indexOf('task')) return [];
  const others = cells.flatMap((cell, task) =>
    isFilled(cell) ? [] : { name: rows.names[task]!, row: rows.places[task]! + 1 },
  );
  const message = `each person is named once, and may be meant for the rows below too. These were given to nobody: ${namedRows(others)}.`;
  return [toCheck(message, header)];
}

function readPeople(reading: ListReading): TaskList['people'] {
  const columns = reading.rows.columns.filter(({ use }) => use === 'assignee');
  if (columns.length === 1 && !reading.isOwnExport) reading.remarks.push(...describeNamedOnce(reading, columns[0]!));
  const read = columns.map((column) => reading.read(column, '', peopleReader(column)));
  const people =
    read.length > 1 ? read[0]!.map((_, task) => read.flatMap((each) => each[task] ?? [])) : (read[0] ?? []);
  const given = people.flatMap((assigned) => assigned?.map(({ name }) => name) ?? []);
  const usual = spellingsIn(reading, 'assignee', given);
  return people.map((assigned) => assigned?.map((each) => ({ ...each, name: usual(each.name) })));
}

/** A task that is done is 100% complete, and one that is still to do 0%, unless the list gives its own figure. */
function readProgress(reading: ListReading): Pick<TaskList, 'statuses' | 'progress'> {
  const toldBy = (reading.column('progress') ?? reading.column('actualFinish'))?.header;
  const statuses = reading.values('status', '', (column) => statusReader(column, toldBy, reading.remarks));
  const given = reading.values('progress', 'is not a percentage', progressReader);
  if (reading.isOwnExport || statuses.length === 0) return { statuses, progress: given };
  return {
    statuses,
    progress: statuses.map((status, task) => given[task] ?? progressOf(status && namedStatus(status))),
  };
}

/** Call it last: its final column holds what all the others could not read. */
function readOtherColumns(reading: ListReading, { dates }: ReadDates, style: NumberStyle): OtherColumn[] {
  const { rows, remarks, keptAsText, unread } = reading;
  const others = rows.columns.flatMap((column) => {
    if (isKept(column)) return typedColumn(column, dates.get(column.index), style, remarks);
    return column.use === 'wbs' || keptAsText.has(column) ? textColumn(column.header, column.cells) : [];
  });
  if (unread.size === 0) return others;
  const texts = rows.places.map((_, task) => unread.get(task) ?? '');
  return [...others, textColumn(NOT_READ, texts)];
}

export function readTaskList(file: SheetFile, mapping: Mapping, today: WallDate): TaskList {
  const sheet = file.sheets[mapping.sheet];
  if (!sheet || !mapping.uses.includes('task'))
    throw new FileError('Choose the column that holds the names of the tasks.');
  const reading = new ListReading(sheet, mapping, today);
  const { rows, remarks } = reading;
  const style: NumberStyle = { usual: sheet.separator === ';' ? ',' : '.', isCertain: !sheet.separator };
  const dateColumns = rows.columns.filter(
    (column) => DATE_USES.includes(column.use) || (isKept(column) && holdsDates(column)),
  );
  const usualOrder = usualDateOrder(sheet, dateColumns);
  const dated = readDateColumns(dateColumns, {
    dateOrder: mapping.dateOrder,
    borneOut: orderBorneOut(reading),
    usualOrder,
    year: () => reading.timeline.year(),
  });
  const dates = (use: Use): Values<WallDate> =>
    reading.values(use, 'is not a date', (column) => (cell) => dated.dates.get(column.index)?.get(cell));
  const lengths = (use: Use): Values<Duration> =>
    reading.values(use, 'is not a duration', (column) => durationReader(column, style, remarks));

  const starts = dates('start');
  const dues = dates('due');
  const ends =
    reading.column('end') || ordersOf(reading, 'due').length === 0 ? endsInOrder(reading, starts, dates('end')) : dues;
  const milestones = readMilestones(reading);
  const durations = withoutFalseZeros(reading, lengths('duration'), {
    milestones,
    starts,
    ends: reading.column('end') ? ends : dues,
  });
  const parents = readOutline(reading, findNamings(reading, 'parent'), starts, ends);
  return {
    names: rows.names.map((name) => name.trim()),
    rowNumbers: rows.places.map((place) => place + 1),
    rowIds: readRowIds(reading),
    durations: withMilestones(durations, { milestones, starts, ends }),
    milestones,
    bestCases: lengths('bestCase'),
    worstCases: lengths('worstCase'),
    starts,
    ends,
    dues,
    targets: dates('target'),
    actualStarts: dates('actualStart'),
    actualFinishes: dates('actualFinish'),
    keyResults: readKeyResults(reading),
    links: readPredecessors(reading, findNamings(reading, 'predecessors'), parents, starts, ends),
    parents,
    people: readPeople(reading),
    ...readProgress(reading),
    others: readOtherColumns(reading, dated, style),
    withUnreadTimes: reading.withUnreadTimes,
    isOwnExport: reading.isOwnExport,
    question: dated.question,
    timeline: reading.timeline.used,
    chart: reading.chart,
    remarks: [
      file.remarks,
      sheet.remarks ?? [],
      describeGuesses(file, reading),
      dated.remarks,
      remarks,
      reading.timeline.remarks,
    ].flat(),
  };
}
