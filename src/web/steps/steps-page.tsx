// Stepping through the faults of a run or of one job: the controls, the sentence, memory and the page table.

import type { JSX } from 'preact';
import type { List } from '../../http/api.js';
import type { JobRow } from '../../machine/results.js';
import type { ReplayStep } from '../../report/replay.js';
import { useFetched } from '../api/hooks.js';
import { count } from '../parts/format.js';
import { ErrorNotice, Pending } from '../parts/notices.js';
import { StepControls } from '../parts/step-controls.js';
import type { FinishedRun } from '../run/use-run.js';
import { replaceRoute } from '../shell/route.js';
import { FrameGrid } from './frame-grid.js';
import { PageTableView } from './page-table-view.js';
import { type StepAddress, stepLink } from './step-link.js';
import { usePlace, useStep } from './use-step.js';

/** The menu lists this many jobs, and the one on show. A job beyond them is reached by stepping to one of its faults. */
const MAX_JOBS_LISTED = 500;

interface Props {
  run: FinishedRun;
  address: StepAddress;
}

export function StepsPage({ run, address }: Props): JSX.Element {
  if (run.summary.traceRows === 0)
    return <p class="card empty">No page was loaded in this run, so there is nothing to step through.</p>;
  return <Stepper run={run} address={address} />;
}

function Stepper({ run, address }: Props): JSX.Element {
  const { jobId } = address;
  const { value: place, error: placeError } = usePlace(run, address);
  const { value: latest, error: stepError, isLoading } = useStep(run, jobId, place);
  const error = placeError ?? stepError;
  const isEmpty = place?.last === 0;
  const step = isEmpty ? undefined : latest;
  const show = (next: StepAddress): void => replaceRoute(stepLink(run.id, next));

  return (
    <>
      <section class="card stack">
        <JobFilter run={run} jobId={jobId} step={step} onChange={show} />
        {place !== undefined && !isEmpty && (
          <StepControls
            noun="Fault"
            step={place.fault}
            last={place.last}
            isLoading={isLoading}
            onStep={(fault) => show({ fault, jobId })}
          />
        )}
        <ErrorNotice error={error} />
        {isEmpty && <p class="empty">This run loaded no page for job {jobId}.</p>}
        {step !== undefined && (
          <div aria-live="polite" aria-busy={isLoading}>
            <p class="muted">
              At time {count(step.row.time)}, job {step.row.jobId} faults on <code>{step.reference}</code>, its
              reference {count(step.row.reference)}.
              {'reference' in address &&
                !isLoading &&
                address.reference !== step.row.reference &&
                ` It has no fault at reference ${count(address.reference)}.`}
            </p>
            <p class="sentence">{step.explanation}</p>
          </div>
        )}
      </section>
      {step === undefined ? (
        error === undefined && !isEmpty && <Pending />
      ) : (
        <div class="columns" aria-busy={isLoading}>
          <FrameGrid step={step} />
          <PageTableView step={step} entries={run.config.pageTableEntries} />
        </div>
      )}
      <small>
        Keys: ← and → step, Page Up and Page Down leap, Home and End go to the ends. The address links to this step.
      </small>
    </>
  );
}

interface FilterProps {
  run: FinishedRun;
  jobId?: number;
  step?: ReplayStep;
  onChange: (address: StepAddress) => void;
}

/** Choosing another job keeps the step on show, if that step is one of the job's. */
function JobFilter({ run, jobId, step, onChange }: FilterProps): JSX.Element {
  const { value: jobs } = useFetched<List<JobRow>>(`${run.links.jobs}?limit=${MAX_JOBS_LISTED}`);
  const listed = (jobs?.items ?? []).filter((job) => job.framesUsed > 0).map((job) => job.jobId);
  const ids = [...new Set([...listed, jobId, step?.row.jobId])].filter((id) => id !== undefined).sort((a, b) => a - b);
  const choose = (value: string): void => {
    if (value === '') onChange({ fault: step?.row.seq ?? 1 });
    else onChange({ jobId: Number(value), fault: step?.row.jobId === Number(value) ? step.faultOfJob : 1 });
  };
  return (
    <label class="row">
      Faults of
      <select value={jobId ?? ''} onChange={(event) => choose(event.currentTarget.value)}>
        <option value="">all jobs</option>
        {ids.map((id) => (
          <option key={id} value={id}>
            job {id}
          </option>
        ))}
      </select>
    </label>
  );
}
