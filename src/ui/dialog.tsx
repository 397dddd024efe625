import { X } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './button';

interface DialogProps {
  readonly title: string;
  readonly width?: number;
  /** Esc and the close button call this. */
  readonly onClose: () => void;
  /** Enter in a field and a button with `type="submit"` call this. */
  readonly onSubmit?: () => void;
  /** The buttons at the foot. */
  readonly actions?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** A modal dialog. Focus goes to the control marked `autofocus`, or the first, and returns when it closes. */
export function Dialog({ title, width = 460, onClose, onSubmit, actions, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    return () => element.close();
  }, []);
  const handle = (handler?: () => void) => (event: Event) => {
    // A file input's own `cancel` bubbles up to here.
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    handler?.();
  };
  return (
    <dialog
      ref={dialog}
      class="bp-dialog"
      style={{ '--width': `${width}px` }}
      aria-labelledby={heading}
      onCancel={handle(onClose)}
    >
      <form onSubmit={handle(onSubmit)}>
        <h2 id={heading}>{title}</h2>
        <div class="bp-dialog-body bp-stack">{children}</div>
        {actions && <div class="bp-dialog-actions bp-row">{actions}</div>}
        <Button kind="quiet" icon={X} label="Close" class="bp-dialog-close" onClick={onClose} />
      </form>
    </dialog>
  );
}
