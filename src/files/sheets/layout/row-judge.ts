// Tells a task's row from a heading, a total, a note or a further line of the header.
import { countFilled, folded, isFilled, meansNothing } from '../cells/sheet';
import { parseDateCell } from '../text/date-text';
import { readDuration } from '../text/durations';
import { parsePeriods } from '../text/periods';
import { namesEveryKind, rowKindOf } from '../text/row-kinds';
import { labelsOf, scalesIn } from './chart-scale';
import { rowText } from './header-and-body';
import { isOwnExport } from './own-export';
import { DATE_USES, SCHEDULE_USES, type Use } from './uses';

type Row = readonly string[];

/** Where a row stands: before any task, among the tasks, at their end, or under them after a gap. `notes` is a footer under tasks that nearly all have details. */
export type Place = 'first' | 'among' | 'last' | 'footer' | 'notes';
/** What a row turns out to be. Without a name it is no task. */
interface Verdict {
  readonly name?: string;
  /** For a heading: the column that holds its name. */
  readonly headingAt?: number;
  readonly problem?: string;
  /** It holds one more person for the task above. */
  readonly continues?: boolean;
  /** It repeats the header, or is one more line of it. */
  readonly isHeader?: boolean;
}

const TOTAL_WORD =
  '(totals?|totale|totaal|totalt|summe|gesamt(summe)?|zwischensumme|razem|celkem|toplam|i alt|tong( cong)?|итого|всего|[合小总總][計计]|합계|소계|총계)';
const OF_WORK =
  '(de |of |in )?(project|estimated|planned|days|hours|weeks|duration|time|effort|cost|horas|dias|heures|jours|stunden|tage)';
const TOTAL = new RegExp(
  `^(grand |sub[- ]?|sous[- ]|${OF_WORK} )?(sum|suma|summa|${TOTAL_WORD})( ${OF_WORK})*( ?\\(.*\\))? ?:?$`,
);
/** Excel's own Gantt template closes with these lines, in each of its languages. */
const TEMPLATE_END =
  /^(inser|insir|fuge|voeg|встав).*\b(rows?|lignes?|filas?|linhas?|zeilen?|rij|righe)|встав.*строк|[行행].*(挿入|插入|삽입)|插入.*行|empty row|пустая строка|ligne vide|fila vacia|linha vazia|leere zeile|riga vuota|空の?行/;
const TIME_SCALE = /^((year|quarter|month|week|weekday|day|date)s?|)$/;

