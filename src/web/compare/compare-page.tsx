// Every policy on this run's input, and one job's faults against its allotment.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Comparison } from '../../report/comparison.js';
import { useFetched } from '../api/hooks.js';
import { count } from '../parts/format.js';
import { Pending } from '../parts/notices.js';
import type { FinishedRun } from '../run/use-run.js';
import { FaultCurveChart } from './fault-curve-chart.js';

const MAX_JOBS_LISTED = 2000;

export function ComparePage({ run }: { run: FinishedRun }): JSX.Element {
  const [jobId, setJobId] = useState<string | null>(null);
  const { value, error, isLoading } = useFetched<Comparison>(
    run.links.comparison + (jobId === null ? '' : `?jobId=${jobId}`),
  );
  if (value === undefined) return <Pending error={error} />;
  const { policies, curve } = value;
  if (curve === null) return <p class="card empty">Every job was rejected, so there is nothing to compare.</p>;

  const jobIds = new Set([...policies[0]!.jobs.slice(0, MAX_JOBS_LISTED).map((job) => job.jobId), curve.jobId]);
  return (
    <>
      <div class="columns even">
        <Bars title="Page faults" field="pageFaults" policies={policies} own={run.config.policy} />
        <Bars title="Write-backs" field="writeBacks" policies={policies} own={run.config.policy} />
      </div>
      <section class="card stack" aria-busy={isLoading}>
        <div class="heading">
          <h2>Faults against allotment</h2>
          <label class="row">
            Job
            <select value={jobId ?? curve.jobId} onChange={(event) => setJobId(event.currentTarget.value)}>
              {[...jobIds].map((id) => (
                <option key={id} value={id}>
                  {id}
                </option>
              ))}
            </select>
          </label>
        </div>
        <FaultCurveChart curve={curve} subject={`job ${curve.jobId}`} markLabel="its allotment in this run" />
      </section>
    </>
  );
}

interface BarsProps {
  title: string;
  field: 'pageFaults' | 'writeBacks';
  policies: Comparison['policies'];
  own: string;
}

function Bars({ title, field, policies, own }: BarsProps): JSX.Element {
  const most = Math.max(1, ...policies.map((costs) => costs[field]));
  return (
    <section class="card stack">
      <h2>{title}</h2>
      <table class="bars" aria-label={title}>
        <tbody>
          {policies.map((costs) => (
            <tr key={costs.policy}>
              <th scope="row" class="words">
                {costs.policy} {costs.policy === own && <small>this run</small>}
              </th>
              <td class="track">
                <div style={{ width: `${(100 * costs[field]) / most}%`, background: `var(--${costs.policy})` }} />
              </td>
              <td>{count(costs[field])}</td>
              {field === 'pageFaults' && (
                <td>
                  <small>{costs.policy === 'opt' ? 'the optimum' : `opt + ${count(costs.faultsAboveOpt)}`}</small>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
