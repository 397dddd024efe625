import { STATUS, TASK } from '../plan/keys';
import { HEALTH } from '../plan/outlook/columns';
import type { Health } from '../plan/outlook/columns';
import type { Verdict } from '../plan/outlook/verdict';
import { SAFE_CHANCE } from '../plan/people/wording';
import type { ColourName } from '../plan/styles/style';
import type { Column } from '../tables/column';

/** A value of `data-tone`, which sets `--tone` and `--tone-soft` from the theme. */
export type Tone = 'neutral' | 'accent' | 'danger' | 'warning' | 'success' | 'violet' | 'teal';

const IN_TURN: readonly Tone[] = ['accent', 'teal', 'violet', 'warning', 'success', 'danger'];
const OF_STATUS = new Map<string, Tone>([
  [STATUS.toDo, 'neutral'],
  [STATUS.inProgress, 'accent'],
  [STATUS.blocked, 'danger'],
  [STATUS.done, 'success'],
]);

export const TONE_OF_COLOUR: Readonly<Record<ColourName, Tone>> = {
  red: 'danger',
  yellow: 'warning',
  green: 'success',
  teal: 'teal',
  blue: 'accent',
  purple: 'violet',
  grey: 'neutral',
};

/** For a choice that is the name of a colour, as in a red, amber and green status. */
const OF_COLOUR_NAME = new Map<string, Tone>(
  Object.entries({
    ...TONE_OF_COLOUR,
    amber: 'warning',
    orange: 'warning',
    violet: 'violet',
    gray: 'neutral',
  } as const),
);

export const HEALTH_TONES: Readonly<Record<Health, Tone>> = {
  [HEALTH.late]: 'danger',
  [HEALTH.behind]: 'warning',
  [HEALTH.onTrack]: 'success',
  [HEALTH.done]: 'neutral',
};

export const VERDICT_TONES: Readonly<Record<Verdict['kind'], Tone>> = {
  late: 'danger',
  behind: 'warning',
  unknown: 'warning',
  onTrack: 'success',
  done: 'success',
  doneLate: 'warning',
  ended: 'neutral',
  none: 'neutral',
};

export const toneOfChance = (chance: number): Tone =>
  chance >= SAFE_CHANCE ? 'success' : chance >= 0.5 ? 'warning' : 'danger';

export function toneAt(index: number): Tone {
  return IN_TURN[index % IN_TURN.length] ?? 'neutral';
}

/** A choice has the same colour in every view. */
export function toneOfChoice(choice: string, column: Column): Tone {
  if (column.key === TASK.health) return HEALTH_TONES[choice as Health] ?? 'neutral';
  const named = OF_STATUS.get(choice) ?? OF_COLOUR_NAME.get(choice.trim().toLowerCase());
  return named ?? toneAt(column.spec.choices?.indexOf(choice) ?? -1);
}
