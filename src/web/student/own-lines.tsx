// A student's own output, with its wrong lines marked. The address says which file and which line.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { AnyGrade } from '../../grading/any-grade.js';
import type { SubmissionView } from '../../http/submission-view.js';
import { call } from '../api/client.js';
import { useWatched } from '../api/use-watched.js';
import { studentLink } from '../assignments/links.js';
import { Button } from '../parts/button.js';
import { clamp, count } from '../parts/format.js';
import { Pending } from '../parts/notices.js';
import { replaceRoute } from '../shell/route.js';

/** Lines on each side of the one that is asked for. A file may have hundreds of thousands. */
const REACH = 400;
const MAX_LINE_LENGTH = 2000;

interface Props {
  submission: SubmissionView;
  query: URLSearchParams;
  grade: AnyGrade;
}

export function OwnLines({ submission: { id, outputs, links }, query, grade }: Props): JSX.Element {
  const names = outputs.map(({ name }) => name);
  const failedCase = 'cases' in grade ? grade.cases.find(({ status }) => status !== 'passed') : undefined;
  const wrongLines = 'divergences' in grade ? grade.divergences.flatMap(({ line }) => line ?? []) : [];
  const file =
    [query.get('file'), failedCase === undefined ? 'trace' : `${failedCase.id}/trace`].find((name) =>
      names.includes(name!),
    ) ?? names[0]!;
  const marked = file === 'trace' ? wrongLines.toSorted((a, b) => a - b) : [];
  const line = Math.trunc(Number(query.get('line'))) || marked[0];

  // On a narrow screen this card is far below the link that was followed.
  const card = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (query.has('file')) card.current!.scrollIntoView({ block: 'nearest' });
  }, [query.toString()]);

  return (
    <section class="card stack" ref={card}>
      <div class="heading">
        <h2>Their own lines</h2>
        <select
          aria-label="File"
          value={file}
          onChange={({ currentTarget }) => replaceRoute(studentLink(id, { file: currentTarget.value }))}
        >
          {names.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      <FileText
        key={file}
        file={file}
        path={`${links.outputs}?name=${encodeURIComponent(file)}`}
        line={line}
        marked={marked}
      />
    </section>
  );
}

interface Shown {
  file: string;
  line?: number;
  marked: number[];
}

function FileText({ path, ...shown }: Shown & { path: string }): JSX.Element {
  const { value: lines, error } = useWatched(
    async () => (await (await call(path)).text()).replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/),
    () => false,
  );
  return lines === undefined ? <Pending error={error} /> : <Lines key={shown.line} lines={lines} {...shown} />;
}

function Lines({ lines, file, line, marked }: Shown & { lines: string[] }): JSX.Element {
  const centre = clamp(line ?? 1, 1, lines.length);
  const [[from, to], setRange] = useState([
    Math.max(1, centre - REACH),
    Math.min(lines.length, centre + REACH),
  ] as const);
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const current = box.current!.querySelector<HTMLElement>('[aria-current]');
    if (current !== null) box.current!.scrollTop = current.offsetTop - box.current!.clientHeight / 2;
  }, []);

  return (
    <div class="scroll lines" ref={box} role="group" aria-label={`The lines of ${file}`} tabIndex={0}>
      {from > 1 && <Button onPress={() => setRange([Math.max(1, from - 5 * REACH), to])}>Show earlier lines</Button>}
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
        <Button onPress={() => setRange([from, Math.min(lines.length, to + 5 * REACH)])}>
          Show more of the {count(lines.length)} lines
        </Button>
      )}
    </div>
  );
}
