// Each job's statistics, sortable by any column.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { JobRow } from '../../machine/results.js';
import { useList } from '../api/hooks.js';
import { count } from '../parts/format.js';
import { Pending, Status } from '../parts/notices.js';
import { Scroll } from '../parts/scroll.js';
import type { FinishedRun } from './use-run.js';

const ROWS_SHOWN = 100;
const COLUMNS: [keyof JobRow, string][] = [
  ['jobId', 'Job'],
  ['file', 'File'],
  ['outcome', 'Outcome'],
  ['sizeBytes', 'Size'],
  ['framesAllotted', 'Frames'],
  ['fragmentationBytes', 'Fragmentation'],
  ['referenceCount', 'References'],
  ['pageFaults', 'Faults'],
  ['cleanReplacements', 'Clean'],
  ['dirtyReplacements', 'Dirty'],
  ['finishedAt', 'Finished'],
];
const alignmentOf = (field: keyof JobRow): string | undefined =>
  field === 'file' || field === 'outcome' ? 'words' : undefined;

export function JobTable({ run }: { run: FinishedRun }): JSX.Element {
  const { value: jobs, error, loadMore } = useList<JobRow>(`${run.links.jobs}?limit=10000`);
  const [order, setOrder] = useState<{ field: keyof JobRow; sign: number }>({ field: 'finishedAt', sign: 1 });
  const [shown, setShown] = useState(ROWS_SHOWN);
  if (jobs === undefined) return <Pending error={error} />;

  const { field, sign } = order;
  const sorted = jobs.toSorted((a, b) => sign * (Number(a[field]! > b[field]!) - Number(a[field]! < b[field]!)));
  const direction = sign > 0 ? 'ascending' : 'descending';
  return (
    <section class="card stack">
      <h2>Jobs</h2>
      <Scroll label="Table of jobs">
        <table aria-label="Jobs">
          <thead>
            <tr>
              {COLUMNS.map(([name, title]) => (
                <th key={name} class={alignmentOf(name)} aria-sort={name === field ? direction : undefined}>
                  <button type="button" onClick={() => setOrder({ field: name, sign: name === field ? -sign : 1 })}>
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.slice(0, shown).map((job) => (
              <tr key={job.jobId}>
                {COLUMNS.map(([name]) => (
                  <td key={name} class={alignmentOf(name)}>
                    {cellOf(job, name)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
      {(shown < jobs.length || loadMore !== null) && (
        <div class="row">
          <span class="muted">
            Sorted among the first {count(jobs.length)} of {count(run.summary.jobs)} jobs.
          </span>
          {shown < jobs.length && (
            <button type="button" onClick={() => setShown(shown + ROWS_SHOWN)}>
              Show more rows
            </button>
          )}
          {loadMore !== null && (
            <button type="button" onClick={loadMore}>
              Fetch more jobs
            </button>
          )}
        </div>
      )}
    </section>
  );
}

function cellOf(job: JobRow, field: keyof JobRow): JSX.Element | string {
  const value = job[field];
  if (field !== 'outcome') return typeof value === 'number' && field !== 'jobId' ? count(value) : String(value);
  return (
    <>
      <Status status={job.outcome} /> <small>{job.reason?.replaceAll('-', ' ')}</small>
    </>
  );
}
