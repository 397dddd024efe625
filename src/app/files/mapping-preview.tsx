import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { NO_HEADER, TIMELINE_LABELS, USE_LABELS, type Timeline, type Use } from '../../files/sheets/layout/uses';
import { Field } from '../../ui/field';
import type { FileImport } from './file-import';
import { ColumnQuestions, DateOrderQuestion } from './import-questions';
import type { SheetPreview } from './reading';

type Options = readonly (readonly [value: string | number, label: string])[];

const USES: Options = Object.entries(USE_LABELS);

/** A chart's columns are not kept as columns, but they are read. */
const USES_IN_CHART: Options = Object.entries({ ...USE_LABELS, skip: 'Part of the chart' });
const PERIOD_UNITS: Options = Object.entries({ day: 'Days', week: 'Weeks', month: 'Months' });
const LENGTH_UNITS: Options = [...Object.entries({ minute: 'Minutes', hour: 'Hours' }), ...PERIOD_UNITS];

const ENCODINGS: Options = Object.entries({
  'utf-8': 'Unicode (UTF-8)',
  'windows-1252': 'Western European',
  macintosh: 'Western European (Mac)',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic (KOI8-R)',
  ibm866: 'Cyrillic (DOS)',
  'windows-1253': 'Greek',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  'windows-1258': 'Vietnamese',
  shift_jis: 'Japanese (Shift-JIS)',
  'euc-jp': 'Japanese (EUC)',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
});

interface SelectProps {
  readonly label?: string;
  readonly value: string | number;
  readonly options: Options;
  readonly onChoose: (value: string) => void;
}

function Select({ label, value, options, onChoose }: SelectProps): JSX.Element {
  return (
    <select class="bp-input" aria-label={label} value={value} onChange={(event) => onChoose(event.currentTarget.value)}>
      {options.map(([each, text]) => (
        <option value={each}>{text}</option>
      ))}
    </select>
  );
}

/** A control for each part of the timeline that the list needed. What is half typed changes nothing. */
const TimelineFields = observer(function TimelineFields({
  job,
  taken,
}: {
  readonly job: FileImport;
  readonly taken: Timeline;
}): JSX.Element {
  const chosen = job.choices.mapping?.timeline;
  const whenValid =
    (parts: (text: string) => Timeline) =>
    ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
      if (input.value !== '' && input.validity.valid) job.chooseTimeline(parts(input.value));
    };
  return (
    <>
      {taken.unit && (
        <Field label={TIMELINE_LABELS.unit}>
          <Select
            value={chosen?.unit ?? taken.unit}
            options={taken.start ? PERIOD_UNITS : LENGTH_UNITS}
            onChoose={(unit) => job.chooseTimeline({ unit: unit as Timeline['unit'] })}
          />
        </Field>
      )}
      {taken.start && (
        <Field label={TIMELINE_LABELS.start}>
          <input
            class="bp-input"
            type="date"
            min="1900-01-01"
            max="2999-12-31"
            defaultValue={taken.start}
            onInput={whenValid((start) => ({ start }))}
          />
        </Field>
      )}
      {taken.year && (
        <Field label={TIMELINE_LABELS.year}>
          <input
            class="bp-input"
            type="number"
            min={1900}
            max={2999}
            defaultValue={taken.year}
            onInput={whenValid((year) => ({ year: Number(year) }))}
          />
        </Field>
      )}
    </>
  );
});

/** Scrolls the table sideways, if need be, until a header shows. The dialog around it stays where it is. */
function scrollIntoTable(header: HTMLElement | null): void {
  requestAnimationFrame(() => {
    const table = header?.closest('.bp-file-table');
    if (!header || !table) return;
    table.scrollLeft += Math.max(0, header.getBoundingClientRect().right - table.getBoundingClientRect().right + 1);
  });
}

/** The first rows of a list under what each column is read as, with every guess open to correction. */
export const MappingPreview = observer(function MappingPreview({
  job,
  preview,
}: {
  readonly job: FileImport;
  readonly preview: SheetPreview;
}): JSX.Element {
  const { sheetNames, encoding, topRows, headers, shown, firstRows } = preview;
  const doubts = preview.doubts.filter(({ column }) => job.uses[column] === 'other');
  const { uses, choices } = job;
  const [chartFrom, chartTo] = preview.mapping.chart ?? [0, -1];
  const headerRows: Options = [
    [NO_HEADER, 'There is none'],
    ...topRows.map(({ index, label }) => [index, label] as const),
  ];
  const nameOf = (column: number): string => headers[column] || `Column ${column + 1}`;
  const kindOf = (column: number): string =>
    uses[column] === 'other' || uses[column] === 'skip' ? uses[column] : 'role';
  return (
    <>
      <div class="bp-row bp-file-choices">
        {sheetNames.length > 1 && (
          <Field label="Sheet">
            <Select
              value={choices.mapping?.sheet ?? preview.mapping.sheet}
              options={[...sheetNames.entries()]}
              onChoose={(sheet) => job.chooseSheet(Number(sheet))}
            />
          </Field>
        )}
        <Field label="Header">
          <Select
            value={choices.mapping?.headerRow ?? preview.mapping.headerRow}
            options={headerRows}
            onChoose={(row) => job.chooseHeaderRow(Number(row))}
          />
        </Field>
        {encoding && (
          <Field label="Encoding">
            <Select
              value={choices.encoding ?? encoding}
              options={ENCODINGS}
              onChoose={(name) => job.chooseEncoding(name)}
            />
          </Field>
        )}
        <TimelineFields key={preview.mapping.sheet} job={job} taken={preview.mapping.timeline ?? {}} />
      </div>
      <DateOrderQuestion job={job} />
      <ColumnQuestions job={job} doubts={doubts} />
      <div class="bp-file-table">
        <table aria-label="The first rows">
          <thead>
            <tr>
              {shown.map((column) => (
                <th
                  data-use={kindOf(column)}
                  ref={column === preview.mapping.uses.indexOf('task') ? scrollIntoTable : undefined}
                >
                  <div class="bp-clip" title={nameOf(column)}>
                    {nameOf(column)}
                  </div>
                  <Select
                    label={`Read ${nameOf(column)} as`}
                    value={uses[column] ?? 'other'}
                    options={column >= chartFrom && column <= chartTo ? USES_IN_CHART : USES}
                    onChoose={(use) => job.chooseUse(column, use as Use)}
                  />
                  {doubts
                    .filter((doubt) => doubt.column === column)
                    .map(({ mightBe }) => (
                      <button type="button" class="bp-link" onClick={() => job.chooseUse(column, mightBe)}>
                        {USE_LABELS[mightBe]}?
                      </button>
                    ))}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {firstRows.map((row) => (
              <tr>
                {shown.map((column) => (
                  <td data-use={kindOf(column)}>{row[column]?.replace(/\s*\n\s*/g, ' ')}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
});
