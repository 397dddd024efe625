import { parseDuration, toDays, WORKING_DAYS, type Duration, type DurationUnit } from '../../../time/duration';
import { headerWords } from './headers';
import { parseNumber, type DecimalMark } from './numbers';
import { folded } from '../cells/sheet';

/** Beside the English words of `parseDuration`. */
const UNIT_WORDS: Readonly<Record<DurationUnit, string>> = {
  minute: 'minuto minutos minuten minuti мин минут 分 分钟 분',
  hour: `hora horas heure heures std stunde stunden ora ore uur uren u godz godzin hod tim timmar timer timme saat sati gio godzina godziny ч час часа
    часов 時間 小时 小時 工时 个工时 時 시간 jam`,
  day: `dia dias di j jr jrs jour jours t tag tage tagen arbeitstage at g gg giorno giorni dag dagen dagar dage dager
    dzien dni dn den dny pv paivaa gun nap zi zile д дн день дня дней дни днів 日 日間 営業日 人日 人天 天 工作日 个工作日 個工作日
    일 hari ngay wd bd workday workdays workingday workingdays businessday businessdays manday mandays diashabiles
    diasuteis joursouvres`,
  week: `s sem sems semana semanas sm semaine semaines wo woche wochen sett settimana settimane weken tydz tyg tygodnie
    v vecka veckor uge uger uke uker hafta н нед неделя недели недель 週 週間 周 주 minggu`,
  month:
    'ms me mes meses mois monat monate mese mesi maand maanden mies mth mths мес месяц месяца месяцев か月 ヶ月 个月 個月 月 개월',
};

const UNITS = new Map(
  Object.entries(UNIT_WORDS).flatMap(([unit, words]) =>
    words.split(/\s+/).map((word) => [folded(word), unit as DurationUnit] as const),
  ),
);
const PART = /([+-]? ?(?:\d[\d.,]*|[.,]\d+)) ?([^\d+-]*)/gy;
const ISO = /^p(?:(-?[\d.]+)w)?(?:(-?[\d.]+)d)?(?:t(?:(-?[\d.]+)h)?(?:(-?[\d.]+)m)?(?:[\d.]+s)?)?$/;

function unitOf(words: string): Omit<Duration, 'amount'> | undefined {
  const word = words.replace(/\(s\)|[\s.,?-]/g, '');
  const english = parseDuration(`1${word.replace(/^calendar/, 'e')}`);
  if (english) return english;
  // German marks elapsed time with "f" (fortlaufend), the others with "e".
  const elapsed = !UNITS.has(word) && /^[ef]../.test(word);
  const unit = UNITS.get(elapsed ? word.slice(1) : word);
  return unit && { unit, elapsed };
}

/** Chinese, Japanese and Korean put no space between the words of a header. */
const UNITS_INSIDE: readonly (readonly [RegExp, DurationUnit])[] = [
  [/小时|小時|工时|工時/, 'hour'],
  [/天数|天數|日数|일수|소요일|工作日|人[天日]/, 'day'],
  [/週数|周数/, 'week'],
];

/** The unit that a header such as "Duration (weeks)" or "Original Duration(h)" names. */
export function namedUnit(header: string): DurationUnit | undefined {
  const words = headerWords(header).split(' ');
  // One letter counts only in brackets or as the last word, and "(s)" is a plural.
  const letter = /[([]([dhwjt])[)\]]|[ ,_/]([dh])\.?$/i.exec(header)?.slice(1).join('').toLowerCase();
  const units = [
    letter ?? '',
    ...words.filter((word) => /^(hr|wk|[^a-z\d]+|...+)$/.test(word) && !/^(时间|時間|시간|den|tags)$/.test(word)),
  ];
  const found = units.map((word) => (word ? unitOf(word) : undefined)).find((each) => each && !each.elapsed);
  return found?.unit ?? UNITS_INSIDE.find(([pattern]) => pattern.test(header))?.[1];
}

/** The unit of bare numbers under a header. */
export const unitInHeader = (header: string): DurationUnit => namedUnit(header) ?? 'day';

/** The longer end of an estimate such as "2-3 days" or "1h to 2h". */
export function longerOfRange(cell: string): string | undefined {
  const [, from, unit, rest, to] =
    /^~?(\d+(?:[.,]\d+)?) ?(\p{L}*?) ?(?:[-–~〜～]|to |a |bis ) ?((\d+(?:[.,]\d+)?) ?\p{L}+\.?)$/u.exec(cell) ?? [];
  const amount = (text = ''): number => Number(text.replace(',', '.'));
  return amount(from) < amount(to) && (!unit || unitOf(folded(unit))) ? rest : undefined;
}

function sum(parts: readonly Duration[]): Duration | undefined {
  if (parts.length <= 1) return parts[0];
  return { amount: parts.reduce((days, part) => days + toDays(part, WORKING_DAYS), 0), unit: 'day', elapsed: false };
}

/** Reads "3", "1,5 días", "2 sem.", "1 day?", "1w 2d", "1:30" and "PT16H". `bare` is the unit of a number alone. */
export function readDuration(cell: string, bare: DurationUnit = 'day', mark?: DecimalMark): Duration | undefined {
  if (cell.length > 50) return undefined;
  const text = folded(cell)
    .replace(/\s+/g, ' ')
    .replace(/^(?:[~≈]|about|approx\.?|ca\.|约|約|약) ?|(?<=\p{L}) ?\([^()]{2,}\)$/gu, '')
    .replace(/^(?:half(?: an?)?[ -]|medi[oa] |mei[oa] |半|1[/\u2044]2 ?(?=\p{L}))/u, '0.5');
  const alone = parseNumber(text, mark ?? '.');
  if (alone !== undefined) return { amount: alone, unit: bare, elapsed: false };
  const [, hours, minutes] = /^(\d+):([0-5]\d)(?::\d\d)?$/.exec(text) ?? [];
  if (hours) return { amount: Number(hours) + Number(minutes) / 60, unit: 'hour', elapsed: false };
  const iso = ISO.exec(text);
  if (iso) {
    const parts = (['week', 'day', 'hour', 'minute'] as const).map((unit, at) => ({
      amount: Number(iso[at + 1] ?? 0),
      unit,
      elapsed: false,
    }));
    return /\d/.test(text) && parts.every(({ amount }) => Number.isFinite(amount))
      ? (sum(parts.filter(({ amount }) => amount)) ?? parts[1])
      : undefined;
  }
  const matches = [...text.matchAll(PART)];
  if (matches.map(([whole]) => whole).join('') !== text) return undefined;
  const parts: Duration[] = [];
  for (const [, digits = '', word = ''] of matches) {
    const number = digits.replace(' ', '');
    const amount = parseNumber(number, mark ?? '.') ?? parseNumber(number, mark === ',' ? '.' : ',');
    const isBare = /^[ ?]*$/.test(word);
    const unit = isBare ? { unit: bare, elapsed: false } : unitOf(word);
    // "2-3 days" is a range, not a sum.
    if (amount === undefined || !unit || (matches.length > 1 && (isBare || /^[+-]/.test(number)))) return undefined;
    parts.push({ amount, unit: unit.unit, elapsed: unit.elapsed });
  }
  return sum(parts);
}
