/**
 * The grammar's phrases are written as patterns of whole words: `|` parts alternatives, `( )` groups them and `[ ]`
 * makes them optional. So `(sort|order) [them] by` stands for four phrases.
 */
export interface Pattern {
  readonly choices: Choices;
  readonly words: readonly string[];
  /** The words that its phrases begin with, by which most patterns are ruled out at once. */
  readonly openers: ReadonlySet<string>;
}

export type Choices = readonly (readonly (string | Choices)[])[];

const compiled = new Map<string, Pattern>();

function readChoices(signs: string[]): Choices {
  const choices: (string | Choices)[][] = [[]];
  for (let sign = signs.shift(); sign !== undefined && sign !== ')' && sign !== ']'; sign = signs.shift()) {
    if (sign === '|') choices.push([]);
    else choices.at(-1)!.push(sign === '(' ? readChoices(signs) : sign === '[' ? [...readChoices(signs), []] : sign);
  }
  return choices;
}

/** The empty text among them stands for a phrase with no words. */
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

/** Every place at which a match that begins at `start` can end. */
export function matchEnds(choices: Choices, words: readonly string[], start: number): number[] {
  const ends = new Set<number>();
  for (const sequence of choices) {
    let places = [start];
    for (const item of sequence) {
      places = places.flatMap((at) =>
        typeof item !== 'string' ? matchEnds(item, words, at) : words[at] === item ? at + 1 : [],
      );
      if (places.length === 0) break;
    }
    for (const place of places) ends.add(place);
  }
  return [...ends];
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
