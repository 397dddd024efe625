import { MAX_FORMULA_LENGTH } from '../../../formulas/language/syntax';
import { keyResultsOf, tasksOf } from '../../../plan/keys';
import type { Column } from '../../../tables/column';
import type { Row } from '../../../tables/row';
import type { Table } from '../../../tables/table';
import { FIT, matchRows } from '../../names/match-rows';
import { all, columnsOf, formula, oneOf } from '../condition';
import type { Condition } from '../condition';
import { Declined, draftOf, ifFits, MISFIT, need } from '../draft';
import type { Draft } from '../draft';
import { probeOf, rowsWhere } from '../filtering';
import { formulaText, rowsText } from '../formula-text';
import { conditionOf } from '../logic';
import { has, partsOf, saysThose } from '../parts';
import { refuseContradiction } from '../refusals';
import { Names, nounsOf } from '../words/names';
import { Reader } from '../words/reader';
import type { Rule } from '../words/reader';
import { SMALL_WORDS } from '../words/synonyms';
import type { Role } from '../words/synonyms';

export const PLAN =
  'we|us|things|everything|[the|this|our|my] [whole|entire|overall] (plan|project|schedule|programme|thing)';

/** The rows that some words stand for. With neither a name nor a condition, they are all the table's. */
export interface Subject {
  readonly table: Table;
  /** The planner's words for one row. Where several `fit`, the page offers them. */
  readonly name?: string;
  readonly fit?: readonly Row[];
  readonly condition?: Condition | undefined;
  /** It says "all", "those" or a plural such as "tasks". */
  readonly isMany?: boolean;
  /** What the words ask for besides, as "per person" does. */
  readonly draft?: Draft | undefined;
}

/** A name, with its place among the words. */
type Named = { readonly table: Table; readonly name: string; readonly from: number; readonly to: number };

