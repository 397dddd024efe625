import { all, any, columnsOf, not } from './condition';
import type { Condition } from './condition';
import { Declined } from './draft';
import { has } from './parts';
import type { Part } from './parts';

/**
 * Joins a request's tests as English does, which is not as logic does.
 *
 * - Tests that stand side by side must all hold, and "or" binds tighter than that: "blocked or overdue Design tasks"
 *   is (blocked or overdue) and Design.
 * - "And" or "or" between two phrases that each have their own noun adds them up: "Design tasks and blocked tasks".
 * - "Not" takes the next test. "Except" and "hide" take a whole phrase.
 * - "A and B or C" is declined, unless a comma, brackets or "either" tells how it is meant.
 */

/** Whether any row meets a condition. */
export type Probe = (condition: Condition) => boolean;

type Parts = readonly Part[];

const NOUNS: Part['kind'][] = ['noun', 'those', 'all'];

/** Cuts a list before each item that starts a run. */
function runsOf<T>(items: readonly T[], starts: (item: T, run: readonly T[], place: number) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [place, item] of items.entries()) {
    if (runs.length === 0 || starts(item, runs.at(-1)!, place)) runs.push([]);
    runs.at(-1)!.push(item);
  }
  return runs;
}

const splitAt = (parts: Parts, isBreak: (before: Parts, rest: Parts) => boolean): Parts[] =>
  runsOf(parts, (_, run, place) => isBreak(run, parts.slice(place))).filter((run) => has(run, 'test'));

/** The parts up to the next "and", "or" or comma after the first. */
function nextPhrase(rest: readonly Part[]): readonly Part[] {
  const start = rest.findIndex(({ kind }) => !['and', 'or', 'comma', 'also'].includes(kind));
  const end = rest.findIndex(({ kind }, place) => place > start && ['and', 'or', 'comma'].includes(kind));
  return rest.slice(Math.max(start, 0), end < 0 ? undefined : end);
}

const columnsIn = (parts: readonly Part[]): string[] =>
  parts.flatMap((part) => (part.kind === 'test' ? columnsOf(part.condition).map(({ key }) => key) : []));

function startsAlternative(before: readonly Part[], rest: readonly Part[]): boolean {
  const [{ kind }, second] = rest as [Part, Part?];
  if (!['and', 'or', 'comma', 'also'].includes(kind) || !has(before, 'test')) return false;
  const next = nextPhrase(rest);
  if (!has(next, 'test')) return false;
  if (kind === 'comma' && second?.kind === 'or') return has(before, 'and') || has(next, ...NOUNS);
  if (kind === 'also') return before.at(-1)?.kind !== 'filler';
  const isNarrowing =
    has(next, 'only') ||
    (has(next, 'those') && kind !== 'or' && kind !== 'and') ||
    (kind !== 'or' && next[0]?.kind === 'not');
  // In "tasks that are blocked or overdue ones" the noun is the second phrase's; in "what is blocked or overdue work" it is shared.
  const hasOwnNoun = has(before, ...NOUNS) || NOUNS.includes(next.find((part) => part.kind !== 'filler')!.kind);
  if (!isNarrowing && has(next, ...NOUNS) && hasOwnNoun) return true;
  const left = columnsIn(before);
  const right = columnsIn(next);
  return kind === 'or' && right.length > 1 && right.length === left.length && right.every((key) => left.includes(key));
}

interface Item {
  condition: Condition;
  /** What joins it to the item before. */
  joint: 'and' | 'or' | 'comma' | undefined;
  readonly isBeforeNoun: boolean;
  readonly isEither: boolean;
}

function itemsOf(parts: readonly Part[]): Item[] {
  const items: Item[] = [];
  let joint: Item['joint'];
  let isNot = false;
  let isEither = false;
  for (const [place, part] of parts.entries()) {
    if (part.kind === 'and' || part.kind === 'or') joint = part.kind;
    else if (part.kind === 'comma') joint ??= 'comma';
    else if (part.kind === 'not' || part.kind === 'neither') isNot = !isNot;
    else if (part.kind === 'nor') {
      isNot = true;
      joint = undefined;
    } else if (part.kind === 'either') isEither = true;
    else if (part.kind === 'test') {
      const isBeforeNoun = !has(parts.slice(0, place), 'noun', 'those') && has(parts.slice(place), 'noun');
      const condition = isNot ? not(part.condition) : part.condition;
      items.push({ condition, joint: items.length > 0 ? joint : undefined, isBeforeNoun, isEither });
      joint = undefined;
      isNot = false;
      isEither = false;
    }
  }
  if (isNot) throw new Declined('It is not clear what “not” applies to.');
  // The commas of "A, B or C" mean what its last joint does.
  for (let place = items.length - 2; place > 0; place--)
    if (items[place]!.joint === 'comma' && items[place + 1]!.joint) items[place]!.joint = items[place + 1]!.joint;
  return items;
}

