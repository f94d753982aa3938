// An assignment's similar programs: the list of pairs, or one pair's matching code.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SimilarView } from '../../http/routes/similar.js';
import { getJson } from '../api/client.js';
import { useWatched, type Watched } from '../api/use-watched.js';
import { assignmentLink } from '../assignments/links.js';
import { count, counted } from '../parts/format.js';
import { Pending } from '../parts/notices.js';
import { MatchingCode, ProgramName } from './matching-code.js';
import { Solutions } from './solutions.js';

/** The pairs that are listed until the user asks for all. */
const PAIRS_SHOWN = 50;
/** A small class is compared within this, so its answer needs no second request. */
const WAIT_SECONDS = 2;

function useSimilar(assignmentId: string): Watched<SimilarView> {
  return useWatched(
    () => getJson<SimilarView>(`/v1/assignments/${assignmentId}/similar?wait=${WAIT_SECONDS}`),
    ({ isPending }) => isPending,
  );
}

/** For the class's tab. It shows nothing unless there is a pair to look at. */
export function SimilarNotice({ assignmentId }: { assignmentId: string }): JSX.Element | null {
  const pairs = useSimilar(assignmentId).value?.pairs.length ?? 0;
  if (pairs === 0) return null;
  return (
    <p class="notice plain">
      <a href={assignmentLink(assignmentId, 'similar')}>{counted(pairs, 'pair')} of programs</a>{' '}
      {pairs === 1 ? 'is' : 'are'} similar.
    </p>
  );
}

export function SimilarTab({ assignmentId, query }: { assignmentId: string; query: URLSearchParams }): JSX.Element {
  const { value, error, reload } = useSimilar(assignmentId);
  const [left, right] = [query.get('left'), query.get('right')];
  if (left !== null && right !== null) {
    const pair = value?.pairs.find((one) => one.left.id === left && one.right.id === right);
    return <MatchingCode key={left + right} assignmentId={assignmentId} ids={[left, right]} pair={pair} />;
  }
  return (
    <>
      <section class="card stack">
        <h2>Similar programs</h2>
        <p class="muted">
          Programs are compared by their structure, without names, comments or starter code. Independent solutions
          seldom pass 20%. A pair is a reason to read the code. It changes no score, and students never see it.
        </p>
        {value === undefined ? <Pending error={error} /> : <Pairs assignmentId={assignmentId} similar={value} />}
        {value !== undefined && value.skipped.length > 0 && <Skipped skipped={value.skipped} />}
      </section>
      <Solutions assignmentId={assignmentId} onChanged={reload} />
    </>
  );
}

function Pairs({ assignmentId, similar }: { assignmentId: string; similar: SimilarView }): JSX.Element {
  const { isPending, pairs } = similar;
  const [showsAll, setShowsAll] = useState(false);
  if (isPending)
    return (
      <p class="empty" role="status">
        Comparing the programs…
      </p>
    );
  if (pairs.length === 0) return <p class="empty">No two programs are similar.</p>;
  return (
    <>
      <ul class="similar-pairs" aria-label="Similar pairs">
        {pairs.slice(0, showsAll ? undefined : PAIRS_SHOWN).map(({ left, right, similarity }) => (
          <li key={left.id + right.id}>
            <strong>{Math.round(100 * similarity)}%</strong>
            <span class="wraps">
              <ProgramName program={left} /> and <ProgramName program={right} />
            </span>
            <a
              href={assignmentLink(assignmentId, 'similar', { left: left.id, right: right.id })}
              aria-label={`Side by side: ${left.name} and ${right.name}`}
            >
              Side by side
            </a>
          </li>
        ))}
      </ul>
      {!showsAll && pairs.length > PAIRS_SHOWN && (
        <button type="button" onClick={() => setShowsAll(true)}>
          Show all {count(pairs.length)} pairs
        </button>
      )}
    </>
  );
}

function Skipped({ skipped }: Pick<SimilarView, 'skipped'>): JSX.Element {
  return (
    <details open={skipped[0]!.student === null}>
      <summary>Not compared, in whole or in part: {counted(skipped.length, 'file')}</summary>
      <ul class="problems wraps">
        {skipped.map(({ student, file, line, detail }, index) => (
          <li key={index}>
            {student !== null && `${student}: `}
            {file !== null && <code>{line === null ? file : `${file}, line ${line}`}</code>} {detail}
          </li>
        ))}
      </ul>
    </details>
  );
}
