import { useState } from 'preact/hooks';
import { FileError } from '../../files/file-error';
import type { Format, WriteOptions } from '../../files/formats';
import type { Workbook } from '../../tables/workbook';
import { download } from '../../ui/download';

interface Saving {
  readonly isBusy: boolean;
  readonly failure: string | undefined;
  readonly save: (format: Format, name: string, options: () => WriteOptions | Promise<WriteOptions>) => Promise<void>;
}

/** Writes a plan in a format and hands it to the browser, for a dialog that stays open if that fails. */
export function useSaving(book: Workbook, onSaved: (fileName: string) => void): Saving {
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const save: Saving['save'] = async (format, name, options) => {
    if (isBusy) return;
    setBusy(true);
    setFailure(undefined);
    // A large plan keeps the page from drawing, so the dialog first shows that it is at work.
    await new Promise((resolve) => setTimeout(resolve, 40));
    try {
      const fileName = `${name}${format.extensions[0]}`;
      download(fileName, (await format.write!(book, await options())) as BlobPart, format.mediaType);
      onSaved(fileName);
    } catch (error) {
      setFailure(error instanceof FileError ? error.message : `The file could not be written (${String(error)}).`);
    }
    setBusy(false);
  };
  return { isBusy, failure, save };
}
