// A form with `&` in it is a list of key phrases, which may come in any order. `§` stands for a row's name, and a phrase
// after `?` may be left out. So `when & @field & §` fits "task 7 starts when" and "when are we meant to start task 7".
// Every other word must be an idle one, so a negation, a condition or a second name is never passed over.
import { ifFits } from '../draft';
import { readAmount } from '../words/amounts';
import { readPeriod } from '../words/calendar';
import type { Reader, Rule } from '../words/reader';
import type { Scope } from './scope';

const LONGEST_SLOT = 5;
const IDLE = new Set(
  `the a an this that it its their our my we i us me you there is are am was were be been being do does did has have had
  having got get will would can could should must going gonna to of for on in at with about please still now just also yet
  already then so far right currently actually really exactly roughly around approximately overall altogether likely
  planned planning scheduled supposed meant set need needs think know tell remind show give say looking seem seems look looks task job item
  team things , ; : -`.split(/\s+/),
);

type Slots = Record<string, string>;

/** Each slot reads the most words that it can: a column, an amount, a day, a person, a task. */
function slotRules(scope: Scope): Record<string, Rule<string>> {
  const tests: Record<string, (text: string) => unknown> = {
    field: (text) => scope.tasks.book.tables.some((table) => ifFits(() => scope.column(text, table))),
    amount: (text) => scope.whole(text, readAmount),
    value: (text) => scope.whole(text, (reader) => readPeriod(reader, { column: scope.role('end') })),
    first: (text) => scope.named(text, scope.role('assignee').target ?? scope.tasks),
  };
  const ruleOf = (slot: string) => (reader: Reader) => {
    for (let to = Math.min(reader.at + LONGEST_SLOT, reader.words.length); to > reader.at; to--) {
      const text = reader.typed(reader.at, to);
      if (/[§¤]/.test(text) || !ifFits(() => scope.once(`@${slot} ${text}`, () => tests[slot]!(text)))) continue;
      reader.at = to;
      return text;
    }
    return undefined;
  };
  return Object.fromEntries(Object.keys(tests).map((slot) => [slot, ruleOf(slot)]));
}

function replaced({ text, tokens }: Reader, from: number, to: number, sign: string): string {
  return `${text.slice(0, tokens[from]!.from)} ${sign} ${text.slice(tokens[to - 1]!.to)}`;
}

/** Each way to find the phrases. The words of one that is found give way to a `¤`. */
function* fillings([phrase, ...rest]: readonly string[], text: string, scope: Scope, slots: Slots): Generator<Slots> {
  const reader = scope.reader(text);
  if (phrase === undefined) {
    if (reader.words.every((word) => word === '¤' || IDLE.has(word))) yield slots;
    return;
  }
  const [source, rules] = [phrase.replace(/^\?/, ''), slotRules(scope)];
  for (const from of reader.words.keys()) {
    reader.at = from;
    const found = reader.match<Slots>(source, rules) as Slots | undefined;
    if (!found) continue;
    // A phrase with no slots may be said twice.
    const next = source.includes('@') ? rest : [`?${source}`, ...rest];
    yield* fillings(next, replaced(reader, from, reader.at, '¤'), scope, { ...slots, ...found });
    if (next !== rest) return;
  }
  if (phrase !== source) yield* fillings(rest, text, scope, slots);
}

/** The names in a request, and then the runs of words such as "the blocked tasks". */
function subjectsIn(reader: Reader, scope: Scope): { name: string; from: number; to: number }[] {
  const { words, text } = reader;
  const isIdle = (from: number, to: number): boolean => words.slice(from, to).every((word) => IDLE.has(word));
  const names = scope.namesIn(text).filter(({ from, to }) => !isIdle(from, to));
  const noun = words.findIndex((word) => /^(tasks|items|those|them)$/.test(word));
  const runs = [3, 2, 1, 0].flatMap((before) =>
    [4, 3, 2, 1].map((after) => ({ from: noun - before, to: noun + after })),
  );
  const many = runs
    .filter(({ from, to }) => from >= 0 && to <= words.length)
    .map((run) => ({ ...run, name: reader.typed(run.from, run.to) }));
  return [...names, ...many.filter(({ name }) => ifFits(() => scope.subject(name))?.isMany)];
}

/** What the form's slots may hold, with each subject in turn as `it`, and then with none. */
export function* keyedSlots(form: string, reader: Reader, scope: Scope): Generator<Slots> {
  const phrases = form.split(' & ');
  for (const { name, from, to } of scope.once(`subjects: ${reader.text}`, () => subjectsIn(reader, scope)))
    yield* fillings(phrases, replaced(reader, from, to, '§'), scope, { it: name });
  yield* fillings(phrases, reader.text, scope, {});
}
