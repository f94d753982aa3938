import type { ComponentChildren, JSX } from 'preact';

interface Props {
  label: string;
  /** Whether its height is limited too. */
  isTall?: boolean;
  children: ComponentChildren;
}

/** A box for what may be too wide. It can take the focus, so that the keyboard can scroll it. */
export function Scroll({ label, isTall = false, children }: Props): JSX.Element {
  return (
    <div class={isTall ? 'scroll tall' : 'scroll'} role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
