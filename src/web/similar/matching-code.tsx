// The passages that two programs have in common, side by side.

import type { JSX } from 'preact';
import type { Excerpt } from '../../course/similar/schemas.js';
import type { ComparedProgram, MatchView, SimilarView } from '../../http/routes/similar.js';
import { useFetched } from '../api/hooks.js';
import { assignmentLink, studentLink } from '../assignments/links.js';
import { counted } from '../parts/format.js';
import { Pending } from '../parts/notices.js';
import { Scroll } from '../parts/scroll.js';

interface Props {
  assignmentId: string;
  ids: [left: string, right: string];
  /** Its entry in the list of pairs, once that has loaded and if it is there. */
  pair?: SimilarView['pairs'][number];
}

export function ProgramName({ program: { id, name, isSolution } }: { program: ComparedProgram }): JSX.Element {
  if (!isSolution) return <a href={studentLink(id)}>{name}</a>;
  return (
    <>
      {name} <span class="chip caution">earlier solution</span>
    </>
  );
}

export function MatchingCode({ assignmentId, ids, pair }: Props): JSX.Element {
  const path = `/v1/assignments/${assignmentId}/similar/${ids.map(encodeURIComponent).join('/')}`;
  const { value, error } = useFetched<MatchView>(path);
  if (value === undefined) return <Pending error={error} />;
  const { left, right } = pair ?? value;
  const { passages } = value;
  return (
    <section class="card stack">
      <div>
        <a class="crumb" href={assignmentLink(assignmentId, 'similar')}>
          All pairs
        </a>
        <h2 class="wraps">
          <ProgramName program={left} /> and <ProgramName program={right} />
        </h2>
        <p class="muted">
          {pair !== undefined && `${Math.round(100 * pair.similarity)}% similar. `}
          {passages.length === 0
            ? 'They share no passage longer than a few lines.'
            : `${counted(passages.length, 'matching passage')}, the longest first.`}
        </p>
      </div>
      {passages.map((passage, index) => (
        <div key={index} class="passage">
          <Code name={left.name} excerpt={passage.left} />
          <Code name={right.name} excerpt={passage.right} />
        </div>
      ))}
    </section>
  );
}

function Code({ name, excerpt: { file, firstLine, lines } }: { name: string; excerpt: Excerpt }): JSX.Element {
  const caption = `${file}, lines ${firstLine} to ${firstLine + lines.length - 1}`;
  return (
    <figure>
      <figcaption class="wraps">
        <strong>{name}</strong> <span class="muted">{caption}</span>
      </figcaption>
      <Scroll label={`${name}: ${caption}`}>
        <div class="numbered-code">
          <pre aria-hidden="true">{lines.map((_, index) => firstLine + index).join('\n')}</pre>
          <pre>{lines.join('\n')}</pre>
        </div>
      </Scroll>
    </figure>
  );
}
