import type { LucideIcon } from 'lucide-preact';

/** Something that a menu offers. Its label is shown as text. */
export interface Command {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** The keys that do the same, as in `Alt+Shift+ArrowRight`. */
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly checked?: boolean;
  readonly run: () => unknown;
}

/** Groups of commands, with a line between them. Empty groups are left out. */
export type CommandGroups = readonly (readonly Command[])[];

const IS_MAC = /Mac|iP/.test(globalThis.navigator?.platform ?? '');
const ARROWS: Readonly<Record<string, string>> = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' };

export function showShortcut(shortcut: string): string {
  return shortcut.replace(/Arrow\w+/, (key) => ARROWS[key] ?? key).replace('Ctrl+', IS_MAC ? '⌘' : 'Ctrl+');
}

/** Whether a key press is a shortcut such as `Ctrl+Shift+Enter`. On a Mac, Ctrl is the command key. */
export function isShortcut(event: KeyboardEvent, shortcut: string): boolean {
  const keys = shortcut.toLowerCase().split('+');
  const held = { ctrl: event.ctrlKey || event.metaKey, shift: event.shiftKey, alt: event.altKey };
  return (
    keys.at(-1) === event.key?.toLowerCase() &&
    Object.entries(held).every(([name, isDown]) => keys.includes(name) === isDown)
  );
}
