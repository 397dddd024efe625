import type { Column } from '../../../tables/column';
import type { Table } from '../../../tables/table';
import type { Match, Names } from './names';
import { matchesOf, patternOf } from './pattern';
import type { Filler, Pattern } from './pattern';
import { tokenize } from './tokens';
import type { Token } from './tokens';

/** Reads something at the reader's place and moves past it, or gives undefined. Call it through `attempt` or `longest`. */
export type Rule<T> = (reader: Reader) => T | undefined;

const ARTICLE = 'the|a|an|its|their|any';

/** A place in a request, and what has been said before it. */
export class Reader {
  readonly tokens: readonly Token[];
  readonly words: readonly string[];
  readonly table: Table;
  readonly today: number;
  at = 0;
  /** The column last spoken of, which "and before June" leaves unsaid. */
  subject: Column | undefined;
  /** A "sort" or "group" that still waits for its "by", as in "sort the blocked tasks by name". */
  verb: 'sort' | 'group' | undefined;
  /** Why a phrase that was recognised could not be used. */
  doubt: string | undefined;

  constructor(
    readonly text: string,
    readonly names: Names,
    /** The patterns that were looked for: their words are the ones that a slip may have been meant as. */
    readonly tried = new Set<Pattern>(),
  ) {
    this.tokens = tokenize(text);
    this.words = this.tokens.map(({ word }) => word);
    this.table = names.table;
    this.today = this.table.book.today.day;
  }

  get word(): string {
    return this.words[this.at] ?? '';
  }

  get previous(): string {
    return this.words[this.at - 1] ?? '';
  }

  get isAtEnd(): boolean {
    return this.at >= this.words.length;
  }

  /** The tokens from one place up to another, as they were typed. */
  typed(from: number, to = from + 1): string {
    return to > from ? this.text.slice(this.tokens[from]?.from ?? 0, this.tokens[to - 1]?.to ?? 0) : '';
  }

  /** The words from a place up to the reader's. */
  since(from: number): string {
    return this.words.slice(Math.max(from, 0), this.at).join(' ');
  }

  /** Moves past the longest phrase of the pattern, if one comes next. */
  take(source: string): boolean {
    const pattern = patternOf(source);
    this.tried.add(pattern);
    return pattern.openers.has(this.word) && this.match(source, {}) !== undefined;
  }

  /** As `take`, where rules read the pattern's slots. Gives what they read. */
  match<T extends object>(source: string, rules: { [Slot in keyof T]: Rule<T[Slot]> }): Partial<T> | undefined {
    const pattern = patternOf(source);
    this.tried.add(pattern);
    const start = this.at;
    const fill: Filler['fill'] = (name, at) => {
      this.at = at;
      const value = rules[name as keyof T](this);
      return value === undefined ? [] : [[this.at, value]];
    };
    const filler = { words: this.words, typed: this.typed.bind(this), fill };
    const [[end, slots] = [start]] = [...matchesOf([pattern.choices], filler, [start, {}])].sort(([a], [b]) => b - a);
    this.at = end;
    return end > start ? (slots as Partial<T>) : undefined;
  }

  /** The rule, after a phrase of the pattern. */
  after<T>(source: string, rule: Rule<T>): T | undefined {
    return this.attempt(() => (this.take(source) ? rule(this) : undefined));
  }

  /** Of the rules, each after a phrase of its pattern, the one that reads furthest. */
  afterAny<T>(rules: Readonly<Record<string, Rule<T>>>): T | undefined {
    return this.longest(Object.keys(rules).map((source) => () => this.after(source, rules[source]!)));
  }

  /** Whether a phrase of the pattern comes next, or nothing does. */
  isBefore(source: string): boolean {
    return this.isAtEnd || this.sees(source);
  }

  sees(source: string): boolean {
    return this.seesRule(() => this.take(source) || undefined);
  }

  seesRule(rule: Rule<unknown>): boolean {
    const start = this.at;
    const found = rule(this);
    this.at = start;
    return found !== undefined;
  }

  /** Takes the longest phrase of any of the patterns, and gives that pattern's key. */
  pick<Key extends string>(patterns: Readonly<Record<Key, string>>): Key | undefined {
    const keys = Object.keys(patterns) as Key[];
    return this.longest(keys.map((key) => () => (this.take(patterns[key]) ? key : undefined)));
  }

  /** As `pick`, where the keys are numbers, or the places in a list. */
  pickNumber(patterns: Readonly<Record<number, string>>): number | undefined {
    const key = this.pick<string>(patterns);
    return key === undefined ? undefined : Number(key);
  }

  /** The rule, after a phrase of the pattern where there is one. */
  past<T>(source: string, rule: Rule<T>): T | undefined {
    return this.sees(source) ? this.after(source, rule) : this.attempt(rule);
  }

  /** Moves past the next token, and gives what it stands for. */
  takeAs<T>(meaning: T): T {
    this.at++;
    return meaning;
  }

  attempt<T>(rule: Rule<T>): T | undefined {
    return this.longest([rule]);
  }

  /** The outcome of the rule that reads furthest; of several, the first. */
  longest<T>(rules: readonly Rule<T>[]): T | undefined {
    const start = this.at;
    let best: { found: T; end: number } | undefined;
    for (const rule of rules) {
      this.at = start;
      const found = rule(this);
      if (found !== undefined && (!best || this.at > best.end)) best = { found, end: this.at };
    }
    this.at = best?.end ?? start;
    return best?.found;
  }

  /** Tries each meaning of the name that comes next, and keeps the one that lets `rest` read furthest. */
  afterName<T>(index: 'nouns' | 'subjects' | 'values', rest: (match: Match) => T | undefined): T | undefined {
    // "Orders" are the rows, although a column is named "Ordered on".
    const isRows = index === 'subjects' && this.word.endsWith('s') && this.sees(this.names.rows);
    const matches = this.names[index].matches(this.words, this.at).filter(({ length }) => !isRows || length > 1);
    return this.longest(
      matches.map((match) => () => {
        this.at += match.length;
        return rest(match);
      }),
    );
  }

  /** A column by a name or by a verb, such as "begins". */
  subjectColumn(accepts: (column: Column) => boolean = () => true): Column | undefined {
    return this.afterName('subjects', ({ column }) => (accepts(column) ? column : undefined));
  }

  /** A column by any of its names, perhaps in quotes or after an article. */
  column(accepts: (column: Column) => boolean = () => true): Column | undefined {
    const named = (): Column | undefined => {
      const { quoted } = this.tokens[this.at] ?? {};
      if (quoted === undefined) return this.afterName('nouns', ({ column }) => (accepts(column) ? column : undefined));
      this.at++;
      const inside = new Reader(quoted, this.names);
      const column = inside.column(accepts);
      return inside.isAtEnd ? column : undefined;
    };
    return this.longest([named, () => this.after(ARTICLE, named)]);
  }

  /** One or more, with a phrase of `between` between them. */
  list<T>(item: Rule<T>, between: string): T[] | undefined {
    const items: T[] = [];
    const next = (): T | undefined => (items.length === 0 || this.take(between) ? item(this) : undefined);
    for (let found = this.attempt(next); found !== undefined; found = this.attempt(next)) items.push(found);
    return items.length > 0 ? items : undefined;
  }
}
