// A view's heading. It also titles the browser's tab, and takes the focus from the view that it replaces.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** On the first view the focus is at the top of the page already. */
let isFirstView = true;

export function PageHeading({ text, title = text }: { text: string; title?: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = `${title} · pagelab`;
    return () => {
      document.title = 'pagelab';
    };
  }, [title]);
  useLayoutEffect(() => {
    if (!isFirstView) heading.current!.focus();
    isFirstView = false;
  }, []);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {text}
    </h1>
  );
}
