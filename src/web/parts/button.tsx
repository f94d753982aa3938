import type { ComponentChildren, JSX } from 'preact';

interface Props {
  isOff?: boolean;
  class?: string;
  onPress: () => void;
  children: ComponentChildren;
}

/** A button that keeps the focus when pressing it turns it off. A `disabled` one would drop it. */
export function Button({ isOff = false, class: classes, onPress, children }: Props): JSX.Element {
  return (
    <button type="button" class={classes} aria-disabled={isOff} onClick={() => isOff || onPress()}>
      {children}
    </button>
  );
}