export const unquoted = (text: string): string => text.replace(/^["“'‘](.*)["”'’]$/, '$1');

export function choiceOf({ table, name, condition }: Subject): { table: string; name?: string; where?: string } {
  const where = condition ? formulaText(condition) : 'true';
  if (where.length > MAX_FORMULA_LENGTH) throw new Declined('That is too many rows to name. Use a filter instead.');
  return { table: table.name, ...(name === undefined ? { where } : { name }) };
}

/** Reads a sentence's slots as the rows, columns and values of any table of the plan. */
export class Scope {
  readonly tasks: Table;
  readonly goals: Table;
  private readonly known = new Map<Table, Names>();
  private readonly found = new Map<string, unknown>();

  constructor(
    readonly open: Reader,
    private readonly shown: () => Condition,
  ) {
    this.tasks = tasksOf(open.table.book);
    this.goals = keyResultsOf(open.table.book);
    this.known.set(open.table, open.names);
  }

  names(table = this.tasks): Names {
    if (!this.known.has(table)) this.known.set(table, new Names(table));
    return this.known.get(table)!;
  }

  role(role: Role, table?: Table): Column {
    return need(this.names(table).role(role));
  }

  reader(text: string, table = this.open.table): Reader {
    return new Reader(text, this.names(table), this.open.tried);
  }

  /** The same words are tried in many forms, and are read only once. */
  once<T>(key: string, read: () => T): T {
    if (!this.found.has(key)) {
      this.found.set(key, undefined);
      this.found.set(key, ifFits(read));
    }
    return need(this.found.get(key) as T | undefined);
  }

  /** What a rule makes of all the words. */
  whole<T>(text: string, rule: Rule<T>, table?: Table): T {
    const reader = this.reader(text, table);
    const found = rule(reader);
    return need(reader.isAtEnd ? found : undefined);
  }

  is(text: string, pattern: string): boolean {
    const reader = this.reader(text);
    return reader.take(pattern) && reader.isAtEnd;
  }

  /** By a name such as "start date", or a verb such as "begins". */
  column(text: string, table: Table): Column {
    // "Tasks" are the rows, and not the column Task.
    need(!this.is(text, `[the] (${nounsOf(table)}|${nounsOf(this.tasks)})`));
    return this.whole(text, (reader) => reader.longest([() => reader.column(), () => reader.subjectColumn()]), table);
  }

  /** The tables that the words speak of, the first spoken of first. */
  tablesIn(text: string): Table[] {
    const reader = this.reader(text);
    const { tables } = this.tasks.book;
    const nouns = tables.map(nounsOf);
    return reader.words.flatMap((_, at) => {
      reader.at = at;
      return tables.filter((_table, place) => reader.sees(nouns[place]!));
    });
  }

  /** The rows that meet a filter's words, in the table that they speak of, or else the open one or Tasks. */
  rows(text: string, only?: Table, mayArrange = false): Subject {
    const [spoken] = this.tablesIn(text);
    const likely = spoken === this.tasks ? [spoken] : [spoken ?? [], this.open.table, this.tasks].flat();
    for (const table of new Set(only ? [only] : likely)) {
      try {
        return this.once(`rows ${table.key} ${mayArrange} ${text}`, () =>
          this.rowsIn(this.reader(text, table), mayArrange),
        );
      } catch (error) {
        if (error !== MISFIT && !(error instanceof Declined)) throw error;
      }
    }
    throw MISFIT;
  }

  /** The words as a true/false formula. */
  test(text: string, table = this.tasks): string {
    return formulaText(need(this.rows(text, table).condition));
  }

  /** The one task that the words name. */
  task(text: string): Row {
    return this.rowsOf(this.named(text, this.tasks))[0]!;
  }

  /** One row by its name, several by theirs, or those that meet a filter's words. */
  subject(text: string): Subject {
    return this.once(`subject: ${text}`, () => need(this.find(text)));
  }

  /** One row, of one of the tables if any are given. */
  named(text: string, ...tables: Table[]): Subject & { name: string } {
    const { name, ...subject } = this.subject(text);
    need(tables.length === 0 || tables.includes(subject.table));
    return { ...subject, name: need(name) };
  }

  /** A key result or a person stands for its tasks, and so does the plan. */
  work(text: string): Subject {
    if (this.is(text, PLAN)) return { table: this.tasks };
    const subject = this.subject(text);
    const column = this.tasks.columns.find(({ target }) => target === subject.table && target !== this.tasks);
    if (!column) return subject;
    const labels = this.rowsOf(subject).map(({ label }) => label);
    return { table: this.tasks, condition: oneOf(column, labels) };
  }

  /** The runs of words that name rows, wherever they stand. None overlap, and the longest is first. */
  namesIn(text: string): Named[] {
    const reader = this.reader(text);
    const { words } = reader;
    const runs: Named[] = [];
    for (const [from, first] of words.entries()) {
      if (first !== 'the' && (SMALL_WORDS.has(first) || !/^[\p{L}"#]/u.test(first))) continue;
      for (let to = from + 1; /^[\p{L}\d"#]/u.test(words[to - 1] ?? ''); to++) {
        const name = reader.typed(from, to);
        if (/^(the|task|row|#|the task)$/i.test(name)) continue;
        const found = this.byName(name);
        if (!found) break;
        // In "who should I hire?" and "write a poem", the word of a name is only a verb.
        const isVerb = to === from + 1 && (/^(i|we)$/.test(words[from - 1] ?? '') || /^an?$/.test(words[to] ?? ''));
        const isWhole =
          !SMALL_WORDS.has(words[to - 1]!) || (found.rank <= FIT.allWords && /(out|up|in|on)$/.test(name));
        const isSure = found.rank < FIT.beginnings || name.length > 5;
        if (isWhole && isSure && !isVerb) runs.push({ table: found.table, name, from, to });
      }
    }
    const names: Named[] = [];
    for (const run of runs.sort((a, b) => b.to - b.from - (a.to - a.from)))
      if (names.every(({ from, to }) => to <= run.from || from >= run.to)) names.push(run);
    return names;
  }

  rowsOf({ table, name, fit, condition }: Subject): readonly Row[] {
    if (fit && fit.length > 1) throw new Declined(`Several rows fit “${name}”. Give more of the name.`);
    return fit ?? rowsWhere(condition ? [condition] : [], table);
  }

  private rowsIn(reader: Reader, mayArrange: boolean): Subject {
    const { table, names } = reader;
    const parts = partsOf(reader);
    need(!has(parts, 'unknown', 'vague', 'sort', 'group', 'instead', 'about', 'stop') && reader.words[0] !== 'nothing');
    need(mayArrange ? has(parts, 'step') || !has(parts, 'place') : !has(parts, 'step', 'verb', 'place'));
    const draft = has(parts, 'step') ? draftOf(table) : undefined;
    for (const part of parts) if (part.kind === 'step') part.step(draft!);
    const asked = conditionOf(parts, probeOf(table));
    if (asked) refuseContradiction(asked);
    const shown = saysThose(parts, reader) && need(table === this.open.table && this.shown());
    const nouns = parts.flatMap(({ kind, from, to }) => (kind === 'noun' ? reader.typed(from, to) : []));
    const isMany = has(parts, 'all', 'those') || nouns.some((noun) => !this.is(noun, names.row));
    return { table, condition: shown ? all(asked ? [shown, asked] : [shown]) : asked, draft, isMany };
  }

  /** Where names fit equally well, "the beta" is the key result, and not the task "Open the beta". */
  private byName(text: string): (Subject & { rank: number }) | undefined {
    const [name, open] = [unquoted(text), this.open.table];
    const only = /^task\b|\btask$/i.test(name) ? [this.tasks] : /^(row )?#?\d+$/.test(name) ? [open] : undefined;
    const tables = new Set(only ?? [open === this.tasks ? this.goals : open, this.goals, ...open.book.tables]);
    const [best] = [...tables]
      .map((table) => ({ table, ...matchRows(name, table) }))
      .sort((a, b) => a.fit - b.fit || 0);
    return best?.rows[0] && { table: best.table, name, fit: best.rows, rank: best.fit };
  }

  private find(text: string): Subject | undefined {
    const named = this.byName(text) ?? this.byName(text.replace(/ (team|department)$/i, ''));
    if (named && named.rank <= FIT.allWords) return named;
    if (
      /^it\b/.test(text) ||
      this.is(text, 'we|the plan|the project|that|this|what|who|any|planned|scheduled|set|expected')
    )
      return undefined;
    const met = ifFits(() => this.rows(text));
    if (met?.isMany) return met.condition || /^(all|every)/i.test(text) ? met : undefined;
    // "Overdue" and "status" keep their meaning, even where a task has the word in its name.
    const [column, another] = met?.condition ? columnsOf(met.condition) : [];
    const isPlain = !text.includes(' ') || !(another || /\b(is|are|has|was|will|must|should|be|days?)\b/i.test(text));
    if (column && column !== column.table.display && isPlain && !(named && column.target)) return met;
    if (named) return ifFits(() => this.column(text, this.open.table)) ? undefined : named;
    const listed = text.split(/,? and |, | & /).map((each) => (each === text ? undefined : this.byName(each)));
    if (!listed[0] || listed.some((each) => each?.table !== listed[0]!.table)) return undefined;
    return { table: listed[0].table, condition: formula(rowsText(listed.flatMap((each) => this.rowsOf(each!)))) };
  }
}
