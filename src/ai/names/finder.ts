import { fold } from '../../formulas/language/suggest';
import { parse, partsIn, spellName, withoutEqualsSign } from '../../formulas/language/syntax';
import type { Syntax } from '../../formulas/language/syntax';
import { quote } from '../../formulas/values/coerce';
import { toPlain } from '../../formulas/values/lists';
import { FormulaError } from '../../formulas/values/values';
import type { Plain } from '../../formulas/values/values';
import { listed } from '../../plan/filters/describe';
import type { Column } from '../../tables/column';
import { InputError } from '../../tables/input-error';
import { bindText, withProgram } from '../../tables/inspecting/evaluate';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import type { Workbook } from '../../tables/workbook';
import { ReplyFault, SeveralFit } from './faults';
import { FIT, matchRows } from './match-rows';

/** Some rows of a table: the one with a name, those that meet a formula, or with neither, all. */
export interface RowChoice {
  readonly name?: string | undefined;
  readonly where?: string | undefined;
}

/** A formula of a reply, checked, with the rows that it names put in. */
export interface Formula {
  readonly text: string;
  /** With each such row as its name. */
  readonly shown: string;
}

/** The rows that were picked where several fitted, by the words that fitted them. */
export type Picked = ReadonlyMap<string, Row>;

export const rowName = (row: Row): string => (row.label ? quote(row.label) : `row ${row.id}`);

function namedCalls(syntax: Syntax): (Syntax & { kind: 'call' })[] {
  if (syntax.kind === 'call' && fold(syntax.name.text) === 'named') return [syntax];
  return partsIn(syntax).flatMap(namedCalls);
}

function asFault<T>(find: () => T): T {
  try {
    return find();
  } catch (error) {
    throw error instanceof InputError ? new ReplyFault(error.message) : error;
  }
}

/** Finds the tables, columns and rows that a question or a change names. */
export class Finder {
  constructor(
    readonly book: Workbook,
    private readonly picked: Picked = new Map(),
  ) {}

  table(name: string): Table {
    const { book } = this;
    return name === book.values.name ? book.values : asFault(() => book.requireTable(name));
  }

  column(table: Table, name: string): Column {
    return asFault(() => table.requireColumn(name));
  }

  /** The row that the words fit at least as well as `loosest`. Where tables fit equally well, the first wins. */
  rowIfAny(words: string, tables: readonly Table[], loosest = FIT.slips): Row | undefined {
    const picked = this.picked.get(words)?.latest;
    if (picked && tables.includes(picked.table)) {
      if (!picked.exists) throw new InputError(`The row that was picked for ${quote(words)} has been deleted.`);
      return picked;
    }
    const [best] = tables.map((table) => matchRows(words, table)).sort((a, b) => a.fit - b.fit || 0);
    if (!best || best.fit > loosest) return undefined;
    if (best.rows.length > 1) throw new SeveralFit(words, best.rows);
    return best.rows[0];
  }

  row(words: string, ...tables: Table[]): Row {
    const row = this.rowIfAny(words, tables);
    const places = tables.map(({ name }) => name);
    if (!row) throw new ReplyFault(`Nothing in ${listed(places, 'or')} has a name like ${quote(words)}.`);
    return row;
  }

  /** `Tasks.Named("pen test")` in it stands for that row. It has a `thisRow` only where a table is given. */
  formula(given: string, table?: Table): Formula {
    const written = withoutEqualsSign(given).trim();
    let [text, shown] = [written, written];
    for (const { args, from, to } of namedCalls(parse(written).syntax).sort((a, b) => b.from - a.from)) {
      const [owner, words] = args;
      if (owner?.kind !== 'name' || words?.kind !== 'literal')
        throw new ReplyFault('Named takes a table and a text, as in Tasks.Named("pen test").');
      const row = this.row(String(words.value), this.table(owner.name.text));
      const found = `RowWithId(${spellName(row.table.name)}, ${row.id})`;
      text = text.slice(0, from) + found + text.slice(to);
      shown = shown.slice(0, from) + rowName(row) + shown.slice(to);
    }
    const { problems } = bindText(text, { scope: this.book, table });
    if (problems[0]) throw new ReplyFault(`The formula ${quote(written)} does not work. ${problems[0].message}`);
    return { text, shown };
  }

  /** The formula's value in each row. An error in one is thrown, since a result without that row would be wrong. */
  values({ text, shown }: Formula, table: Table | undefined, rows: readonly (Row | null)[]): Plain[] {
    return withProgram(text, { scope: this.book, table }, (program) =>
      rows.map((row) => {
        const value = toPlain(program.run(row));
        if (!(value instanceof FormulaError)) return value;
        throw new InputError(`${shown} cannot be worked out${row ? ` for ${rowName(row)}` : ''}. ${value.message}`);
      }),
    );
  }

  rows(table: Table, { name, where }: RowChoice): readonly Row[] {
    const rows = name === undefined ? table.rows : [this.row(name, table)];
    if (!where?.trim()) return rows;
    const values = this.values(this.formula(where, table), table, rows);
    if (values.some((value) => value !== null && typeof value !== 'boolean'))
      throw new ReplyFault(`The formula ${quote(where)} must give true or false.`);
    return rows.filter((_, place) => values[place]);
  }
}
