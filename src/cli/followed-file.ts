// A plan that stays open while others may save its file. The file is the truth: the plan in memory is used only while
// the file has the very bytes that it was read from, or saved as.
import { FileError } from '../files/file-error';
import { FORMATS } from '../files/formats';
import { checkLimit } from '../files/limits';
import { writePlanFile } from '../files/plan-file-writer';
import type { Edit } from '../plan/edits/edit';
import { runEdits } from '../plan/edits/run';
import { Queue } from '../server/plans/queue';
import { snapshot } from '../tables/snapshot';
import type { Workbook } from '../tables/workbook';
import type { Call } from './command';
import { onDisk } from './disk';
import { openPlan, readPlanBytes } from './open-plan';
import { saveOver } from './save-over';

const MOST_TRIES = 5;

interface Held {
  readonly bytes: Buffer;
  readonly book: Workbook;
}

/** It goes by the contents, as opening a file does. */
function requirePlanFile(path: string, bytes: Buffer): void {
  if (FORMATS.plan.recognises.test(new TextDecoder().decode(bytes.subarray(0, 400)))) return;
  const copy = `${path.replace(/(\.backplan)?\.\w+$/i, '')}${path.endsWith('.json') ? '-copy' : ''}.backplan.json`;
  throw new FileError(
    `--write needs a Backplan file, since saving over ${path} would lose part of it or of the plan. Make one with: backplan convert "${path}" "${copy}"`,
  );
}

export class FollowedFile {
  private readonly path: string;
  private readonly queue = new Queue();
  private held: Held | undefined;

  /** The file is the call's first operand. */
  constructor(
    private readonly call: Call,
    private readonly isWritable: boolean,
  ) {
    this.path = call.operands[0] ?? '';
  }

  /** `ask` has the plan to itself, as it is saved now, and must not change it. */
  read<T>(ask: (book: Workbook) => T | Promise<T>): Promise<T> {
    return this.queue.add(async () => ask((await this.takeIn()).book));
  }

  /** Makes and saves the edits as one step, or rejects. Where someone else saves first, they are prepared again. */
  write<T extends { readonly edits: readonly Edit[] }>(prepare: (book: Workbook) => T): Promise<T> {
    const { path } = this;
    return this.queue.add(async () => {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        const { bytes, book } = await this.takeIn();
        const prepared = prepare(book);
        if (prepared.edits.length === 0) return prepared;
        // Until it is saved, this plan is ahead of the file.
        this.held = undefined;
        runEdits(book, prepared.edits);
        const saved = Buffer.from(writePlanFile(snapshot(book)));
        if (await this.save(bytes, saved)) {
          this.held = { bytes: saved, book };
          return prepared;
        }
      }
      throw new FileError(`Something else keeps saving ${path}. Nothing was changed. Try again.`);
    });
  }

  private async save(read: Buffer, contents: Buffer): Promise<boolean> {
    const { path } = this;
    try {
      // It could not be opened again.
      checkLimit('bytes', contents.length);
      return await onDisk('write', path, () => saveOver(path, read, contents));
    } catch (error) {
      throw error instanceof FileError ? new FileError(`${error.message} Nothing was changed.`) : error;
    }
  }

  private async takeIn(): Promise<Held> {
    const bytes = await readPlanBytes(this.path);
    if (!this.held?.bytes.equals(bytes)) {
      this.held = undefined;
      const book = await openPlan(this.call, bytes);
      if (this.isWritable) requirePlanFile(this.path, bytes);
      this.held = { bytes, book };
    }
    // Timers stand still while a computer sleeps, so the plan may not have seen midnight pass.
    this.held.book.lookAtClock();
    return this.held;
  }
}
