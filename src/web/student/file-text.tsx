// A student's file with its lines numbered.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { call } from '../api/client.js';
import { useWatched } from '../api/use-watched.js';
import { Button } from '../parts/button.js';
import { clamp, count } from '../parts/format.js';
import { Pending } from '../parts/notices.js';

/** Shown at first on each side of the line that is asked for. A trace may have hundreds of thousands. */
const LINES_AROUND = 400;
/** Added by each press of a button. */
const MORE_LINES = 2000;
const MAX_LINE_LENGTH = 2000;

interface Shown {
  file: string;
  /** The one to scroll to. */
  line?: number;
  /** The wrong ones. */
  marked: number[];
}

export function FileText({ path, ...shown }: Shown & { path: string }): JSX.Element {
  const { value: lines, error } = useWatched(
    async () => (await (await call(path)).text()).replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/),
    () => false,
  );
  return lines === undefined ? <Pending error={error} /> : <Lines key={shown.line} lines={lines} {...shown} />;
}

function Lines({ lines, file, line, marked }: Shown & { lines: string[] }): JSX.Element {
  const centre = clamp(line ?? 1, 1, lines.length);
  const [[from, to], setRange] = useState([
    Math.max(1, centre - LINES_AROUND),
    Math.min(lines.length, centre + LINES_AROUND),
  ] as const);
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const current = box.current!.querySelector<HTMLElement>('[aria-current]');
    if (current !== null) box.current!.scrollTop = current.offsetTop - box.current!.clientHeight / 2;
  }, []);

  return (
    <div class="scroll lines" ref={box} role="group" aria-label={`The lines of ${file}`} tabIndex={0}>
      {from > 1 && <Button onPress={() => setRange([Math.max(1, from - MORE_LINES), to])}>Show earlier lines</Button>}
      <ol start={from}>
        {lines.slice(from - 1, to).map((text, index) => {
          const number = from + index;
          return (
            <li
              key={number}
              data-line={number}
              class={marked.includes(number) ? 'marked' : undefined}
              aria-current={number === line ? 'location' : undefined}
            >
              {text.slice(0, MAX_LINE_LENGTH)}
            </li>
          );
        })}
      </ol>
      {to < lines.length && (
        <Button onPress={() => setRange([from, Math.min(lines.length, to + MORE_LINES)])}>
          Show more of the {count(lines.length)} lines
        </Button>
      )}
    </div>
  );
}