/** A template's unused rows hold zeros, unticked boxes, errors and marks such as `<>`. */
const saysSomething = (cell: string): boolean =>
  /[\p{L}\p{N}]/u.test(cell) && !meansNothing(cell.trim()) && !/^(0+%?|false|no|#\w+[!?])$/i.test(cell.trim());

export class RowJudge {
  private readonly nameAt: number;
  private readonly idAt: number;
  private readonly kindAt: number;
  private readonly isOwnExport: boolean;
  /** The columns with sentences beside the names, such as a template's help. They head nothing. */
  private readonly asides: ReadonlySet<number>;

  constructor(
    private readonly headers: readonly string[],
    private readonly uses: readonly Use[],
    rows: readonly Row[],
  ) {
    const kindAt = uses.indexOf('rowKind');
    this.kindAt = namesEveryKind(rows.map((row) => row[kindAt] ?? '')) ? kindAt : -1;
    this.nameAt = uses.indexOf('task');
    this.idAt = uses.indexOf('id');
    this.isOwnExport = isOwnExport(headers);
    const named = rows.slice(0, 50).filter((row) => isFilled(row[this.nameAt]));
    this.asides = new Set([...headers.keys()].filter((at) => named.some((row) => (row[at]?.length ?? 0) > 100)));
  }

  /** `banner` is the column of a cell that is merged across the name's. */
  judge(row: Row, name: string | undefined, where: Place, banner?: number): Verdict {
    const kind = rowKindOf(row[this.kindAt]);
    // What Backplan wrote is a task however it looks. A row that was added in a spreadsheet may not be.
    if (this.isOwnExport && /^\s*\d/.test(row[this.idAt] ?? '')) return { name: name ?? '' };
    if (this.repeatsHeader(row)) return { isHeader: true };
    if (where === 'first' && !isFilled(name) && this.isTimeScale(row)) return { isHeader: true };
    if (kind === 'aside' || this.isAside(row, where))
      return { problem: `left out, as it does not look like a task: ${rowText(row)}.` };
    if (!isFilled(name))
      return isFilled(row[banner ?? -1]) ? { name: row[banner!], headingAt: banner } : this.judgeNameless(row, where);
    return { name, headingAt: kind === 'heading' ? this.nameAt : undefined };
  }

  private repeatsHeader(row: Row): boolean {
    const isHeader = (at: number): boolean => isFilled(row[at]) && row[at]!.trim() === this.headers[at];
    return isHeader(this.nameAt) && row.some((_, at) => at !== this.nameAt && isHeader(at));
  }

  /** Whether a row has a date or a duration that can be read, an id or a status. */
  hasDetails(row: Row): boolean {
    return row.some((cell, at) => {
      const use = isFilled(cell) ? (this.uses[at] ?? 'other') : 'other';
      if (DATE_USES.includes(use)) return parseDateCell(cell.trim()) ?? parsePeriods(cell);
      if (use === 'duration') return readDuration(cell.trim());
      return (
        use === 'status' ||
        use === 'progress' ||
        ((use === 'id' || use === 'wbs') && /^\s*[A-Z]{0,5}-?\d[\d.]*\s*$/.test(cell))
      );
    });
  }

  /** Whether a row has a task's own times: two of a start, an end and a duration. */
  hasTimes(row: Row): boolean {
    const isTime = (cell: string, at: number): unknown =>
      this.uses[at] === 'duration'
        ? readDuration(cell.trim())
        : DATE_USES.includes(this.uses[at] ?? 'other') && parseDateCell(cell.trim());
    return row.filter(isTime).length > 1;
  }

  /** Whether a row has anything under a date's header, if only a word such as "Done". */
  hasDate(row: Row): boolean {
    return row.some((cell, at) => DATE_USES.includes(this.uses[at] ?? 'other') && isFilled(cell));
  }

  private isScheduled(row: Row): boolean {
    return row.some((cell, at) => SCHEDULE_USES.includes(this.uses[at] ?? 'other') && saysSomething(cell));
  }

  /** A further line of the header, with the weeks or days of a chart that is painted in cells. */
  private isTimeScale(row: Row): boolean {
    const marks = row.filter(
      (cell, at) => at > this.nameAt && isFilled(cell) && ['other', 'skip'].includes(this.uses[at] ?? 'other'),
    );
    const name = folded(row[this.nameAt]?.trim() ?? '');
    if (marks.length < 2 || marks.length !== countFilled(row) - Number(name !== '')) return false;
    return TIME_SCALE.test(name) || scalesIn(labelsOf(marks), Math.max(marks.length, 5)).length > 0;
  }

  /** A total, a comment, or a line such as "Printed 4 Jan 2027". */
  private isAside(row: Row, where: Place): boolean {
    if (/^(#|\/\/)\s*\D/.test(row[0] ?? '') && this.headers.length > 1 && countFilled(row) === 1) return true;
    if (!this.isScheduled(row) && TEMPLATE_END.test(folded(row[this.nameAt] ?? ''))) return true;
    if (where === 'first')
      return this.isTimeScale(row) || /^(task|activity) (name|title)$/i.test(row[this.nameAt]?.trim() ?? '');
    if (where === 'among') return isFilled(row[this.nameAt]) && this.isTotal(row) && !this.hasDate(row);
    if (where === 'notes' || /^\s*([*※]|注)/.test(row[this.nameAt] ?? '')) return true;
    const name = row[this.nameAt]?.trim() ?? '';
    if (where === 'footer' && (name === '' || /[:©]|\d{4}/.test(name))) return true;
    return this.isTotal(row);
  }

  /** It says so, or it has no name and only numbers. */
  isTotal(row: Row): boolean {
    const name = row[this.nameAt]?.trim() ?? '';
    if (/\d/.test(row[this.idAt] ?? '')) return false;
    const isSum = name === '' && row.some(saysSomething) && row.every((cell) => /^[\d.,% ]*$/.test(cell));
    return isSum || TOTAL.test(folded(name || (row.find(isFilled)?.trim() ?? '')));
  }

  private judgeNameless(row: Row, where: Place): Verdict {
    const filled = [...row.keys()].filter((at) => isFilled(row[at]) && this.uses[at] !== 'other');
    if (filled.length === 1 && this.uses[filled[0]!] === 'assignee' && countFilled(row) === 1)
      return { continues: true };
    const isScheduled = this.isScheduled(row);
    // Primavera writes the name of a group of activities where their ids stand.
    const headingAt = row.findLastIndex(
      (cell, at) =>
        at < this.nameAt &&
        !this.asides.has(at) &&
        /\p{L}.* \S|\p{L}{4}(?![-_]?\d)|[\p{sc=Han}\p{sc=Hangul}]{2}/u.test(cell) &&
        !['start', 'end', 'due', 'status', 'assignee', 'rowKind'].includes(this.uses[at] ?? ''),
    );
    if (headingAt >= 0 && (isScheduled || this.hasDetails(row) || countFilled(row) === 1))
      return { name: row[headingAt], headingAt };
    // Words under a date's header, such as "Deadline:", are a label. Before any task, they add to the header.
    if (isScheduled && (this.hasDetails(row) || (countFilled(row) > 1 && where !== 'first')))
      return { name: '', problem: 'the task has no name.' };
    const hasText = row.some((cell, at) => at !== this.idAt && saysSomething(cell));
    return hasText ? { problem: `left out, as it names no task: ${rowText(row)}.` } : {};
  }
}
