import { action, makeObservable, observable, reaction, runInAction, when } from 'mobx';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { InputError } from '../../tables/input-error';
import { snapshot } from '../../tables/snapshot';
import type { Workbook } from '../../tables/workbook';
import { Button } from '../../ui/button';
import { reviveOutlook } from './calculation';
import type { Calculation, Question, Reply, Results } from './calculation';
// oxlint-disable-next-line import/default -- Vite makes the default export.
import CalculationWorker from './calculation-worker?worker&inline';

/** Lets a burst of edits end before a calculation starts again. */
const SETTLE_TIME = 200;

/** One long calculation at a time, in a worker of its own. */
export class Job {
  /** From 0 to 1, while it runs. */
  progress: number | undefined = undefined;
  /** Why the last one gave no result. */
  failure: string | undefined = undefined;
  private worker: Worker | undefined;

  constructor() {
    makeObservable(this, { progress: observable, failure: observable, start: action, stop: action });
  }

  /** Asks about the plan as it is now. */
  start<Kind extends keyof Results>(
    book: Workbook,
    question: Question & { readonly kind: Kind },
    onDone: (result: Results[Kind]) => void,
  ): void {
    this.stop();
    const worker = (this.worker = new CalculationWorker());
    worker.onerror = () => this.stop('The calculation failed. The plan may be too large for this browser.');
    worker.onmessage = ({ data }: MessageEvent<Reply<Results[Kind]>>) => {
      if (worker !== this.worker) return;
      if ('progress' in data) return runInAction(() => (this.progress = data.progress));
      if ('refusal' in data) return this.stop(data.refusal);
      this.stop();
      onDone(data.result);
    };
    const calculation: Calculation = {
      ...question,
      document: snapshot(book),
      locale: book.locale,
      day: book.today.day,
    };
    worker.postMessage(calculation);
    this.progress = 0;
  }

  stop(failure?: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.progress = undefined;
    this.failure = failure;
  }
}

/** One forecast of the plan as it is now. Rejects with an `InputError` where there is none. */
export function forecastInWorker(book: Workbook, signal: AbortSignal): Promise<Results['forecast']> {
  const job = new Job();
  signal.addEventListener('abort', () => job.stop('The forecast was cancelled.'));
  return new Promise((resolve, reject) => {
    const hasFailed = (): boolean => job.failure !== undefined;
    when(hasFailed, () => reject(new InputError(job.failure!)));
    job.start(book, { kind: 'forecast' }, (result) =>
      resolve({ ...result, outlooks: result.outlooks.map(reviveOutlook) }),
    );
  });
}

/** A job that ends when its panel closes. */
export function useJob(): Job {
  const [job] = useState(() => new Job());
  useEffect(() => () => job.stop(), [job]);
  return job;
}

/** Runs now, and again after each edit, since a result is for one state of one plan. */
export function useRerun(book: Workbook, run: () => void): void {
  useEffect(() => {
    run();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = reaction(
      () => book.revision,
      () => {
        clearTimeout(timer);
        timer = setTimeout(() => run(), SETTLE_TIME);
      },
    );
    return () => (stop(), clearTimeout(timer));
  }, [book]);
}

interface JobStateProps {
  readonly job: Job;
  readonly label: string;
  readonly onRetry: () => void;
}

/** Its progress with Cancel, or why it stopped. */
export const JobState = observer(function JobState({ job, label, onRetry }: JobStateProps): JSX.Element | null {
  const { progress, failure } = job;
  if (progress === undefined && failure === undefined) return null;
  // One button throughout, so that it keeps the focus.
  return (
    <div class="bp-row">
      {failure === undefined ? (
        <label class="bp-grow bp-job">
          {label}
          <progress value={progress} />
        </label>
      ) : (
        <span class="bp-grow" role="alert">
          {failure}
        </span>
      )}
      <Button onClick={() => (failure === undefined ? job.stop('Cancelled.') : onRetry())}>
        {failure === undefined ? 'Cancel' : 'Try again'}
      </Button>
    </div>
  );
});
