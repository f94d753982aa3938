import type { JSX } from 'preact';
import type { RunView } from '../../http/run-view.js';
import { useList } from '../api/hooks.js';
import { count, dateTime, runTitle } from '../parts/format.js';
import { Pending, Status } from '../parts/notices.js';
import { runLink } from '../shell/route.js';

export function EarlierRuns(): JSX.Element {
  const { value: runs, error, loadMore } = useList<RunView>('/v1/runs?limit=8');
  return (
    <section class="card stack">
      <h2>Earlier runs</h2>
      {runs === undefined && <Pending error={error} />}
      {runs?.length === 0 && <p class="empty">No runs yet. Try the example to see one.</p>}
      <ul class="runs">
        {runs?.map(({ id, label, status, createdAt, config, summary }) => (
          <li key={id}>
            <a href={runLink(id)}>{runTitle(id, label)}</a>
            <Status status={status} />
            <small>
              {dateTime(createdAt)} · {config.policy}
              {summary !== null && ` · ${count(summary.pageFaults)} faults`}
            </small>
          </li>
        ))}
      </ul>
      {loadMore !== null && (
        <button type="button" onClick={loadMore}>
          Show older runs
        </button>
      )}
    </section>
  );
}
