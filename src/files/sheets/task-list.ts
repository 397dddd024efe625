import { MAX_ROW_ID } from '../../tables/document';
import type { WallDate } from '../../time/date';
import type { Duration } from '../../time/duration';
import { FileError } from '../file-error';
import type { Remark } from '../report';
import { describeChoices } from './choices';
import { readDateColumns, type DateQuestion } from './date-columns';
import type { DateOrder } from './date-text';
import type { ListedLink } from './link-text';
import { ListReading, NOT_READ } from './list-reading';
import type { Mapping } from './mapping';
import { parseYesNo } from './numbers';
import { holdsDates, textColumn, typedColumn, type NumberStyle, type OtherColumn } from './other-columns';
import type { Parents } from './outline';
import { isOwnExport } from './own-export';
import { rowKindOf } from './row-kinds';
import { isFilled, type Sheet, type Workbook } from './sheet';
import { usualSpellings } from './spellings';
import { findNamings, readPredecessors } from './task-links';
import { readOutline } from './task-outline';
import type { TextColumn } from './text-columns';
import {
  durationReader,
  peopleReader,
  progressReader,
  statusReader,
  type Assignment,
  type CellReader,
} from './task-values';
import { DATE_USES, type Use } from './uses';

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
  readonly keyResults: Values<string>;
  readonly links: readonly (readonly ListedLink[])[];
  readonly parents: Parents;
  readonly people: Values<readonly Assignment[]>;
  readonly statuses: Values<string>;
  readonly progress: Values<number>;
  readonly milestones: Values<boolean>;
  readonly others: readonly OtherColumn[];
  /** Backplan wrote the sheet, so some of its columns are results and not inputs. */
  readonly isOwnExport: boolean;
  readonly question?: DateQuestion;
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
    for (const [task, cell] of column.cells.entries()) {
      if (cell === '' || seen.size < seen.add(cell).size) continue;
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

/** Month first is the habit of English lists with slashes, and of hardly any other. */
function usualDateOrder(sheet: Sheet, columns: readonly TextColumn[]): DateOrder {
  const isEnglish = columns.some(({ header }) => /start|due|end|finish|date$|deadline/i.test(header));
  return isEnglish && sheet.separator !== ';' && columns.some(({ cells }) => cells.find(isFilled)?.includes('/'))
    ? 'mdy'
    : 'dmy';
}

export function readTaskList(workbook: Workbook, mapping: Mapping, today: WallDate): TaskList {
  const sheet = workbook.sheets[mapping.sheet];
  if (!sheet || !mapping.uses.includes('task'))
    throw new FileError('Choose the column that holds the names of the tasks.');
  const reading = new ListReading(sheet, mapping);
  const { rows, remarks } = reading;
  const style: NumberStyle = { usual: sheet.separator === ';' ? ',' : '.', isCertain: !sheet.separator };
  const dateColumns = rows.columns.filter(
    (column) => DATE_USES.includes(column.use) || (isKept(column) && holdsDates(column)),
  );
  const dated = readDateColumns(dateColumns, {
    dateOrder: mapping.dateOrder,
    usualOrder: usualDateOrder(sheet, dateColumns),
    today,
  });
  const values = <Value>(use: Use, fault: string, reader: (column: TextColumn) => CellReader<Value>): Values<Value> => {
    const column = reading.column(use);
    return column ? reading.read(column, fault, reader(column)) : [];
  };
  const dates = (use: Use): Values<WallDate> =>
    values(
      use,
      'is not a date',
      ({ index }) =>
        (cell) =>
          dated.dates.get(index)?.get(cell),
    );

  const [starts, ends] = [dates('start'), dates('end')];
  const lengths = (use: Use): Values<Duration> =>
    values(use, 'is not a duration', (column) => durationReader(column, style, remarks));
  const durations = lengths('duration');
  const milestones = reading.column('milestone')
    ? values('milestone', 'is not yes or no', () => (cell) => parseYesNo(cell) ?? cell === '1')
    : values('rowKind', '', () => (cell) => rowKindOf(cell) === 'milestone');
  const takesNoTime = (task: number): boolean =>
    milestones[task] === true && !(starts[task] && ends[task] && starts[task].day !== ends[task].day);
  const isOwn = isOwnExport(rows.columns.map(({ header }) => header));
  const spelled = (use: Use, names: Iterable<string>): ((name: string) => string) =>
    isOwn ? (name) => name : usualSpellings(names, reading.column(use)?.header ?? '', remarks);
  const keyResults = values('keyResult', '', () => (cell) => cell);
  const people = values('assignee', '', peopleReader);
  const keyResultName = spelled(
    'keyResult',
    keyResults.flatMap((name) => name ?? []),
  );
  const personName = spelled(
    'assignee',
    people.flatMap((assigned) => assigned?.map(({ name }) => name) ?? []),
  );
  const namings = findNamings(reading);
  const parents = readOutline(reading, namings);
  const list = {
    names: rows.names.map((name) => name.trim()),
    rowNumbers: rows.places.map((place) => place + 1),
    rowIds: readRowIds(reading),
    durations: milestones.includes(true)
      ? milestones.map((_, task) => durations[task] ?? (takesNoTime(task) ? MILESTONE : undefined))
      : durations,
    milestones,
    bestCases: lengths('bestCase'),
    worstCases: lengths('worstCase'),
    starts,
    ends,
    dues: dates('due'),
    targets: dates('target'),
    keyResults: keyResults.map((name) => name && keyResultName(name)),
    links: readPredecessors(reading, namings, parents, starts, ends),
    parents,
    people: people.map((assigned) => assigned?.map((each) => ({ ...each, name: personName(each.name) }))),
    statuses: values('status', '', (column) => statusReader(column, remarks)),
    progress: values('progress', 'is not a percentage', progressReader),
  };
  const others = rows.columns.flatMap((column) => {
    if (isKept(column)) return typedColumn(column, dated.dates.get(column.index), style, remarks);
    return column.use === 'wbs' || reading.keptAsText.has(column) ? textColumn(column.header, column.cells) : [];
  });
  if (reading.unread.size > 0)
    others.push(
      textColumn(
        NOT_READ,
        rows.places.map((_, task) => reading.unread.get(task) ?? ''),
      ),
    );
  return {
    ...list,
    others,
    isOwnExport: isOwn,
    question: dated.question,
    remarks: [...workbook.remarks, ...describeChoices(workbook, reading), ...dated.remarks, ...remarks],
  };
}
