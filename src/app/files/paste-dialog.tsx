import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '../../ui/dialog';
import { Field } from '../../ui/field';
import './files.css';

export function PasteDialog({
  onClose,
  onText,
}: {
  readonly onClose: () => void;
  readonly onText: (text: string) => void;
}): JSX.Element {
  const [text, setText] = useState('');
  const submit = (): void => {
    onClose();
    onText(text);
  };
  return (
    <Dialog
      title="Paste a task list"
      width={640}
      onClose={onClose}
      onSubmit={submit}
      submitLabel="Preview"
      submitButton={{ disabled: text.trim() === '' }}
    >
      <Field
        label="Tasks"
        hint="Cells from a spreadsheet with their header, CSV, or one task on each line, indented if you like."
      >
        <textarea
          class="bp-input bp-file-paste"
          rows={12}
          wrap="off"
          spellcheck={false}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </Field>
    </Dialog>
  );
}
