import type { Random } from '../random';
import type { Direction } from '../types';

/** A schedule of the movable tasks, in working minutes from the first start. */
export interface Candidate {
  readonly direction: Direction;
  readonly starts: Float64Array;
  readonly finishes: Float64Array;
  readonly length: number;
  /** Lower is better. Only costs of the same direction can be compared. */
  readonly cost: number;
}

/** How far apart two schedules put their tasks, in all. It stops adding once past `enough`. */
export function distance(a: Candidate, b: Candidate, enough = Infinity): number {
  let sum = 0;
  for (let task = 0; task < a.starts.length && sum <= enough; task++)
    sum += Math.abs(a.starts[task]! - b.starts[task]!);
  return sum;
}

/** Good schedules that differ from each other, the best first. */
export class Population {
  members: Candidate[] = [];

  get worstCost(): number {
    return this.members.at(-1)?.cost ?? Infinity;
  }

  /** Of schedules within `spacing` of each other only the best stays; of equals, the newest, so the search can drift. */
  offer(candidate: Candidate, size: number, spacing: number): void {
    if (this.members.length >= size && candidate.cost > this.worstCost) return;
    const kept: Candidate[] = [];
    for (const member of this.members) {
      if (distance(member, candidate, spacing) > spacing) kept.push(member);
      else if (member.cost < candidate.cost) return;
    }
    const place = kept.findIndex(({ cost }) => cost >= candidate.cost);
    kept.splice(place < 0 ? kept.length : place, 0, candidate);
    this.members = kept.slice(0, size);
  }

  /** The better of two, drawn from all but `other` where there is a choice. */
  pick(random: Random, other?: Candidate): Candidate {
    const choices = this.members.length > 1 ? this.members.filter((member) => member !== other) : this.members;
    return choices[Math.floor(Math.min(random(), random()) * choices.length)]!;
  }
}
