import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { InputError } from '../../tables/input-error';
import { Dialog } from '../../ui/dialog';
import { Field } from '../../ui/field';

export interface Confirmation {
  readonly title: string;
  readonly body: ComponentChildren;
  /** The word on the button that says yes. */
  readonly action: string;
  readonly isDangerous?: boolean;
}

export function ConfirmDialog(props: Confirmation & { readonly onAnswer: (answer: boolean) => void }): JSX.Element {
  const { title, body, action, isDangerous, onAnswer } = props;
  return (
    <Dialog
      title={title}
      onClose={() => onAnswer(false)}
      onSubmit={() => onAnswer(true)}
      submitLabel={action}
      submitButton={isDangerous ? { kind: 'danger' } : { autofocus: true }}
    >
      <div>{body}</div>
    </Dialog>
  );
}

export interface Prompt {
  readonly title: string;
  readonly label: string;
  readonly value?: string;
  readonly action: string;
  readonly submit: (text: string) => unknown;
}

export function PromptDialog({
  title,
  label,
  value = '',
  action,
  submit,
  onClose,
}: Prompt & { readonly onClose: () => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [error, setError] = useState<string>();
  useLayoutEffect(() => input.current!.select(), []);
  const onSubmit = (): void => {
    try {
      submit(input.current!.value);
      onClose();
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      setError(thrown.message);
    }
  };
  return (
    <Dialog title={title} width={400} onClose={onClose} onSubmit={onSubmit} submitLabel={action}>
      <Field label={label} error={error}>
        <input ref={input} class="bp-input" defaultValue={value} aria-invalid={error !== undefined} autofocus />
      </Field>
    </Dialog>
  );
}
