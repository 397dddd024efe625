import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../tables/input-error';
import type { Workbook } from '../../tables/workbook';
import type { CalendarException, Repeat, Week } from '../../time/calendar-spec';
import { describeRepeat, repeatsOf, spellShifts } from '../../time/calendar-text';
import { WallDate } from '../../time/date';
import { formatDate, formatDateAs, parseDate } from '../../time/date-text';
import { Dialog } from '../../ui/dialog';
import { Field } from '../../ui/field';
import { ChoiceField } from './fields';
import { requireShifts, WeekFields } from './week-fields';

const KINDS = [
  ['off', 'No work'],
  ['hours', 'Other hours'],
  ['week', 'Other weekly hours'],
] as const;

interface ExceptionDialogProps {
  readonly book: Workbook;
  readonly exception: CalendarException | undefined;
  readonly usual: Week;
  readonly onSave: (exception: CalendarException) => void;
  readonly onClose: () => void;
}

export function ExceptionDialog({ book, exception, usual, onSave, onClose }: ExceptionDialogProps): JSX.Element {
  const { locale } = book;
  const shown = (iso = ''): string => [WallDate.fromIso(iso)].map((date) => (date ? formatDate(date, locale) : ''))[0]!;
  const [texts, setTexts] = useState({
    name: exception?.name ?? '',
    from: shown(exception?.from),
    to: shown(exception?.to),
    hours: spellShifts(exception?.shifts ?? []),
  });
  const [kind, setKind] = useState(exception?.week ? 'week' : exception?.shifts?.length ? 'hours' : 'off');
  const [week, setWeek] = useState(exception?.week ?? usual.map(() => null));
  const [repeat, setRepeat] = useState(exception?.repeat);
  const [refusal, setRefusal] = useState<string>();
  const [from, to] = [texts.from, texts.to].map((text) => parseDate(text, book.clock(), locale)?.dateOnly);

  const save = (): void => {
    try {
      if (!from) throw new InputError('Type the first day, such as 24 Dec.');
      if (texts.to.trim() !== '' && !(to && to.day >= from.day))
        throw new InputError('The last day must be a date, and not before the first.');
      const shifts = kind === 'hours' ? requireShifts(texts.hours || '?') : undefined;
      onSave({
        name: texts.name.trim() || undefined,
        from: String(from),
        to: to?.toString(),
        ...(kind === 'week' ? { week } : { shifts, repeat }),
      });
      onClose();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefusal(error.message);
    }
  };
  const field = (key: keyof typeof texts, label: string, placeholder: string, date?: WallDate): JSX.Element => (
    <Field label={label} hint={date && formatDateAs(date, locale, { dateStyle: 'full' })}>
      <input
        class="bp-input"
        autocomplete="off"
        placeholder={placeholder}
        value={texts[key]}
        onInput={({ currentTarget }) => setTexts({ ...texts, [key]: currentTarget.value })}
      />
    </Field>
  );
  const first = from ?? book.clock();
  const repeats = new Map<string, Repeat>(
    [...repeatsOf(first), ...(repeat ? [repeat] : [])].map((each) => [describeRepeat(each, first, locale), each]),
  );
  const isRepeated = repeat !== undefined && kind !== 'week';
  return (
    <Dialog title="Holiday or other hours" width={480} onClose={onClose} onSubmit={save} submitLabel="Save">
      {field('name', 'Name', 'Winter break')}
      <div class="bp-pair">
        {field('from', 'First day', '24 Dec', from)}
        {field('to', isRepeated ? 'Repeats until' : 'Last day', isRepeated ? 'No end' : 'The same day', to)}
      </div>
      <div class="bp-cell-fields">
        <ChoiceField label="On those days" value={kind} options={KINDS} onChoose={setKind} />
        {kind !== 'week' && (
          <ChoiceField
            label="Repeats"
            value={repeat ? describeRepeat(repeat, first, locale) : ''}
            options={[['', 'Never'], ...[...repeats.keys()].map((words) => [words, words] as const)]}
            onChoose={(words) => setRepeat(repeats.get(words))}
          />
        )}
      </div>
      {kind === 'hours' && field('hours', 'Hours', '8–12')}
      {kind === 'week' && (
        <WeekFields week={week} inherited={usual} locale={locale} onChange={setWeek} attempt={(change) => change()} />
      )}
      {refusal && (
        <p class="bp-error" role="alert">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
