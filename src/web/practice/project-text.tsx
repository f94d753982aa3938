// The project text on the page, and the ways to take it away.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { call, save } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { ErrorNotice } from '../parts/notices.js';

/** @param html From the server, which has escaped any HTML in the instructor's Markdown. */
export function ProjectText({ html }: { html: string }): JSX.Element {
  const text = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // The page has a title of its own.
    text.current!.querySelector('h1')?.remove();
    // On a phone these scroll sideways, and the keyboard must be able to do that too.
    for (const wide of text.current!.querySelectorAll<HTMLElement>('pre, table')) {
      wide.classList.add('scroll');
      wide.tabIndex = 0;
    }
  }, [html]);
  return <div ref={text} class="project-text" dangerouslySetInnerHTML={{ __html: html }} />;
}

/** @param headers With the practice key. */
export function ProjectTextCard({ html, headers }: { html: string; headers: HeadersInit }): JSX.Element {
  const fetching = useAction();
  const saveAs = (format: string, name: string): void =>
    fetching.run(async () =>
      save(await (await call(`/v1/practice/handout?format=${format}`, { headers })).blob(), name),
    );
  return (
    <section class="card stack" aria-label="The project text">
      <div class="row">
        <Button onPress={() => saveAs('html', 'HANDOUT.html')}>Save to print</Button>
        <Button onPress={() => saveAs('markdown', 'HANDOUT.md')}>Save as Markdown</Button>
      </div>
      <ErrorNotice error={fetching.error} />
      <ProjectText html={html} />
    </section>
  );
}
