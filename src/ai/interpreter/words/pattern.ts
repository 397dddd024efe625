/**
 * The grammar's phrases are written as patterns of whole words: `|` parts alternatives, `( )` groups them and `[ ]`
 * makes them optional. So `(sort|order) [them] by` stands for four phrases. `@name` is a slot, which the caller
 * fills, and `@name=(up|down)` a slot for the words of its group.
 */
export interface Pattern {
  readonly choices: Choices;
  readonly words: readonly string[];
  /** The words that its phrases begin with, by which most patterns are ruled out at once. */
  readonly openers: ReadonlySet<string>;
}

type Choices = readonly (readonly (string | Choices)[])[];

const compiled = new Map<string, Pattern>();

function readChoices(signs: string[]): Choices {
  const choices: (string | Choices)[][] = [[]];
  for (let sign = signs.shift(); sign !== undefined && sign !== ')' && sign !== ']'; sign = signs.shift()) {
    if (sign === '|') choices.push([]);
    else choices.at(-1)!.push(sign === '(' ? readChoices(signs) : sign === '[' ? [...readChoices(signs), []] : sign);
  }
  return choices;
}

/** The empty text among them stands for a phrase with no words, and a slot for itself. */
function openersOf(choices: Choices): string[] {
  return choices.flatMap((sequence) => {
    const openers: string[] = [];
    for (const item of sequence) {
      const own = typeof item === 'string' ? [item] : openersOf(item);
      openers.push(...own.filter(Boolean));
      if (!own.includes('')) return openers;
    }
    return [...openers, ''];
  });
}

export function patternOf(source: string): Pattern {
  let pattern = compiled.get(source);
  if (!pattern) {
    const choices = readChoices(source.match(/[|()[\]]|[^\s|()[\]]+/g) ?? []);
    pattern = { choices, words: source.match(/(?<![@a-z])[a-z]+/g) ?? [], openers: new Set(openersOf(choices)) };
    compiled.set(source, pattern);
  }
  return pattern;
}

/** Where a match may end, and what its slots then hold. */
export type Filling = readonly [end: number, slots: Readonly<Record<string, unknown>>];

export interface Filler {
  readonly words: readonly string[];
  typed(from: number, to: number): string;
  /** The ways to fill a slot from a place on. */
  fill?(name: string, at: number): readonly (readonly [end: number, value: unknown])[];
}

/** Each way in which the items match, after what has matched so far. */
export function* matchesOf(items: Choices[number], filler: Filler, [at, slots]: Filling): Generator<Filling> {
  const [item, ...rest] = items;
  if (item === undefined) yield [at, slots];
  else if (typeof item !== 'string')
    for (const choice of item) yield* matchesOf([...choice, ...rest], filler, [at, slots]);
  else if (item === filler.words[at]) yield* matchesOf(rest, filler, [at + 1, slots]);
  else if (/^@\w+=$/.test(item))
    for (const [end, inner] of matchesOf(rest.slice(0, 1), filler, [at, slots]))
      yield* matchesOf(rest.slice(1), filler, [end, { ...inner, [item.slice(1, -1)]: filler.typed(at, end) }]);
  else if (item.startsWith('@'))
    for (const [end, value] of filler.fill!(item.slice(1), at))
      yield* matchesOf(rest, filler, [end, { ...slots, [item.slice(1)]: value }]);
}

const expanded = new Map<string, readonly string[]>();

/** All the phrases that a pattern stands for. */
export function phrasesOf(source: string): readonly string[] {
  const expand = (choices: Choices): string[] =>
    choices.flatMap((sequence) =>
      sequence.reduce<string[]>(
        (starts, item) =>
          starts.flatMap((start) =>
            (typeof item === 'string' ? [item] : expand(item)).map((end) => `${start} ${end}`.trim()),
          ),
        [''],
      ),
    );
  if (!expanded.has(source)) expanded.set(source, expand(patternOf(source).choices).filter(Boolean));
  return expanded.get(source)!;
}
