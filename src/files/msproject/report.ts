import { quoted } from '../report';
import type { Remark } from '../report';
import type { Element } from './xml';

const NAMED = 5;

export function nameOf(owner: Element): string {
  const name = owner.text('Name');
  return `${owner.text('UID') ?? '?'}${name === undefined ? '' : ` ${quoted(name)}`}`;
}

/** Gathers what was not carried over: one line for each kind of thing, with the first few that it concerns. */
export class Omissions {
  private readonly owners = new Map<string, Set<Element>>();

  add(message: string, owner: Element): void {
    if (!this.owners.get(message)?.add(owner)) this.owners.set(message, new Set([owner]));
  }

  remarks(): Remark[] {
    return [...this.owners].map(([message, owners]) => {
      const more = owners.size > NAMED ? ` and ${owners.size - NAMED} more` : '';
      return { kind: 'problem', message: `${message}: ${[...owners].slice(0, NAMED).map(nameOf).join(', ')}${more}.` };
    });
  }
}
