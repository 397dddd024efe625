import { action, autorun, makeObservable, observableRef, runInAction } from 'mobx';
import { SAVED_VIEWS } from '../../plan/views';
import type { Commit } from '../../tables/commit';
import { InputError } from '../../tables/input-error';
import type { Row } from '../../tables/row';
import type { Table } from '../../tables/table';
import type { Workspace } from '../workspace';
import { chosenModel } from './model-settings';
import type { Turn } from './turn';

const TURNS_KEPT = 50;

type RequestCode = typeof import('./run-request');

/** The requests made of one open plan. The code that answers them is fetched with the first. */
export class Conversation {
  turns: readonly Turn[] = [];
  /** The turn whose answer shows above the grid, until it is dismissed. */
  shownId: number | undefined = undefined;
  /** How many times the plan has been edited, so that an answer can say when it is out of date. */
  edits = 0;
  private waiting: AbortController | undefined;

  constructor(readonly workspace: Workspace) {
    makeObservable<Conversation, 'begin'>(this, {
      turns: observableRef,
      shownId: observableRef,
      edits: observableRef,
      begin: action,
      update: action,
      dismiss: action,
    });
  }

  /** Starts to count the plan's edits, and gives the function that stops all its work. */
  start(): () => void {
    const count = ({ origin, changes }: Commit): void => {
      const isOfViews = changes.every((change) => change.kind === 'record' && change.collection === SAVED_VIEWS.name);
      if (origin !== 'aside' && !isOfViews) runInAction(() => this.edits++);
    };
    let stopCounting = (): void => undefined;
    // A what-if puts a copy in the plan's place.
    const stopFollowing = autorun(() => {
      stopCounting();
      stopCounting = this.workspace.book.onCommit(count);
    });
    return () => {
      stopFollowing();
      stopCounting();
      this.cancel();
    };
  }

  get shown(): Turn | undefined {
    return this.turns.find(({ id, table }) => id === this.shownId && table === this.workspace.table);
  }

  /** The last turn whose change to a table's view still stands. */
  revertible(table: Table): Turn | undefined {
    return this.turns.findLast((turn) => turn.table === table && turn.before && turn.state === 'answered');
  }

  /** Resolves once the answer shows. A newer request cancels an older one. */
  async ask(text: string): Promise<Turn | undefined> {
    const request = text.trim();
    if (request === '') return undefined;
    this.cancel();
    const turn = this.begin(request);
    await this.run(turn, ({ runRequest }, signal) => runRequest(this, turn, signal));
    return this.turns.find(({ id }) => id === turn.id);
  }

  /** Goes on with a request in which a name fitted several rows. A model is not asked again. */
  async pick(turn: Turn, row: Row): Promise<void> {
    const { unclear, picked } = turn.choice!;
    this.cancel();
    this.update(turn.id, { state: 'waiting', choice: undefined });
    const more = new Map([...picked, [unclear.words, row]]);
    await this.run(turn, ({ carryOut }, signal) => carryOut(this, turn, turn.reply!, more, signal));
  }

  cancel(): void {
    this.waiting?.abort();
    for (const { id, state, consent } of this.turns) {
      consent?.decide(false);
      if (state === 'waiting') this.update(id, { state: 'cancelled', text: 'Cancelled.' });
    }
  }

  revert({ id, before, table }: Turn): void {
    this.workspace.changeView(before!, table);
    this.update(id, { state: 'reverted', text: 'The view is back as it was.' });
  }

  update(id: number, parts: Partial<Turn>): void {
    this.turns = this.turns.map((turn) => (turn.id === id ? { ...turn, ...parts } : turn));
  }

  dismiss(): void {
    this.shownId = undefined;
  }

  private async run({ id }: Turn, work: (code: RequestCode, signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = (this.waiting = new AbortController());
    try {
      const code = await import('./run-request').catch(() => {
        throw new InputError('Ask could not be loaded. Check the connection and reload the page.');
      });
      await work(code, signal);
    } catch (error) {
      const isExpected = error instanceof InputError;
      if (!signal.aborted)
        this.update(id, { state: 'failed', text: isExpected ? error.message : 'Something went wrong.' });
      if (!isExpected) throw error;
    }
  }

  private begin(request: string): Turn {
    const id = (this.turns.at(-1)?.id ?? 0) + 1;
    const turn: Turn = {
      id,
      request,
      table: this.workspace.table,
      model: chosenModel()?.model,
      state: 'waiting',
      text: '',
      sent: [],
    };
    // Only the last turn can be acted on, so the others let go of their rows.
    const earlier = this.turns
      .slice(1 - TURNS_KEPT)
      .map((each) => ({ ...each, proposal: undefined, choice: undefined, answers: undefined }));
    this.turns = [...earlier, turn];
    this.shownId = id;
    return turn;
  }
}
