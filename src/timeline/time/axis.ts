import { MINUTES_PER_DAY } from '../../time/date';
import { ALL_TIME } from './units';
import type { Span } from './units';
import { leastScale, levelAt } from './zoom-levels';
import type { ZoomLevel } from './zoom-levels';

const ROOM_BEFORE = 28;
/** For the last task's name and the last due date's flag. */
const ROOM_AFTER = 112;
const CLOSEST_FIT = 72 / MINUTES_PER_DAY;

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** The stretch of time that shows. Scrolling only changes `start`, so there is no edge to reach. */
export class Axis implements Span {
  readonly start: number;

  /** `scale` is in pixels to the minute. */
  constructor(
    start: number,
    readonly scale: number,
    readonly width: number,
    readonly level: ZoomLevel,
  ) {
    this.start = clamp(start, ALL_TIME.start, ALL_TIME.end - width / scale);
  }

  static fitting({ start, end }: Span, width: number, levels: readonly ZoomLevel[]): Axis {
    const room = Math.max(width - ROOM_BEFORE - ROOM_AFTER, width * 0.6, 1);
    const scale = clamp(room / (end - start), leastScale(levels.at(-1)!), CLOSEST_FIT);
    return new Axis(start - Math.min(ROOM_BEFORE, width * 0.1) / scale, scale, width, levelAt(scale, levels));
  }

  get end(): number {
    return this.timeAt(this.width);
  }

  x(time: number): number {
    return (time - this.start) * this.scale;
  }

  timeAt(x: number): number {
    return this.start + x / this.scale;
  }

  /** Scrolled so that a time is at `x`. */
  with(time: number, x: number, width = this.width): Axis {
    return new Axis(time - x / this.scale, this.scale, width, this.level);
  }

  /** At this zoom, and as wide as a span needs. */
  holding({ start, end }: Span, leastWidth: number): Axis {
    return this.with(
      start,
      ROOM_BEFORE,
      Math.max(leastWidth, Math.ceil((end - start) * this.scale) + ROOM_BEFORE + ROOM_AFTER),
    );
  }

  /** The time at `x` stays there. */
  zoomedTo(level: ZoomLevel, x: number, scale = level.scale): Axis {
    return new Axis(this.timeAt(x) - x / scale, scale, this.width, level);
  }

  zoomedBy(factor: number, x: number, levels: readonly ZoomLevel[]): Axis {
    const scale = clamp(this.scale * factor, leastScale(levels.at(-1)!), levels[0]!.scale * 3);
    return this.zoomedTo(levelAt(scale, levels), x, scale);
  }
}
