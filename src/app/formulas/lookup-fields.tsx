import type { JSX } from 'preact';
import type { LookupSpec } from '../../tables/document';
import type { Table } from '../../tables/table';
import { Checkbox, Field } from '../../ui/field';
import { FormulaField } from './formula-field';

interface LookupFieldsProps {
  readonly table: Table;
  readonly lookup: LookupSpec;
  readonly onChange: (parts: Partial<LookupSpec>) => void;
  readonly onSubmit: () => void;
}

export function LookupFields({ table, lookup, onChange, onSubmit }: LookupFieldsProps): JSX.Element {
  const { book } = table;
  return (
    <>
      <Field label="Rows from">
        <select
          class="bp-input"
          value={lookup.table}
          onChange={(event) => onChange({ table: event.currentTarget.value })}
        >
          {book.tables.map(({ key, name }) => (
            <option value={key}>{name}</option>
          ))}
        </select>
      </Field>
      <Checkbox label="A cell can hold several rows" checked={lookup.many} onChange={(many) => onChange({ many })} />
      <div class="bp-field">
        <span>Offer only the rows where</span>
        <FormulaField
          key={lookup.table}
          label="Offer only the rows where"
          placeholder="Optional. CurrentValue is the row on offer."
          value={lookup.filter ?? ''}
          site={{ scope: book, table, itemTable: book.table(lookup.table) }}
          onChange={(filter) => onChange({ filter })}
          onSubmit={onSubmit}
        />
      </div>
    </>
  );
}
