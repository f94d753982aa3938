import type { JSX } from 'preact';
import { count, percent } from '../parts/format.js';
import { JobTable } from './job-table.js';
import { TimeCharts } from './time-charts.js';
import type { FinishedRun } from './use-run.js';

export function Overview({ run }: { run: FinishedRun }): JSX.Element {
  const { summary } = run;
  const rejected = summary.rejectedJobs === 0 ? '' : `, ${count(summary.rejectedJobs)} rejected`;
  const tiles = [
    ['Jobs', count(summary.jobs), `${count(summary.abnormalJobs)} abnormal${rejected}`],
    ['Page faults', count(summary.pageFaults), `in ${count(summary.referencesExecuted)} references`],
    [
      'Replacements',
      count(summary.cleanReplacements + summary.dirtyReplacements),
      `${count(summary.dirtyReplacements)} dirty`,
    ],
    ['Clock', count(summary.clock), `CPU busy ${percent(summary.cpuUtilization)}`],
    ['Mean turnaround', count(summary.meanTurnaroundTime), `${count(summary.meanWaitingTime)} of it waiting`],
  ];
  return (
    <>
      <dl class="tiles">
        {tiles.map(([name, figure, note]) => (
          <div class="card" key={name}>
            <dt>{name}</dt>
            <dd class="figure">{figure}</dd>
            <dd class="muted">{note}</dd>
          </div>
        ))}
      </dl>
      {summary.clock > 0 && <TimeCharts run={run} />}
      <JobTable run={run} />
    </>
  );
}
