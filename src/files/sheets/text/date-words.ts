import { folded } from '../cells/sheet';

const LOCALES = 'en de fr es pt it nl pl cs sv da nb fi tr ru uk el hu ro id ca ja zh ko he'.split(' ');
/** Microsoft Project's own abbreviations, from Sunday on. */
const PROJECT_WEEKDAYS = ['son mon die mit don fre sam', 'nie pon wto sro czw pia sob', 'su mo tu we th fr sa'];
/** Those that are not the start of the day's name. */
const CONTRACTED_WEEKDAYS = { tus: 2, weds: 3, thr: 4, thrs: 4 };

interface DateWords {
  /** 1 is January. */
  readonly months: ReadonlyMap<string, number>;
  /** 0 is Sunday. A word may be two days: "di" is a German Tuesday and a French Sunday. */
  readonly weekdays: ReadonlyMap<string, ReadonlySet<number>>;
}

function spellings(locale: string, part: 'month' | 'weekday'): (date: number) => string[] {
  // Slavic months are spelled differently beside a day.
  const options = (['long', 'short'] as const).flatMap((width) => [
    { [part]: width },
    { [part]: width, day: 'numeric' as const },
  ]);
  const formats = options.map((option) => new Intl.DateTimeFormat(locale, { ...option, timeZone: 'UTC' }));
  return (date) =>
    formats
      .flatMap((format) => format.formatToParts(date).filter(({ type }) => type === part))
      .map(({ value }) => folded(value).replace(/^(de |d’)|-feira|\./g, ''))
      .flatMap((word) => (/^[a-zа-я]+$/.test(word) ? [word, word.slice(0, 3)] : [word]));
}

function collect(locales: readonly string[]): DateWords {
  const months = new Map([
    ['sept', 9],
    ['mrz', 3],
  ]);
  const weekdays = new Map<string, Set<number>>();
  const addWeekday = (word: string, day: number): unknown =>
    weekdays.set(word, (weekdays.get(word) ?? new Set<number>()).add(day));
  for (const locale of locales) {
    const monthWords = spellings(locale, 'month');
    const weekdayWords = spellings(locale, 'weekday');
    for (let month = 1; month <= 12; month++)
      for (const word of monthWords(Date.UTC(2023, month - 1, 1)))
        // "jui" starts both juin and juillet.
        if (!months.has(word) && word !== 'jui' && !/\d/.test(word)) months.set(word, month);
    for (let day = 0; day < 7; day++)
      for (const word of weekdayWords(Date.UTC(2023, 0, 1 + day))) {
        addWeekday(word, day);
        // People cut a name wherever they like, as in "Tues" and "Thurs".
        for (let length = 4; length < word.length; length++) addWeekday(word.slice(0, length), day);
      }
  }
  for (const week of PROJECT_WEEKDAYS) week.split(' ').forEach(addWeekday);
  for (const [word, day] of Object.entries(CONTRACTED_WEEKDAYS)) addWeekday(word, day);
  return { months, weekdays };
}

let english: DateWords | undefined;
let everyLanguage: DateWords | undefined;

/** The other languages take a tenth of a second to load, so they wait for a word that English lacks. */
export function dateWordsFor(words: readonly string[]): DateWords {
  const { months, weekdays } = (english ??= collect(['en']));
  const isEnglish =
    words.every((word) => word !== 'mar' || words.length === 1) &&
    words.every((word) => months.has(word) || weekdays.has(word));
  return isEnglish ? english : (everyLanguage ??= collect(LOCALES));
}
