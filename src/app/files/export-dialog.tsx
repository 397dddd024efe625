import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FORMATS, type Format } from '../../files/formats';
import { TASKS } from '../../plan/keys';
import { planName } from '../../plan/name';
import { Dialog } from '../../ui/dialog';
import { browserLocale } from '../../ui/locale';
import type { PartProps } from '../feature';
import { ChoiceList } from './choice-list';
import { counted } from './counted';
import './files.css';
import { useSaving } from './use-saving';

export function ExportDialog({ workspace, onClose }: PartProps & { readonly onClose: () => void }): JSX.Element {
  const { book, table, grid, messages } = workspace;
  const isTasks = table.key === TASKS;
  const offers: readonly { value: Format; hint: string; takesRows: boolean }[] = [
    { value: FORMATS.xlsx, hint: 'Every table and the notes, with real dates.', takesRows: true },
    { value: FORMATS.csv, hint: `The ${table.name} table, for any spreadsheet.`, takesRows: true },
    {
      value: FORMATS.ics,
      hint: 'Tasks and due dates as all-day events, for Outlook, Google or Apple.',
      takesRows: isTasks,
    },
    { value: FORMATS.msproject, hint: 'Tasks, links, calendars and people.', takesRows: false },
    { value: FORMATS.plan, hint: 'The whole plan, with its formulas, views and notes.', takesRows: false },
  ];
  const [format, setFormat] = useState<Format>(FORMATS.xlsx);
  const [shown] = useState(() => (grid?.table === table ? grid.layout.matchingRows() : table.rows));
  const [isAsShown, setAsShown] = useState(true);
  const isFiltered = shown.length < table.size;
  const mayBeAsShown =
    offers.some(({ value, takesRows }) => value === format && takesRows) &&
    (isFiltered || shown.some((row, at) => row.position !== at));
  const { isBusy, failure, save } = useSaving(book, (fileName) => {
    onClose();
    messages.say(`Exported ${fileName}.`);
  });
  const name = format === FORMATS.csv && !isTasks ? `${planName(book)} ${table.name}` : planName(book);
  const submit = (): void =>
    void save(format, name, () => ({ table, rows: mayBeAsShown && isAsShown ? shown : undefined }));
  return (
    <Dialog title="Export" width={520} onClose={onClose} onSubmit={submit} submitLabel={isBusy ? 'Writing…' : 'Export'}>
      <ChoiceList
        legend="Format"
        value={format}
        choices={offers.map((offer) => ({ ...offer, label: offer.value.name }))}
        onChoose={setFormat}
      />
      {mayBeAsShown && (
        <label class="bp-row">
          <input type="checkbox" checked={isAsShown} onChange={(event) => setAsShown(event.currentTarget.checked)} />
          {isFiltered
            ? `Only the ${counted(shown.length, 'row')} that the filters leave, of ${table.size.toLocaleString(browserLocale())}`
            : 'In the order that shows'}
        </label>
      )}
      {failure && (
        <p class="bp-file-notice" data-tone="danger" role="alert">
          {failure}
        </p>
      )}
    </Dialog>
  );
}
