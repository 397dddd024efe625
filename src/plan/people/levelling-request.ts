import type { LevellingInput } from '../../schedule/levelling/problem';
import { InputError } from '../../tables/input-error';
import type { Row } from '../../tables/row';
import type { Workbook } from '../../tables/workbook';
import { tasksOf } from '../keys';
import { daysLateToStart, daysPastTarget } from '../lateness';
import { taskName } from '../links';
import { Preview } from '../preview';
import { settingsOf } from '../scheduling/settings';
import { LEVEL_TITLE, levellingInput, putDelays } from './levelling';
import { obstaclesIn } from './obstacles';
import type { Obstacle } from './obstacles';
import { counted } from './wording';

export interface LevellingOutcome {
  readonly preview: Preview;
  readonly obstacles: readonly Obstacle[];
  /** The price of levelling, where it makes the plan late or later: the worst case of it. */
  readonly lateness: readonly Obstacle[];
}

/** A levelling that is ready to run, and the way to turn its delays into a preview. */
export class LevellingRequest {
  readonly input: LevellingInput;
  private readonly state: string;

  constructor(private readonly book: Workbook) {
    this.input = levellingInput(book);
    this.state = this.stateOf(this.input);
  }

  outcome(delays: ArrayLike<number>): LevellingOutcome {
    const { book } = this;
    const preview = new Preview(book, LEVEL_TITLE, () => {
      if (this.stateOf(levellingInput(book)) !== this.state)
        throw new InputError('The plan has changed since it was levelled.');
      putDelays(book, delays);
    });
    const isForward = settingsOf(book).mode === 'forward';
    const daysLate = isForward ? daysPastTarget : daysLateToStart;
    const moved = preview.difference.moved.map(({ id }) => tasksOf(book).row(id));
    const before = moved.map(daysLate);
    return book.trial(() => {
      book.replay(preview);
      let worst: { task: Row; days: number } | undefined;
      for (const [place, task] of moved.entries()) {
        const days = daysLate(task);
        if (days > before[place]! && days > (worst?.days ?? 0)) worst = { task, days };
      }
      const say = (days: string): string =>
        isForward ? `would end ${days} after its target date` : `would have had to start ${days} ago`;
      const lateness = worst
        ? [{ text: `${taskName(worst.task)} ${say(counted(worst.days, 'day'))}.`, task: worst.task }]
        : [];
      return { preview, obstacles: obstaclesIn(book), lateness };
    });
  }

  private stateOf(input: LevellingInput): string {
    return JSON.stringify([input, tasksOf(this.book).rows.map(({ id }) => id)]);
  }
}
