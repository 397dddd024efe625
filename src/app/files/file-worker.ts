// Reads and writes files away from the page, which stays live and can end this at any moment.
import { FileError } from '../../files/file-error';
import { exportInWorker, type ExportRequest } from './export-in-worker';
import { importInWorker } from './import-in-worker';
import type { ReadRequest } from './reading';

addEventListener('message', ({ data }: MessageEvent<ReadRequest | ExportRequest>) => {
  const [verb, work] = 'file' in data ? ['read', importInWorker(data)] : ['written', exportInWorker(data)];
  work.catch((error: unknown) =>
    postMessage({
      refusal: error instanceof FileError ? error.message : `The file could not be ${verb} (${String(error)}).`,
    }),
  );
});
