import type { ComponentChildren, JSX } from 'preact';

interface FieldProps {
  readonly label: string;
  readonly hint?: ComponentChildren;
  readonly error?: string;
  /** One control, such as `<input class="bp-input">`. */
  readonly children: ComponentChildren;
}

export function Field({ label, hint, error, children }: FieldProps): JSX.Element {
  return (
    <div class="bp-field">
      <label class="bp-field">
        <span>{label}</span>
        {children}
      </label>
      {hint && <small>{hint}</small>}
      {error && (
        <span class="bp-error" role="alert">
          {error}
        </span>
      )}
    </div>
  );
}

interface CheckboxProps {
  readonly label: string;
  readonly checked?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps): JSX.Element {
  return (
    <label class="bp-row">
      <input type="checkbox" checked={checked === true} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}
