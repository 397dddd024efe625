import { quote } from '../../../formulas/values/coerce';
import { listed } from '../../../plan/filters/describe';
import type { Column } from '../../../tables/column';
import { all, any, dayIs, formula, not, numberIs, oneOf, textIs } from '../condition';
import type { Condition } from '../condition';
import { nameOf } from '../formula-text';
import { RANK } from '../words/names';
import type { Match } from '../words/names';
import { Reader } from '../words/reader';
import { SMALL_WORDS, STATES } from '../words/synonyms';

const OWNED =
  '[under] [the] responsibility of|(assigned|allocated|given|belonging|belongs|belong) to|(owned|handled|led|run|managed|covered|worked on|being done|to be done) by';
const LEAD_IN = `${OWNED}|in|for|by|of|from|under|on|at|within|inside|about|(as part|part) of|(related|relating|linked|tied|contributing|contribute|contributes) (to|towards)|[count|counts|counting] (towards|toward)|(connected|associated) (with|to)|(feed|feeds|feeding) [into]|(support|supports|supporting)|involving|involve|involves|(marked|flagged|tagged|labelled|labeled|listed|set) [as|to|with]|(based|located) in|sitting (in|at|with)`;
export const NOBODY = 'nobody|no one|noone|none|nothing';
const SOMEBODY = 'somebody|someone|anybody|anyone';

export function blank(reader: Reader, column: Column): Condition {
  const holding = reader.names.holding(column);
  if (holding === 'number') return numberIs(column, 'blank');
  if (holding === 'date') return dayIs(column, 'blank');
  const isListed = column !== reader.table.display && column.target !== reader.table;
  return isListed ? oneOf(column, [holding === 'boolean' ? 'No' : null]) : textIs(column, 'blank');
}

/** A value that is also a small word or a number counts only after its column's name, or typed as it is written. */
function standsAlone(reader: Reader, { value = '', length, rank }: Match): boolean {
  const words = reader.words.slice(reader.at - length, reader.at);
  if (rank === RANK.hidden || words.every((word) => !/\p{L}/u.test(word))) return false;
  const isSmall = length === 1 && (SMALL_WORDS.has(words[0]!) || words[0]!.length === 1) && words[0] !== 'new';
  return !isSmall || (reader.typed(reader.at - 1) === value && value === value.toUpperCase() && value.length > 1);
}

/** One value of the column or, where none is given, of the column that has it. */
function readValue(reader: Reader, column: Column | undefined, worstRank: number, isNamed: boolean): Match | undefined {
  const { quoted } = reader.tokens[reader.at] ?? {};
  if (quoted !== undefined) {
    const inside = new Reader(quoted, reader.names);
    const match = readValue(inside, column, RANK.nearlyOwn, isNamed);
    return inside.isAtEnd ? reader.takeAs(match) : undefined;
  }
  const { at: start, names } = reader;
  const fits = (match: Match): boolean => (!column || match.column === column) && match.rank <= worstRank;
  const best = reader.afterName('values', (match) =>
    fits(match) && (isNamed || standsAlone(reader, match)) ? match : undefined,
  );
  if (!best || column) return best;
  const isRival = (match: Match): boolean => match.length === best.length && match.rank === best.rank;
  const rivals = new Set(
    names.values.matches(reader.words, start).flatMap((match) => (isRival(match) ? match.column : [])),
  );
  const usual = [...rivals].find((rival) => [names.role('assignee'), names.role('status')].includes(rival));
  if (rivals.size === 1 || usual) return { ...best, column: usual ?? best.column };
  const owners = [...rivals].map(({ name }) => name);
  reader.doubt = `${quote(best.value!)} is a value of ${listed(owners, 'and')}. Name the column.`;
  return undefined;
}

/** Tasks are also done at 100%, which is all that a plan from a scheduling tool says of them. */
function valuesAre(reader: Reader, column: Column, values: readonly (string | null)[]): Condition {
  const progress = reader.names.role('progress');
  const hasShare = progress?.hasInput && progress.type.unit === 'percent';
  const isDone = hasShare && column === reader.names.role('status') && values.includes('Done');
  return any([oneOf(column, values), ...(isDone ? [formula(`${nameOf(progress)} >= 1`, progress)] : [])]);
}

