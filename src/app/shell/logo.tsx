import type { JSX } from 'preact';

export function Logo(): JSX.Element {
  return (
    <svg class="bp-logo" viewBox="0 0 32 32" width="26" height="26" role="img" aria-label="Backplan">
      <rect width="32" height="32" rx="8" fill="#3d55d6" />
      <path d="M7 10h7M11 16h7M15 22h6" stroke="#fff" stroke-width="3.5" stroke-linecap="round" />
      <path d="M25.5 7v18" stroke="#ffd166" stroke-width="2" stroke-linecap="round" />
    </svg>
  );
}
