import { fold } from '../../../formulas/language/suggest';
import { healthColumnOf, holdingOf, textsIn, valuesOf } from '../../../plan/filters/cells';
import type { Holding } from '../../../plan/filters/cells';
import { TASKS } from '../../../plan/keys';
import { HEALTH } from '../../../plan/outlook/columns';
import type { Column } from '../../../tables/column';
import type { Table } from '../../../tables/table';
import { singular, stem } from '../../names/stem';
import { phrasesOf } from './pattern';
import { ROLES, ROW, ROW_SYNONYMS, ROWS, SMALL_WORDS, STATES, VALUE_GROUPS } from './synonyms';
import type { Role, RoleWords } from './synonyms';
import { tokenize } from './tokens';

const MOST_VALUES = 2000;
const LONGEST_NAME = 12;

/** Where one phrase has several meanings, the lowest rank wins. */
export const RANK = { own: 0, nearlyOwn: 1, synonym: 2, hidden: 3, part: 4 };

export interface Meaning {
  readonly column: Column;
  readonly rank: number;
  /** For a value of the column. */
  readonly value?: string;
}

export interface Match extends Meaning {
  readonly length: number;
}

export const wordsIn = (text: string): string[] =>
  tokenize(text).flatMap(({ word, quoted }) => (quoted ? wordsIn(quoted) : word));

class Index {
  private readonly meanings = new Map<string, Meaning[]>();
  private readonly openers = new Set<string>();

  constructor(private readonly normalise: (word: string) => string) {}

  add(words: readonly string[], meaning: Meaning): void {
    if (words.length === 0) return;
    const key = words.map(this.normalise).join(' ');
    this.openers.add(this.normalise(words[0]!));
    const known = this.meanings.get(key);
    if (known) known.push(meaning);
    else this.meanings.set(key, [meaning]);
  }

  /** The longest first. A part of a name counts only where it is a part of just one. */
  matches(words: readonly string[], at: number): Match[] {
    if (!this.openers.has(this.normalise(words[at] ?? ''))) return [];
    const ahead = words.slice(at, at + LONGEST_NAME).map(this.normalise);
    const matches = ahead.flatMap((_, last) => {
      const found = this.meanings.get(ahead.slice(0, last + 1).join(' ')) ?? [];
      const isSole = (part: Meaning): boolean =>
        found.every(({ column, value, rank }) => (column === part.column ? value === part.value : rank < RANK.part));
      return found
        .filter((each) => each.rank < RANK.part || isSole(each))
        .map((each) => ({ ...each, length: last + 1 }));
    });
    return matches.sort((a, b) => b.length - a.length || a.rank - b.rank);
  }
}

/** "Spring campaign 2027" has the parts "spring", "campaign", "spring campaign" and "campaign 2027". */
function fragmentsOf(words: readonly string[]): string[][] {
  if (words.length > 6) return [];
  const parts = words.flatMap((_, from) => words.map((_word, last) => words.slice(from, last + 1)).slice(from));
  const isTelling = (part: string[]): boolean =>
    !SMALL_WORDS.has(part[0]!) && !SMALL_WORDS.has(part.at(-1)!) && part.some((word) => /^(?!off$)\p{L}./u.test(word));
  return parts.filter((part) => part.length < words.length && isTelling(part));
}

const plural = (name: string): string => (/(s|people)$/.test(name) ? name : `${name}s`);
const single = (name: string): string => name.replace(/people$/, 'person').replace(/\S+$/, singular);

function namesOfRows({ key, name, display }: Table): string[] {
  const names = [name, display?.name ?? '', ...(ROW_SYNONYMS[key] ?? [])].map((each) => wordsIn(each).join(' '));
  return names.filter((each) => /^[\p{L} ]+$/u.test(each) && each !== 'name');
}

/** A pattern for what the rows of this table alone are called. */
export const nounsOf = (table: Table): string =>
  [...namesOfRows(table).map(plural), ...namesOfRows(table).map(single)].join('|');

/** What a table's columns and values can be called. */
export class Names {
  readonly nouns = new Index(singular);
  /** The nouns again, in any form that a verb may take: "Hire date" answers to "hired". */
  readonly subjects = new Index(stem);
  readonly values = new Index(singular);
  /** Every word of those names, for mending slips. */
  readonly words = new Set<string>();
  /** Patterns for what its rows are called, and one of them: "orders", "order". */
  readonly rows: string;
  readonly row: string;
  readonly shown: readonly Column[];
  /** The outlook's, where the table has it. */
  readonly health: Column | undefined;
  private readonly holdings: ReadonlyMap<Column, Holding>;
  private readonly roles = new Map<Role, Column>();
  private readonly texts = new Map<Column, readonly string[]>();

  constructor(
    readonly table: Table,
    hidden: readonly string[] = table.columns.map(({ key }) => key),
  ) {
    // A column that the view hides keeps its synonyms. One that is hidden by default gets none.
    this.shown = table.columns.filter(({ key, spec }) => !spec.hidden || !hidden.includes(key));
    const own = namesOfRows(table);
    this.rows = [ROWS, ...own.map(plural)].join('|');
    this.row = [ROW, ...own.map(single)].join('|');
    this.health = healthColumnOf(table);
    this.holdings = new Map(table.columns.map((column) => [column, holdingOf(column)]));
    for (const column of table.columns) this.addColumn(column);
    for (const [role, words] of Object.entries(ROLES)) this.addRole(role as Role, words);
    for (const column of table.columns) {
      if (column === this.health) this.addHealths(column);
      else if (this.hasValues(column)) this.addValues(column);
    }
  }

  holding(column: Column): Holding {
    return this.holdings.get(column)!;
  }

