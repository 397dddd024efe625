import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import type { FileExport } from './file-export';

/** For a dialog's foot, where its coming and going moves no button. */
export const ExportProgress = observer(function ExportProgress({ job }: { readonly job: FileExport }): JSX.Element {
  return (
    <>
      <progress class="bp-file-progress" aria-label="Writing the file" value={job.share} />
      <span class="bp-grow bp-muted" role="status">
        Writing…
      </span>
    </>
  );
});

export const ExportFailure = observer(function ExportFailure({
  job,
}: {
  readonly job: FileExport;
}): JSX.Element | null {
  if (!job.failure) return null;
  return (
    <p class="bp-file-notice" data-tone="danger" role="alert">
      {job.failure}
    </p>
  );
});
