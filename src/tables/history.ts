import { action, makeObservable, observableShallow } from 'mobx';
import type { Change } from './changes';

export interface Transaction {
  /** Completes "Undo …": "edit Days to complete". */
  readonly title: string;
  readonly changes: readonly Change[];
}

const STEPS_KEPT = 1000;

/** The transactions that can be undone and redone. */
export class History {
  private done: Transaction[] = [];
  private undone: Transaction[] = [];

  constructor() {
    makeObservable<History, 'done' | 'undone'>(this, {
      done: observableShallow,
      undone: observableShallow,
      add: action,
      stepBack: action,
      stepForward: action,
      clear: action,
    });
  }

  get undoTitle(): string | undefined {
    return this.done.at(-1)?.title;
  }

  get redoTitle(): string | undefined {
    return this.undone.at(-1)?.title;
  }

  add(transaction: Transaction): void {
    if (this.done.push(transaction) > STEPS_KEPT) this.done.shift();
    if (this.undone.length > 0) this.undone = [];
  }

  stepBack(): Transaction | undefined {
    const transaction = this.done.pop();
    if (transaction) this.undone.push(transaction);
    return transaction;
  }

  stepForward(): Transaction | undefined {
    const transaction = this.undone.pop();
    if (transaction) this.done.push(transaction);
    return transaction;
  }

  clear(): void {
    [this.done, this.undone] = [[], []];
  }
}
