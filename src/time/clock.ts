import { WallDate } from './date';

/** Tells today's date. */
export type Clock = () => WallDate;

export const localClock: Clock = () => WallDate.localDay(new Date());

/** Timers stand still while a computer sleeps, so the clock is also looked at this often. */
const LONGEST_WAIT = 30_000;

/** Calls `look` at each local midnight, and now and then besides, for as long as its owner is in use. */
export function watchMidnight<Owner extends object>(owner: Owner, look: (owner: Owner) => void): void {
  const weakly = new WeakRef(owner);
  const wait = (): void => {
    const untilMidnight = new Date().setHours(24, 0, 0, 0) - Date.now();
    const timer: unknown = setTimeout(wake, Math.min(untilMidnight, LONGEST_WAIT));
    // In Node, the timer must not keep the process alive.
    (timer as { unref?: () => void }).unref?.();
  };
  const wake = (): void => {
    const alive = weakly.deref();
    if (!alive) return;
    wait();
    look(alive);
  };
  wait();
}