function phraseCondition(parts: readonly Part[], probe: Probe, isExcluded: boolean): Condition {
  const items = itemsOf(parts);
  for (const [place, item] of items.entries()) {
    if (item.joint !== 'and' && item.joint !== 'comma') continue;
    // "Hide done and unassigned tasks" hides both kinds. So does "blocked and overdue tasks" show both, where none is both.
    const isNone = (): boolean => !probe(all([items[place - 1]!.condition, item.condition]));
    if (item.joint === 'and' && item.isBeforeNoun && (isExcluded || isNone())) item.joint = 'or';
    else if (isExcluded && !has(parts, ...NOUNS)) item.joint = 'or';
  }
  const groups = runsOf(items, ({ joint }) => joint !== 'or');
  const isMixed = groups.some(
    (group, place) =>
      group.length > 1 && !group[0]!.isEither && (group[0]!.joint === 'and' || groups[place + 1]?.[0]!.joint === 'and'),
  );
  const tight = all(groups.map((group) => any(group.map(({ condition }) => condition))));
  const loose = any(
    runsOf(items, ({ joint }) => joint === 'or').map((run) => all(run.map(({ condition }) => condition))),
  );
  if (isMixed && probe(all([loose, not(tight)])))
    throw new Declined(
      'With both “and” and “or”, it can be read in two ways. Put brackets round the parts that go together.',
    );
  return tight;
}

function alternatives(parts: readonly Part[], probe: Probe, isExcluded: boolean): Condition {
  return any(splitAt(parts, startsAlternative).map((phrase) => phraseCondition(phrase, probe, isExcluded)));
}

/** Without a noun of its own, an exclusion ends where tests stop being listed: "tasks except Legal that start in May". */
function exclusionEnd(clause: readonly Part[]): number {
  // A comma closes an aside: "tasks, except the done ones, that start in May".
  const aside = clause.findIndex(({ kind }, place) => kind === 'comma' && clause[place + 1]?.kind === 'filler');
  if (has(clause, ...NOUNS)) return aside < 0 ? clause.length : aside;
  const first = clause.findIndex(({ kind }) => kind === 'test');
  const isListed = (place: number): boolean =>
    clause[place - 1]!.kind === 'comma' ||
    ['and', 'or', 'nor'].includes(clause.slice(0, place).findLast(({ kind }) => kind !== 'filler')!.kind);
  const end = clause.findIndex(
    ({ kind }, place) => place > first && (kind === 'test' || kind === 'not') && !isListed(place),
  );
  return end < 0 ? clause.length : end;
}

function clauseCondition(clause: readonly Part[], probe: Probe): Condition {
  if (clause[0]?.kind !== 'except') return alternatives(clause, probe, false);
  const end = exclusionEnd(clause);
  const rest = has(clause.slice(end), 'test') ? [alternatives(clause.slice(end), probe, false)] : [];
  return all([not(alternatives(clause.slice(1, end), probe, true)), ...rest]);
}

function startsClause(before: readonly Part[], [part, next]: readonly Part[]): boolean {
  const { kind } = part!;
  if (kind === 'except' || kind === 'stop' || before.at(-1)?.kind === 'step') return true;
  return before[0]?.kind === 'except' && (kind === 'verb' || (kind === 'only' && next !== undefined));
}

/** Turns each pair of brackets, innermost first, into one test. */
function withoutBrackets(parts: readonly Part[], probe: Probe): readonly Part[] {
  const close = parts.findIndex(({ kind }) => kind === 'close');
  if (close < 0) return parts;
  const open = parts.slice(0, close).findLastIndex(({ kind }) => kind === 'open');
  if (open < 0) throw new Declined('A closing bracket has no opening one.');
  const condition = conditionOf(parts.slice(open + 1, close), probe);
  const inside: Part[] = condition ? [{ kind: 'test', condition, from: parts[open]!.from, to: parts[close]!.to }] : [];
  return withoutBrackets(parts.toSpliced(open, close - open + 1, ...inside), probe);
}

/** "Hide everything except X" and "hide all but X" keep X. */
function withoutDoubleExclusion(parts: readonly Part[]): readonly Part[] {
  const first = parts.findIndex(({ kind }) => kind === 'except');
  const second = parts.findIndex(({ kind }, place) => kind === 'except' && place > first);
  const between = parts.slice(first, second);
  return second > 0 && !has(between, 'test', 'step') ? parts.toSpliced(first, second - first + 1) : parts;
}

export function conditionOf(request: readonly Part[], probe: Probe): Condition | undefined {
  const parts = withoutDoubleExclusion(withoutBrackets(request, probe));
  const isDangling = ({ kind }: Part, place: number): boolean => {
    const next = parts.slice(place + 1).find((part) => ['test', 'step', 'stop', 'except'].includes(part.kind));
    return ['except', 'not', 'neither', 'or', 'nor'].includes(kind) && next?.kind !== 'test';
  };
  if (parts.some(isDangling)) throw new Declined('The request seems to stop short, after “or”, “not” or “hide”.');
  const clauses = splitAt(parts, startsClause);
  return clauses.length === 0 ? undefined : all(clauses.map((clause) => clauseCondition(clause, probe)));
}
