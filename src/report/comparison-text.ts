// A comparison as tables for a terminal.

import { table } from './columns.js';
import type { Comparison } from './comparison.js';
import type { FaultCurve } from './fault-curve.js';
import { counted } from './wording.js';

export function comparisonText({ policies, curve }: Comparison): string {
  const totals = policies.map(({ policy, pageFaults, writeBacks, faultsAboveOpt }) => {
    const share = faultsAboveOpt === 0 ? 0 : faultsAboveOpt / (pageFaults - faultsAboveOpt);
    return [policy, pageFaults, writeBacks, `+${faultsAboveOpt}`, `+${(100 * share).toFixed(1)}%`];
  });
  const byJob = policies[0]!.jobs.map(({ jobId }, index) => [
    jobId,
    ...policies.map(({ jobs }) => `${jobs[index]!.pageFaults} / ${jobs[index]!.writeBacks}`),
  ]);
  return [
    `All jobs\n\n${table(['Policy', 'Faults', 'Write-backs', 'Faults above opt', 'Relative to opt'], totals)}`,
    `Faults / write-backs of each job\n\n${table(['Job', ...policies.map(({ policy }) => policy)], byJob)}`,
    ...(curve === null ? [] : [curveText(curve)]),
  ].join('\n');
}

function curveText({ jobId, allotment, frames, policies }: FaultCurve): string {
  const rows = frames.map((count, index) => [
    count === allotment ? `${count} (allotted)` : count,
    ...policies.map(
      ({ pageFaults, beladyAnomalies }) => `${beladyAnomalies.includes(count) ? '!' : ''}${pageFaults[index]}`,
    ),
  ]);
  const anomalies = policies.flatMap(({ policy, beladyAnomalies }) =>
    beladyAnomalies.map((count) => `${policy} with ${counted(count, 'frame')}`),
  );
  const verdict =
    anomalies.length === 0
      ? "No policy shows Belady's anomaly, more faults with more frames."
      : `! marks Belady's anomaly, more faults with more frames: ${anomalies.join(', ')}.`;
  return `Faults of job ${jobId} by allotment\n\n${table(['Frames', ...policies.map(({ policy }) => policy)], rows)}\n${verdict}\n`;
}
