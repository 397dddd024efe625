import type { LucideIcon } from 'lucide-preact';
import type { ButtonHTMLAttributes, JSX } from 'preact';

export interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'icon' | 'class'> {
  readonly kind?: 'plain' | 'quiet' | 'primary' | 'danger';
  readonly icon?: LucideIcon;
  /** Names a button that shows only its icon, for the tooltip and for screen readers. */
  readonly label?: string;
  readonly class?: string;
}

export function Button({
  kind = 'plain',
  icon: Icon,
  label,
  children,
  class: extra = '',
  ...rest
}: ButtonProps): JSX.Element {
  const classes = `bp-button bp-${kind} ${children === undefined ? 'bp-icon-only' : ''} ${extra}`;
  return (
    <button type="button" class={classes} aria-label={label} title={label} {...rest}>
      {Icon && <Icon size={16} aria-hidden="true" />}
      {children}
    </button>
  );
}
