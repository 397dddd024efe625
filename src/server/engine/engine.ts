// All that the server does with a plan's contents. It runs in a process of its own, one call at a time.
import { readDocument } from '../../library/open';
import type { OpenOptions } from '../../library/types';
import { writePlanFile } from '../../files/plan-file-writer';
import type { Result, ToolCall } from '../../mcp/declaration';
import { prepareWrite, readWith } from '../../mcp/tools';
import { MasterCopy } from '../../plan/edits/master-copy';
import { documentName, planName } from '../../plan/name';
import { verdictOf } from '../../plan/outlook/verdict';
import type { Verdict } from '../../plan/outlook/verdict';
import { openDocument } from '../../plan/template';
import { snapshot } from '../../tables/snapshot';
import { notFound } from '../../tables/table';
import type { Workbook } from '../../tables/workbook';
import type { WindowQuery } from '../../team/first-rows';
import type { Spot } from '../../team/protocol';
import { readChanges } from '../../team/step-text';
import { localClock } from '../../time/clock';
import { WallDate } from '../../time/date';
import { firstRowsOf } from './first-rows';
import { describeSteps } from './history/describe-steps';
import type { Described } from './history/describe-steps';
import { openPacked, pack, unpack } from './packed-plan';
import type { PackedPlan, PackedSnapshot } from './packed-plan';
import { windowOf } from './rows';
import type { RowQuery } from './rows';
import { limitSize, madeStep, runSteps } from './run-steps';
import type { GivenStep, MadeStep, RefusedStep, Writer } from './run-steps';

export interface Ran {
  readonly steps: readonly (MadeStep | RefusedStep)[];
  /** The plan's, afterwards. */
  readonly name: string;
}

export interface Imported extends PackedSnapshot {
  readonly name: string;
  readonly warnings: readonly string[];
}

const MOST_WARNINGS = 500;

function inLocale<T>(book: Workbook, locale: string, read: (book: Workbook) => T): T {
  const own = book.locale;
  book.locale = locale;
  try {
    return read(book);
  } finally {
    book.locale = own;
  }
}

export class Engine {
  private master!: MasterCopy;
  /** That of whoever last asked for a calculated value, where they gave one. */
  private today: WallDate | undefined;

  load(plan: PackedPlan): void {
    const clock = (): WallDate => this.today ?? localClock();
    this.master = new MasterCopy(openPacked(plan, (document) => openDocument(document, { clock })));
  }

  /** Makes the steps that other servers have stored. */
  follow(steps: readonly string[]): void {
    this.master.follow(steps.flatMap(readChanges));
  }

  /** The steps stand only until `settle`. */
  run(steps: readonly GivenStep[], writer: Writer): Ran {
    const book = this.on(undefined);
    return { steps: runSteps(this.master, steps, writer), name: planName(book) };
  }

  /** As `run`, for one step that brings back an earlier state. */
  restore(earlier: PackedPlan, title: string): Ran {
    const changes = this.master.become(unpack(earlier), limitSize);
    return { steps: [madeStep(title, changes)], name: planName(this.master.book) };
  }

  /** As `run`, for the one step that an MCP tool makes of the plan as it is now. */
  writeWithTool(call: ToolCall, writer: Writer, today: string | undefined): Ran & { readonly result: Result } {
    const book = this.on(today);
    const { edits, result } = prepareWrite(call, book);
    return { steps: runSteps(this.master, [{ id: '', edits }], writer), name: planName(book), result };
  }

  settle(areStored: boolean): void {
    this.master.settle(areStored);
  }

  snapshot(): PackedSnapshot {
    return pack(snapshot(this.master.book));
  }

  /** As the plan is now, or as it was. */
  file(earlier?: PackedPlan): string {
    return writePlanFile(earlier ? unpack(earlier) : snapshot(this.master.book));
  }

  rows(table: string, query: RowQuery, today: string | undefined): ReturnType<typeof windowOf> | { missing: string } {
    const { tables } = this.on(today);
    const found = tables.find(({ name }) => name === table);
    if (found) return windowOf(found, query);
    return {
      missing: notFound(
        'table',
        table,
        tables.map(({ name }) => name),
      ).message,
    };
  }

  firstRows(query: WindowQuery): string | undefined {
    return inLocale(this.on(query.today), query.locale, (book) => firstRowsOf(book, query));
  }

  verdict(today: string | undefined): Pick<Verdict, 'kind' | 'text'> {
    const { kind, text } = verdictOf(this.on(today));
    return { kind, text };
  }

  readWithTool(call: ToolCall, today: string | undefined): Promise<Result> {
    return readWith(call, this.on(today));
  }

  /** `removals` are further steps, in which the names of deleted things may be found. */
  describe(steps: readonly string[], spot: Spot | undefined, locale: string, removals: readonly string[]): Described {
    return inLocale(this.master.book, locale, (book) => describeSteps(book, steps, spot, removals));
  }

  async importFile(bytes: Uint8Array, options: Omit<OpenOptions, 'onWarning'>): Promise<Imported> {
    const warnings: string[] = [];
    const document = await readDocument(bytes, { ...options, onWarning: (text) => warnings.push(text) });
    const more = warnings.splice(MOST_WARNINGS).length;
    if (more > 0) warnings.push(`And ${more} more.`);
    // Opening it proves that it can be, and gives the same form as every later snapshot.
    return { ...pack(snapshot(openDocument(document))), name: documentName(document), warnings };
  }

  /** The plan as it is on a day, or on the server's own. */
  private on(today: string | undefined): Workbook {
    this.today = today === undefined ? undefined : WallDate.fromIso(today);
    this.master.book.lookAtClock();
    return this.master.book;
  }
}
