import { action, makeObservable, observableRef } from 'mobx';
import type { Column } from '../../tables/column';

export interface Draft {
  readonly column: Column;
  readonly text: string;
  /** Where on the screen the formula was clicked. */
  readonly point?: { readonly x: number; readonly y: number };
}

/** The formula that is being written in the formula bar. It outlasts moves of the cursor, which only change the preview. */
export class FormulaDraft {
  current: Draft | undefined = undefined;

  constructor() {
    makeObservable(this, { current: observableRef, set: action });
  }

  set(draft: Draft | undefined): void {
    this.current = draft;
  }
}
