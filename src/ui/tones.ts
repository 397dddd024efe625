import { STATUS } from '../plan/keys';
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

export function toneAt(index: number): Tone {
  return IN_TURN[index % IN_TURN.length] ?? 'neutral';
}

/** A choice has the same colour in every view. */
export function toneOfChoice(choice: string, column: Column): Tone {
  return OF_STATUS.get(choice) ?? toneAt(column.spec.choices?.indexOf(choice) ?? -1);
}
