import { action, makeObservable, observableRef } from 'mobx';
import type { Row } from '../../tables/row';
import { measureSlack } from './chain';
import type { SlackOf } from './chain';

/** Up to this many tasks, looking at all of them fits in a frame. */
export const FEW_TASKS = 1000;
const QUIET_TIME = 400;
const SLICE_TIME = 4;

/** Keeps the slack of a plan that has no scheduler. A large plan's last answer stands until the next is ready. */
export class SlackSurvey {
  slackOf: SlackOf = () => undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    makeObservable<SlackSurvey, 'work'>(this, { slackOf: observableRef, work: action });
  }

  /** Call again whenever the plan changes. */
  start(tasks: readonly Row[]): void {
    this.stop();
    const steps = measureSlack(tasks);
    if (tasks.length <= FEW_TASKS) this.work(steps, Infinity);
    else this.timer = setTimeout(() => this.work(steps, SLICE_TIME), QUIET_TIME);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private work(steps: Generator<void, SlackOf>, time: number): void {
    const until = performance.now() + time;
    let step = steps.next();
    while (!step.done && performance.now() < until) step = steps.next();
    if (step.done) this.slackOf = step.value;
    else this.timer = setTimeout(() => this.work(steps, time));
  }
}