/** "Design, Web or Legal". Since a task is rarely two things at once, "Design and Web" means either, unless "both" is said. */
export function readValues(
  reader: Reader,
  named: Column | undefined,
  worstRank = RANK.part,
  isNamed = true,
): Condition | undefined {
  const isBoth = reader.take('both|shared (by|between)');
  reader.take('either|(one|any) of');
  let column = named;
  const next = (): string | null | undefined => {
    const isFirst = column === named;
    const value = (): Match | undefined =>
      readValue(reader, column, isFirst ? worstRank : RANK.part, isNamed && named !== undefined);
    const match = reader.longest([value, () => reader.after(isFirst ? 'the' : `[${LEAD_IN}|to] [the]`, value)]);
    column ??= match?.column;
    return match?.value ?? (column && reader.take(`[to] (${NOBODY})`) ? null : undefined);
  };
  // "Not Design, Web" is a correction, where "not Design, Web or Legal" is a list.
  const isCorrection =
    reader.previous === 'not' && !reader.words.slice(reader.at).some((word) => /^(n?or|and)$/.test(word));
  const values = reader.list(next, `${isCorrection ? '' : ', [or|and|nor]|'}or|and|nor|/|and / or|+|plus|as well as`);
  if (!values || !column) return undefined;
  const found = column;
  const isTogether = (isBoth || reader.take('together|jointly')) && found.spec.lookup?.many;
  return isTogether ? all(values.map((value) => oneOf(found, [value]))) : valuesAre(reader, found, values);
}

/** Values with no column before them: "blocked", "in the public beta", "high priority". */
export function readLoneValues(reader: Reader, worstRank: number): Condition | undefined {
  const values = (): Condition | undefined =>
    reader.longest([
      ...reader.names.values
        .matches(reader.words, reader.at + (reader.word === 'the' ? 1 : 0))
        .map(({ column }) => () => {
          const condition = readValues(reader, column, worstRank);
          reader.take('as|is|are');
          return condition && reader.column((after) => after === column) && condition;
        }),
      () => {
        const condition = readValues(reader, undefined, worstRank, false);
        if (condition) reader.take('team|teams|department|folks|people|related|owned|launch|release');
        return condition;
      },
    ]);
  const owned = (): Condition | undefined => {
    const assignee = reader.names.role('assignee');
    if (!assignee || !reader.take(OWNED)) return undefined;
    return reader.take(SOMEBODY) ? not(blank(reader, assignee)) : readValues(reader, assignee, RANK.part, false);
  };
  // What a task is "blocked by" is another task.
  const isBlocker = reader.word === 'by' && /^(blocked|up)$/.test(reader.previous);
  return reader.longest([values, () => (!isBlocker && reader.take(LEAD_IN) ? values() : undefined), owned]);
}

/** "Will's tasks", "what is Mark doing?": the way that it is typed makes a name of what is also a word. */
export function readPerson(reader: Reader): Condition | undefined {
  const typed = reader.typed(reader.at);
  const opensSentence = (reader.words[reader.at - 1] ?? ';') === ';';
  const isAlone = reader.at === reader.words.length - 1;
  const isName = /['’]s$/.test(typed) || (/^\p{Lu}\p{Ll}/u.test(typed) && (!opensSentence || isAlone));
  return isName && reader.names.isAssignee(reader.word) ? readValues(reader, reader.names.role('assignee')) : undefined;
}

/** The value of the status column that means this state, as a condition. */
export function stateIs(reader: Reader, state: keyof typeof STATES): Condition | undefined {
  const { names } = reader;
  const words = STATES[state].split('|')[0]!.split(' ');
  const matches = names.values
    .matches(words, 0)
    .filter(({ length, rank }) => length === words.length && rank <= RANK.synonym);
  const match = matches.find(({ column }) => column === names.role('status')) ?? matches[0];
  if (match) return valuesAre(reader, match.column, [match.value!]);
  const ticked = names.sole(
    (column) => names.holding(column) === 'boolean' && /^(done|completed?|finished)\b/i.test(column.name),
  );
  return ticked && state === 'done' ? oneOf(ticked, ['Yes']) : undefined;
}
