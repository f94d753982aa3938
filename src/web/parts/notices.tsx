// What a view shows instead of, or above, its data.

import type { JSX } from 'preact';
import type { Problem } from '../../input/problem-schema.js';
import { ApiError } from '../api/client.js';

export function ProblemList({ problems }: { problems: Problem[] }): JSX.Element {
  return (
    <ul class="problems">
      {problems.map(({ file, line, detail }, index) => (
        <li key={index}>
          {file !== null && <code>{line === null ? file : `${file}, line ${line}`}:</code>} {detail}
        </li>
      ))}
    </ul>
  );
}

export function ErrorNotice({ error }: { error?: Error }): JSX.Element | null {
  if (error === undefined) return null;
  const { problems = [], retry }: Partial<ApiError> = error instanceof ApiError ? error : {};
  return (
    <div class="notice bad" role="alert">
      <strong>{problems.length === 0 ? error.message : 'Please correct this, and try again:'}</strong>
      {problems.length > 0 && <ProblemList problems={problems} />}
      {retry !== undefined && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

/** Stands in for data that is not there yet, or that could not be had. */
export function Pending({ error }: { error?: Error }): JSX.Element {
  return error === undefined ? (
    <p class="empty" role="status">
      Loading…
    </p>
  ) : (
    <ErrorNotice error={error} />
  );
}

export function Status({ status }: { status: string }): JSX.Element {
  return <span class={`chip ${status}`}>{status}</span>;
}
