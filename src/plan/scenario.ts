import type { Change } from '../tables/changes';
import { InputError } from '../tables/input-error';
import { snapshot } from '../tables/snapshot';
import type { Workbook } from '../tables/workbook';
import { differenceBetween } from './preview';
import type { Difference } from './preview';
import { TASK } from './keys';
import { openDocument } from './template';

/** What a change lays claim to. Links are one whole, since two sound sets of them can make a loop together. */
function claimOf(change: Change): string | undefined {
  if (change.kind === 'record') return `${change.collection}/${change.key}`;
  if (change.kind !== 'cell') return undefined;
  return change.column === TASK.dependentOn ? 'links' : `${change.table}/${change.row}/${change.column}`;
}

/** Changes to rows, columns and tables could disturb any other. */
function collide(ours: readonly Change[], theirs: readonly Change[]): boolean {
  if (ours.length === 0 || theirs.length === 0) return false;
  const claims = new Set(theirs.map(claimOf));
  const touchesTables = (changes: readonly Change[]): boolean => changes.some(({ kind }) => kind !== 'record');
  const reshapes = claims.has(undefined) || ours.some((change) => claimOf(change) === undefined);
  return (
    (reshapes && touchesTables(ours) && touchesTables(theirs)) || ours.some((change) => claims.has(claimOf(change)))
  );
}

/** Gathers a plan's edits from now on. Returns the function that stops. */
function gather(book: Workbook, into: Change[]): () => void {
  return book.onCommit(({ origin, changes }) => {
    if (origin !== 'aside') for (const change of changes) into.push(change);
  });
}

/** A copy of a plan to try edits on, with its own undo. The plan itself is untouched until they are kept. */
export class Scenario {
  readonly copy: Workbook;
  private readonly changes: Change[] = [];
  /** What has happened to the plan itself meanwhile, such as in another window. */
  private readonly meanwhile: Change[] = [];
  readonly discard: () => void;

  constructor(private readonly book: Workbook) {
    this.copy = openDocument(snapshot(book), { clock: book.clock, locale: book.locale });
    gather(this.copy, this.changes);
    this.discard = gather(book, this.meanwhile);
  }

  /** False again once every edit has been undone. */
  get isEdited(): boolean {
    return this.copy.history.undoTitle !== undefined;
  }

  difference(): Difference {
    return differenceBetween(this.book, this.copy, this.changes);
  }

  /** Makes the edits in the plan itself, as one step. */
  keep(): void {
    if (this.isEdited) {
      if (collide(this.changes, this.meanwhile)) {
        throw new InputError('The plan itself has been changed meanwhile, in a way that these edits could overwrite.');
      }
      this.book.replay({ title: 'keep a what-if', changes: this.changes });
    }
    this.discard();
  }
}
