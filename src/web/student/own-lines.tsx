// A student's own files: their output with its wrong lines marked, or their source. The address says which is shown.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { AnyGrade } from '../../grading/any-grade.js';
import type { SourceList } from '../../http/routes/submission-files.js';
import type { SubmissionView } from '../../http/submission-view.js';
import { useFetched } from '../api/hooks.js';
import { studentLink } from '../assignments/links.js';
import { Pending, ProblemList } from '../parts/notices.js';
import { replaceRoute } from '../shell/route.js';
import { FileText } from './file-text.js';

interface Props {
  submission: SubmissionView;
  query: URLSearchParams;
  grade: AnyGrade | null;
}

export function OwnLines({ submission, query, grade }: Props): JSX.Element {
  const { id, outputs } = submission;
  const hasOutput = grade !== null && outputs.length > 0;
  const showsOutput = hasOutput && query.get('show') !== 'source';

  // On a narrow screen this card is far below the link that was followed.
  const card = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (query.has('file')) card.current!.scrollIntoView({ block: 'nearest' });
  }, [query.toString()]);

  return (
    <section class="card stack" ref={card}>
      <div class="heading">
        <h2>{showsOutput ? 'Their output' : 'Their source'}</h2>
        {hasOutput && (
          <a href={studentLink(id, showsOutput ? { show: 'source' } : {})}>
            {showsOutput ? 'Read their source' : 'Read their output'}
          </a>
        )}
      </div>
      {showsOutput ? (
        <Output submission={submission} query={query} grade={grade} />
      ) : (
        <Source submission={submission} query={query} />
      )}
    </section>
  );
}

function Output({ submission: { id, outputs, links }, query, grade }: Props & { grade: AnyGrade }): JSX.Element {
  const names = outputs.map(({ name }) => name);
  const failedCase = 'cases' in grade ? grade.cases.find(({ status }) => status !== 'passed') : undefined;
  const wrongLines = 'divergences' in grade ? grade.divergences.flatMap(({ line }) => line ?? []) : [];
  const wanted = [query.get('file'), failedCase === undefined ? 'trace' : `${failedCase.id}/trace`];
  const file = wanted.find((name) => names.includes(name!)) ?? names[0]!;
  const marked = file === 'trace' ? wrongLines.toSorted((a, b) => a - b) : [];
  const line = Math.trunc(Number(query.get('line'))) || marked[0];
  return (
    <>
      <FileChooser names={names} file={file} linkOf={(name) => studentLink(id, { file: name })} />
      <FileText key={file} file={file} path={pathOf(links.outputs, file)} line={line} marked={marked} />
    </>
  );
}

function Source({ submission: { id, links }, query }: Omit<Props, 'grade'>): JSX.Element {
  const { value: source, error } = useFetched<SourceList>(links.source);
  if (source === undefined) return <Pending error={error} />;
  const names = source.items.map(({ name }) => name);
  const file = names.find((name) => name === query.get('file')) ?? names[0];
  return (
    <>
      {source.unopened.length > 0 && <ProblemList problems={source.unopened} />}
      {file === undefined ? (
        <p class="empty">They handed in no plain text.</p>
      ) : (
        <>
          <FileChooser names={names} file={file} linkOf={(name) => studentLink(id, { show: 'source', file: name })} />
          <FileText key={file} file={file} path={pathOf(links.source, file)} marked={[]} />
        </>
      )}
    </>
  );
}

const pathOf = (files: string, name: string): string => `${files}?name=${encodeURIComponent(name)}`;

interface ChooserProps {
  names: string[];
  file: string;
  linkOf: (name: string) => string;
}

function FileChooser({ names, file, linkOf }: ChooserProps): JSX.Element {
  return (
    <select aria-label="File" value={file} onChange={({ currentTarget }) => replaceRoute(linkOf(currentTarget.value))}>
      {names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}