  /** A test of whether a column holds one of these. */
  holds(...holdings: Holding[]): (column: Column) => boolean {
    return (column) => holdings.includes(this.holding(column));
  }

  role(role: Role): Column | undefined {
    return this.roles.get(role);
  }

  /** Whether the word is the name of an assignee, or a part of one. */
  isAssignee(word: string): boolean {
    return this.values.matches([word], 0).some(({ column }) => column === this.role('assignee'));
  }

  /** The column that passes the test, where just one that shows does. */
  sole(test: (column: Column) => boolean): Column | undefined {
    const found = this.shown.filter(test);
    return found.length === 1 ? found[0] : undefined;
  }

  /** The column's different texts, without case and accents. */
  textsOf(column: Column): readonly string[] {
    if (!this.texts.has(column))
      this.texts.set(column, [...new Set(this.table.rows.flatMap((row) => textsIn(row, column)))].map(fold));
    return this.texts.get(column)!;
  }

  private hasValues(column: Column): boolean {
    const isText = ['text', 'rows'].includes(this.holding(column));
    const isWorthReading = column.isTyped || this.shown.includes(column);
    return isText && isWorthReading && column !== this.table.display && column.target !== this.table;
  }

  private name(words: readonly string[], meaning: Meaning, indexes = [this.nouns, this.subjects]): void {
    for (const index of indexes) index.add(words, meaning);
    for (const word of words) this.words.add(word);
  }

  private addColumn(column: Column): void {
    const isShown = this.shown.includes(column);
    const words = wordsIn(column.name.replace(/[?:.]+$/, ''));
    this.name(words, { column, rank: isShown ? RANK.own : column.hasInput ? RANK.nearlyOwn : RANK.hidden });
    const short = wordsIn(
      column.name.replace(/\(.*\)|[?:.#]|^(is|has|date of|date|number of) | (date|on|at|by|to)$/gi, ' '),
    );
    const rank = isShown ? RANK.nearlyOwn : RANK.hidden;
    // "Created by" and "Created on" share a word, and what follows it tells them apart.
    if (short.some((word) => !SMALL_WORDS.has(word))) this.name(short, { column, rank });
    // A Checker is who something is "checked by".
    const verb = words.length === 1 ? /^(\p{L}{3,})[eo]r$/u.exec(words[0]!)?.[1] : undefined;
    if (verb && this.holding(column) !== 'number') this.subjects.add([`${verb}ed`, 'by'], { column, rank });
    const spelt = words.map((word) => word.replace('%', 'percent'));
    if (words.includes('%')) this.name(spelt, { column, rank });
    const isPlanning =
      this.table.key === TASKS && Object.values<RoleWords>(ROLES).some(({ key }) => key === column.key);
    if (isShown && !isPlanning) for (const part of fragmentsOf(words)) this.name(part, { column, rank: RANK.part });
  }

  private addRole(role: Role, { key, holds, nouns, verbs = '' }: RoleWords): void {
    const fits = (column: Column | undefined): boolean => column !== undefined && holds.includes(this.holding(column));
    const named = phrasesOf(nouns)
      .map((noun) => noun.split(' '))
      .flatMap((words) =>
        this.nouns.matches(words, 0).filter(({ length, rank }) => length === words.length && rank < RANK.synonym),
      );
    const planning = this.table.key === TASKS && key ? this.table.column(key) : undefined;
    const unit = role === 'money' ? 'money' : role === 'duration' ? 'days' : undefined;
    const usual =
      role === 'name' ? this.table.display : this.sole(({ type }) => unit !== undefined && type.unit === unit);
    const budget = role === 'money' ? this.sole(({ name }) => /^budget\b/i.test(name)) : undefined;
    const column = [planning, ...named.map((match) => match.column), usual, budget].find(fits);
    if (!column) return;
    this.roles.set(role, column);
    for (const noun of phrasesOf(nouns)) this.name(noun.split(' '), { column, rank: RANK.synonym });
    for (const verb of phrasesOf(verbs)) this.name(verb.split(' '), { column, rank: RANK.synonym }, [this.subjects]);
  }

  /**
   * These count only after the column's name: alone, "behind" takes in Late too. But Health is all that says whether a
   * key result is done.
   */
  private addHealths(column: Column): void {
    for (const value of Object.values(HEALTH))
      this.name(wordsIn(value), { column, value, rank: RANK.hidden }, [this.values]);
    if (this.table.key === TASKS) return;
    for (const phrase of phrasesOf(STATES.done))
      this.name(phrase.split(' '), { column, value: HEALTH.done, rank: RANK.synonym }, [this.values]);
  }

  private addValues(column: Column): void {
    const isText = column.type.isFreeText;
    const rank = !this.shown.includes(column) ? RANK.hidden : isText ? RANK.nearlyOwn : RANK.own;
    const values = valuesOf(column, MOST_VALUES) ?? [];
    const isCategory = !isText || values.length <= this.table.rows.filter((row) => column.get(row) !== null).length / 2;
    for (const value of values) {
      const words = wordsIn(value);
      if (words.length > LONGEST_NAME) continue;
      this.name(words, { column, value, rank }, [this.values]);
      if (rank === RANK.hidden) continue;
      if (isCategory || words.length === 2)
        for (const part of fragmentsOf(words)) this.name(part, { column, value, rank: RANK.part }, [this.values]);
      const group = VALUE_GROUPS.map(phrasesOf).find((phrases) => phrases.includes(words.join(' ')));
      for (const phrase of group ?? [])
        this.name(phrase.split(' '), { column, value, rank: RANK.synonym }, [this.values]);
    }
  }
}
