import { action, makeObservable, observableRef } from 'mobx';
import type { Row } from '../../tables/row';
import { measureSlack } from './chain';
import type { SlackOf } from './chain';

/** Up to this many tasks, looking at all of them fits in a frame. */
export const FEW_TASKS = 1000;
const QUIET_TIME = 400;
const SLICE_TIME = 4;

/** Undefined where there are too many tasks for that. */
export function slackAtOnce(tasks: readonly Row[]): SlackOf | undefined {
  if (tasks.length > FEW_TASKS) return undefined;
  const steps = measureSlack(tasks);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Keeps the slack of a plan that has no scheduler. A large plan's last answer stands until the next is ready. */
export class SlackSurvey {
  slackOf: SlackOf = () => undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    makeObservable<SlackSurvey, 'work'>(this, { slackOf: observableRef, start: action, work: action });
  }

  /** Call again whenever the plan changes. */
  start(tasks: readonly Row[]): void {
    this.stop();
    const slackOf = slackAtOnce(tasks);
    if (slackOf) this.slackOf = slackOf;
    else this.timer = setTimeout(() => this.work(measureSlack(tasks)), QUIET_TIME);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private work(steps: Generator<void, SlackOf>): void {
    const until = performance.now() + SLICE_TIME;
    let step = steps.next();
    while (!step.done && performance.now() < until) step = steps.next();
    if (step.done) this.slackOf = step.value;
    else this.timer = setTimeout(() => this.work(steps));
  }
}
